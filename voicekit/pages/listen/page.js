const SIDES = ["a", "b"];
const STORE = `voicekit listen ${TEST.id}`;
const FORGETS = "This browser will not remember your place. Save your answers before you close it.";
const $ = (id) => document.getElementById(id);

let sheet = null; // what the file of answers holds
let trials = [];
let heard = new Set();
let shownAt = 0;
let storageProblem = "";

// Takes up a listener's answers, if they are answers to this test.
function adopt(text) {
  try {
    const saved = JSON.parse(text);
    const own = trialsFor(saved.listener);
    const fits = (answer, n) =>
      answer.a === own[n].a && answer.b === own[n].b && SIDES.includes(answer.chosen);
    if (saved.test !== TEST.id || !saved.answers.every(fits)) return false;
    [sheet, trials] = [saved, own];
    return true;
  } catch {
    return false;
  }
}

function remember() {
  try {
    if (sheet) localStorage.setItem(STORE, JSON.stringify(sheet));
    else localStorage.removeItem(STORE);
  } catch {
    storageProblem = FORGETS;
  }
  show();
}

function show() {
  const done = sheet?.answers.length;
  const trial = sheet && trials[done];
  history.replaceState(sheet && JSON.stringify(sheet), "");
  $("problem").textContent = storageProblem;
  $("welcome").hidden = Boolean(sheet);
  $("trial").hidden = !trial;
  $("finished").hidden = !sheet || Boolean(trial);
  $("again").disabled = true; // until the answers are saved
  SIDES.forEach((side) => $(`sound-${side}`).pause());
  heard = new Set();
  if (trial) {
    $("place").textContent = `Pair ${done + 1} of ${trials.length}`;
    Object.assign($("progress"), { max: trials.length, value: done });
    $("sentence").textContent = trial.text && `“${trial.text}”`;
    $("back").disabled = !done;
    SIDES.forEach((side) => ($(`sound-${side}`).src = `sounds/${trial[side]}.wav`));
    shownAt = performance.now();
    $("play-a").focus();
  }
  showPlayers();
}

function showPlayers() {
  for (const side of SIDES) {
    $(`play-${side}`).classList.toggle("playing", !$(`sound-${side}`).paused);
    $(`play-${side}`).classList.toggle("heard", heard.has(side));
    $(`choose-${side}`).disabled = heard.size < SIDES.length;
  }
}

function play(side) {
  SIDES.forEach((each) => $(`sound-${each}`).pause());
  const sound = $(`sound-${side}`);
  if (sound.error) sound.load();
  $("problem").textContent = storageProblem;
  sound.currentTime = 0;
  sound.play().catch(() => {}); // it was stopped for the other, or its error event tells why
}

function choose(chosen) {
  const { a, b } = trials[sheet.answers.length];
  sheet.answers.push({ a, b, chosen, seconds: Math.round((performance.now() - shownAt) / 100) / 10 });
  remember();
}

function save() {
  const file = new Blob([JSON.stringify(sheet, null, 1)], { type: "application/json" });
  const link = document.createElement("a");
  Object.assign(link, { href: URL.createObjectURL(file), download: `answers-${sheet.listener}.json` });
  link.click();
  $("again").disabled = false;
}

for (const side of SIDES) {
  const sound = $(`sound-${side}`);
  $(`play-${side}`).onclick = () => play(side);
  $(`choose-${side}`).onclick = () => choose(side);
  sound.onplay = sound.onpause = showPlayers;
  sound.onended = () => {
    heard.add(side);
    showPlayers();
  };
  sound.onerror = () => {
    $("problem").textContent =
      "A sound could not be loaded. Check the connection, or that the sounds folder is beside this page.";
  };
}
$("begin").onsubmit = (event) => {
  event.preventDefault();
  const bytes = [...crypto.getRandomValues(new Uint8Array(6))];
  const listener = bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const about = { name: $("listener-name").value.trim(), equipment: $("equipment").value };
  sheet = { version: TEST.version, test: TEST.id, listener, ...about, answers: [] };
  trials = trialsFor(listener);
  remember();
};
$("resume").onchange = async ({ target }) => {
  const [file] = target.files;
  if (adopt(await file.text())) remember();
  else $("problem").textContent = `${file.name} does not hold answers to this test.`;
  target.value = "";
};
$("back").onclick = () => {
  sheet.answers.pop();
  remember();
};
$("save").onclick = $("save-part").onclick = save;
$("again").onclick = () => {
  if (!confirm("This clears the answers here. Have they been saved?")) return;
  sheet = null;
  $("begin").reset();
  remember();
};
document.onkeydown = (event) => {
  if ($("trial").hidden || event.repeat || event.ctrlKey || event.altKey || event.metaKey) return;
  const keys = { a: "play-a", b: "play-b", arrowleft: "choose-a", arrowright: "choose-b" };
  $(keys[event.key.toLowerCase()])?.click();
};
// Another tab of the same test must not write older answers over these.
window.onstorage = ({ key, newValue }) => {
  if (key !== STORE) return;
  if (!adopt(newValue)) sheet = null;
  show();
};

document.querySelectorAll(".question").forEach((each) => (each.textContent = TEST.question));
$("total").textContent = trialsFor("0").length;
let stored = null;
try {
  stored = localStorage.getItem(STORE);
} catch {} // `remember` says so, once there is something to lose
adopt(stored);
// Reloading a page from disk, Chromium sometimes gives it a storage that is empty and is not kept.
if (history.state?.length > (stored ?? "").length && adopt(history.state) && !stored) {
  storageProblem = FORGETS;
}
show();
