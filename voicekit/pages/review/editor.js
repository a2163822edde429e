// Sending corrections, one after another, and showing what they changed.

const rowsByKey = new Map(rows.map((row) => [row.details, row]));
const stamps = new Map();
let progress = RUN.progress;
let lastJob = Promise.resolve();
let jobs = 0;
let word = null;

/** Jobs run in the order asked for, and the last of a run shows the files as they then are. */
function inTurn(job) {
  jobs++;
  $("editor").ariaBusy = true;
  lastJob = lastJob.then(async () => {
    const report = (error) => {
      $("problem").textContent = error.message;
      $("saved").textContent = "Not saved";
    };
    await job().catch(report);
    if (jobs === 1) await refresh().catch(report);
    $("editor").ariaBusy = --jobs > 0;
  });
}

async function send(route, body = {}) {
  $("problem").textContent = "";
  $("saved").textContent = "Saving…";
  progress = await askJson(route, {}, body);
  if (progress.stamp) stamps.set(progress.key, progress.stamp);
  await catchUp();
  $("saved").textContent = "Saved";
}

async function catchUp() {
  const { key } = progress;
  if (progress.waiting) await refreshLabels();
  while (progress.waiting) {
    $("saved").textContent = `Aligning ${counted(progress.waiting, "more utterance")}…`;
    progress = { ...(await askJson("catch-up", {}, {})), key };
    $("problem").append(...progress.faults.map((fault) => `${fault}. `));
  }
  $("saved").textContent = "";
}

function edit(kind, fields, then = () => {}) {
  const key = view.row.details;
  inTurn(() => send(kind, { key, stamp: stamps.get(key) ?? "", ...fields }).then(then));
}

function reverse(way) {
  inTurn(async () => {
    await send(way);
    if (progress.key !== view.row.details) choose(rowsByKey.get(progress.key));
  });
}

function decide(decision) {
  if ($(decision).disabled) return;
  edit("decision", { decision });
  if (decision !== "reset") step(1);
}

/** The list keeps its order until the page is loaded again, so that nobody loses their place. */
async function refresh() {
  const now = await askJson("rows");
  for (const row of now.rows.map(toRow)) Object.assign(rowsByKey.get(row.details) ?? {}, row, { haystack: null });
  RUN.guesses = now.guesses;
  for (const draw of [drawTotals, drawCauses, drawList, drawGuesses, drawActions]) draw();
  describe(view.row);
  await refreshLabels();
}

async function refreshLabels() {
  const { row } = view;
  if (!row.sound) return;
  const labels = await labelsOf(row);
  // A newer move on the screen must not be put back.
  if (row !== view.row || selection.isMoved || jobs > 1) return;
  const [old, place] = [view.labels, clamp(selectedWord(), 0, labels.words.length - 1)];
  view.labels = labels;
  if (labels.phones.length !== old.phones.length) selection.phone = phoneAt(labels.words[place]?.[1]);
  drawLabels();
  await onLabels();
}

function onLabels() {
  const { stamp, warnings = [], proposals = [] } = view.labels;
  stamps.set(view.row.details, stamp);
  $("warnings").textContent = warnings.join("; ");
  $("proposals").replaceChildren(...proposals.map(([text, keys, evidence], i) => make("p", { className: "notice bar", style: { borderColor: "var(--accent)" } },
    make("span", {}, "Proposed: ", make("b", {}, text), " as ", make("span", { className: "keys" }, keys), " ", make("span", { className: "quiet" }, evidence)),
    make("button", { onclick: () => edit("proposal", { word: text }) }, "Use it ", i ? "" : make("kbd", {}, "Y")))));
  return showWord();
}

/** At the word that put this utterance in the queue, if one did. */
function firstSelection() {
  const { words, sites } = view.labels;
  const blamed = `${view.row.cause} ${view.row.reason}`.match(/"([^"]+)"/)?.[1].toLowerCase();
  const [from, to] = view.doubted ?? [];
  const named = words.filter(([text]) => text.toLowerCase().replace(/'s$/, "") === blamed?.replace(/'s$/, ""));
  const overlap = ([, start, end]) => Math.min(end, to) - Math.max(start, from);
  const doubted = (named.length ? named : words).filter((each) => overlap(each) > 0).sort((a, b) => overlap(b) - overlap(a));
  const first = doubted[0] ?? named[0] ?? sites.find((site) => doubtClass(site[7])) ?? words[0];
  return first ? phoneOfSite(first) : -1;
}

/** A sound that was dropped has no length, and belongs to the word that is named. */
function phoneOfSite([text, start]) {
  const owner = view.labels.words.findLast((each) => each[0] === text && each[1] <= start + 1e-5);
  return phoneAt(owner ? Math.min(start, owner[2] - 0.001) : start);
}

function nextDoubtful() {
  const phones = view.labels.sites.filter((site) => doubtClass(site[7])).map(phoneOfSite);
  if (!phones.length) return;
  select(phones.find((phone) => phone > selection.phone) ?? phones[0]);
  playWord();
}

function playWord() {
  const [, start, end] = view.labels.words[selectedWord()] ?? selectedPhone() ?? [];
  if (end) listen(start, end);
}

/** `word.details` is awaited by keys that are pressed before it has come. */
async function showWord() {
  const place = selectedWord();
  const name = `${view.row.details} ${view.labels.stamp} ${place} ${progress.undo}`;
  if (word?.name === name) return word.details;
  const details = place < 0 ? Promise.resolve(null) : askJson("word", { key: view.row.details, word: place }).catch(() => null);
  const mine = (word = { name, place, details });
  $("word").hidden = !view.labels.words.length;
  $("pronounce").disabled = place < 0;
  $("word-name").textContent = view.labels.words[place]?.[0] ?? "Between words";
  $("word").ariaBusy = true;
  const { keys = "", options = [] } = (await details) ?? {};
  if (word !== mine) return;
  $("word-keys").textContent = keys;
  $("options").replaceChildren(...options.map(({ phones, rule, outcome, example }, i) => make("div", {},
    make("button", { ariaPressed: i === 0, onclick: () => pick(i) },
      make("kbd", {}, i + 1), " ", make("span", { className: "keys" }, phones.join(" ")),
      make("small", {}, i === 0 ? "as labelled" : rule === "pause" ? `${outcome === "0" ? "no" : "a"} pause after it` : ruleName(rule) || "by the rules")),
    example ? make("button", { onclick: () => hear(i), title: `Hear the speaker say this form in ${example[0]}` }, `▶ ${example[1]}`) : "")));
  $("word").ariaBusy = false;
}

function pick(option) {
  const { place } = word;
  if (option === 0) playWord();
  else if (place >= 0) edit("variant", { word: place, option }, playWord);
}

async function hear(option) {
  const chosen = (await word.details)?.options[option];
  if (!chosen?.example) return option ? ($("saved").textContent = "The speaker has no clear example of that") : playWord();
  const [key, , start, end] = chosen.example;
  play(rowsByKey.get(key), start, end).catch(complain);
}

function openForm(input, value) {
  closeForms();
  input.form.hidden = false;
  input.value = value;
  input.focus();
}

function closeForms() {
  if (document.activeElement.form) $("list").focus();
  for (const form of document.forms) form.hidden = true;
}

async function askPronunciation() {
  const { place, details } = word;
  if (place < 0) return;
  $("keys-word").textContent = view.labels.words[place][0];
  $("keys-form").onsubmit = (event) => submit(event, "pronunciation", { word: place, text: $("new-keys").value });
  openForm($("new-keys"), "");
  const keys = (await details)?.keys ?? "";
  if ($("new-keys").value) return;
  $("new-keys").value = keys;
  $("new-keys").select();
}

/** The form stays open if what was typed is refused. */
function submit(event, kind, fields) {
  event.preventDefault();
  edit(kind, fields, closeForms);
}

function drawActions() {
  const { status, reason, sound } = view.row;
  $("accept").disabled = status === "failed";
  $("reset").disabled = status !== "rejected" && reason !== "accepted in review";
  $("retype").disabled = !sound;
  for (const way of ["undo", "redo"]) Object.assign($(way), { disabled: !progress[way], title: progress[way] });
}

function drawCauses() {
  const groups = Map.groupBy(rows.filter((row) => row.cause), (row) => row.cause);
  const count = (some, status) => some.filter((row) => row.status === status).length;
  $("causes").replaceChildren(...[...groups].map(([cause, own]) => {
    const status = ["failed", "suspect"].find((each) => count(own, each));
    const share = status ? `${count(own, status)} of ${count(rows, status)} ${status}` : "A pronunciation is proposed";
    function onclick() {
      $("search").value = $("search").value === cause ? "" : cause;
      wantedStatus = null;
      filter();
      choose(listed[0]);
    }
    return make("button", { onclick, title: "List only these" }, make("b", {}, share), `: ${cause}`);
  }));
}

const nudge = (by) => () => selectedPhone() && placeBoundary(selectedPhone()[2] + by);
const playBeside = (by) => () => selectedPhone() && listen(...[selectedPhone()[2], selectedPhone()[2] + by].sort((a, b) => a - b));
const press = (id) => () => $(id).click();
const KEYS = {
  a: press("accept"), r: press("reject"), x: press("reset"), t: press("retype"), p: press("pronounce"),
  z: () => reverse("undo"), "shift z": () => reverse("redo"),
  y: () => $("proposals").querySelector("button")?.click(),
  d: nextDoubtful, w: playWord, "[": playBeside(-0.3), "]": playBeside(0.3),
  ",": () => select(selection.phone - 1), ".": () => select(selection.phone + 1),
  arrowleft: () => stepWord(-1), arrowright: () => stepWord(1),
  "shift arrowleft": nudge(-NUDGE), "shift arrowright": nudge(NUDGE),
  "/": () => $("search").select(),
};

function onEditingKey(event) {
  const key = event.key.toLowerCase();
  if (event.target.form) {
    if (key === "escape") closeForms();
    if (key === "enter" && event.target === $("new-text")) {
      event.preventDefault();
      $("text-form").requestSubmit();
    }
    return;
  }
  if (key === "escape") $("list").focus();
  if (event.target.matches("input, select") || event.altKey || ((event.ctrlKey || event.metaKey) && key !== "z")) return;
  const digit = Number(event.code.match(/^(?:Digit|Numpad)([1-9])$/)?.[1]);
  // Some keyboards need Shift for punctuation, and have it on the digits' keys.
  const action = KEYS[event.shiftKey ? `shift ${key}` : key] ?? KEYS[event.key] ?? (digit && (() => (event.shiftKey ? hear : pick)(digit - 1)));
  if (!key.startsWith("shift") && !(event.shiftKey && key.startsWith("arrow"))) saveBoundary();
  if (!action) return;
  event.preventDefault();
  if (!event.repeat || !/^[arxy1-9]$/.test(key)) action();
}

for (const decision of ["accept", "reject", "reset"]) $(decision).onclick = () => decide(decision);
for (const way of ["undo", "redo"]) $(way).onclick = () => reverse(way);
for (const form of document.forms) form.onreset = closeForms;
$("retype").onclick = () => openForm($("new-text"), view.row.text);
$("text-form").onsubmit = (event) => submit(event, "text", { text: $("new-text").value });
$("pronounce").onclick = askPronunciation;
$("hint").hidden = true;
addEventListener("keydown", onEditingKey);
addEventListener("rowshown", () => {
  closeForms();
  Object.assign(selection, { phone: -1, isMoved: false });
  $("problem").textContent = "";
  drawActions();
  onLabels();
});
addEventListener("labelsloaded", () => {
  selection.phone = firstSelection();
  onLabels();
});
// The labels may have been edited in Praat meanwhile.
addEventListener("focus", () => inTurn(async () => {}));
addEventListener("beforeunload", (event) => jobs && event.preventDefault());
addEventListener("DOMContentLoaded", () => progress.waiting && inTurn(catchUp));
drawCauses();
