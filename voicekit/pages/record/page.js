// One prompt at a time: recording a take, and showing what the checks made of it.

const TAIL_SECONDS = 0.25; // people press the key as the last sound ends
const [PAUSE_SECONDS, SPEECH_SECONDS] = [1, 0.1];
const [SPEECH_LEVEL, PAUSE_DEPTH] = [-36, 25]; // dB
const METER_FALL = 40; // dB a second
const STATES = { done: ["ok", "recorded"], faulty: ["suspect", "to record again"], unrecorded: ["", "not recorded"] };

const prompts = RUN.prompts.map(([id, text, say, ipa, variant, state]) => ({ id, text, say, ipa, variant, state }));
let place = RUN.place;
let takes = [];
let microphone = null;
let take = null; // the one being recorded
let unsaved = null;
let last = null; // the id and number of the take just made
let isBusy = false;
let level = 0;
let player = null;

function tell(status, ...message) {
  $("verdict").className = `notice ${status}`;
  $("verdict").replaceChildren(...message);
}

function draw() {
  const prompt = prompts[place];
  const count = (state) => prompts.filter((each) => each.state === state).length;
  const [covered, all] = RUN.coverage;
  $("totals").textContent = `${count("done").toLocaleString("en")} of ${counted(prompts.length, "prompt")} recorded${count("faulty") ? ` · ${count("faulty")} to record again` : ""}`;
  $("diphones").textContent = `${covered.toLocaleString("en")} of ${counted(all, "diphone")}`;
  Object.assign($("covered"), { max: all, value: covered });
  $("place").textContent = `Prompt ${place + 1} · ${prompt.id}`;
  Object.assign($("state"), { className: `dot ${STATES[prompt.state][0]}`, textContent: STATES[prompt.state][1] });
  Object.assign($("prompt"), { className: prompt.text.length > 30 ? "long" : "", textContent: prompt.text });
  $("say").textContent = prompt.say && `Say: ${prompt.say}`;
  $("variant").textContent = prompt.variant;
  $("ipa").textContent = prompt.ipa;
  $("stage").classList.toggle("recording", Boolean(take));
  $("stage").ariaBusy = isBusy;
  $("toggle").textContent = take ? "Stop" : unsaved ? "Try saving again" : microphone ? "Record" : "Turn on the microphone";
  $("toggle").disabled = isBusy;
  $("previous").disabled = !isIdle() || place === 0;
  $("next").disabled = !isIdle() || place === prompts.length - 1;
  $("history").hidden = !takes.length;
  $("takes").replaceChildren(...takes.toReversed().map(({ number, inUse, faults }) => make("tr", {},
    make("td", { className: `dot ${faults.length ? "suspect" : "ok"}` }, `Take ${number}`),
    make("td", {}, inUse ? make("b", {}, "In use. ") : "", faults.join(" ")),
    make("td", { className: "number" },
      inUse && !faults.length ? "" : make("button", { onclick: () => keep(number) }, inUse ? "Keep it" : "Use this one"), " ",
      make("button", { onclick: () => play(prompt.id, number) }, "Play")))));
}

const isIdle = () => !take && !isBusy && !unsaved;

function note(answer) {
  ({ takes, state: prompts[place].state, coverage: RUN.coverage } = answer);
}

/** Runs `job` with the controls off, and shows any error. */
async function busy(activity, job) {
  isBusy = true;
  $("activity").textContent = activity;
  draw();
  await job().catch((error) => tell("failed", error.message, ...rescue()));
  isBusy = false;
  $("activity").textContent = "";
  draw();
}

function rescue() {
  if (!unsaved) return [];
  const link = { href: URL.createObjectURL(wavFile(unsaved.samples, unsaved.rate)), download: `${prompts[place].id}.wav` };
  return [" This take is not saved: ", make("a", link, "download it"), " into wav/, or try again."];
}

async function load(to) {
  [place, takes] = [clamp(to, 0, prompts.length - 1), []];
  draw();
  note(await askJson("takes", { id: prompts[place].id }));
}

function go(to) {
  if (!isIdle()) return;
  tell("");
  last = null;
  busy("", () => load(to));
}

function nextToDo() {
  const toDo = [...prompts.keys()].filter((each) => prompts[each].state !== "done");
  return toDo.find((each) => each > place) ?? toDo[0];
}

async function goOn(message) {
  const next = nextToDo();
  tell("ok", message, next === undefined ? ` Every prompt is recorded. Next: ${RUN.next}` : "");
  if (next !== undefined) await load(next);
  return next !== undefined;
}

async function save() {
  let goesOn = false;
  await busy("Checking…", async () => {
    const { id, text } = prompts[place];
    const answer = await askJson("take", { id, rate: unsaved.rate }, unsaved.samples);
    unsaved = null;
    last = [id, answer.number];
    note(answer);
    const { faults, inUse } = takes.find(({ number }) => number === answer.number);
    if (faults.length) tell("suspect", make("b", {}, faults.join(" ")), " Record it again, or keep it.", inUse ? "" : " The earlier take is still in use.");
    else goesOn = await goOn(`Saved “${text}”.`);
  });
  if (goesOn && $("hands-free").checked) toggle();
}

function keep(number) {
  if (!isIdle() || !number) return;
  busy("", async () => {
    note(await askJson("keep", {}, { id: prompts[place].id, take: number }));
    await goOn(`Kept take ${number} of “${prompts[place].text}”.`);
  });
}

function play(id, number) {
  if (!isIdle() || !number) return;
  busy("", async () => {
    const samples = new Float32Array(await (await ask("sound", { id, take: number })).arrayBuffer());
    const context = player?.context ?? new AudioContext();
    const buffer = context.createBuffer(1, samples.length, RUN.playbackRate);
    buffer.copyToChannel(samples, 0);
    player?.stop();
    player = new AudioBufferSourceNode(context, { buffer });
    player.connect(context.destination);
    player.start();
  });
}

function finish() {
  const { blocks } = take;
  take = null;
  if (!blocks.length) return draw();
  unsaved = { samples: loudestChannel(blocks), rate: microphone.rate };
  save();
}

function onBlock(channels) {
  if (!microphone) return;
  const peak = Math.max(...channels.map(peakOf));
  const seconds = channels[0].length / microphone.rate;
  level = Math.max(level * 10 ** ((-METER_FALL * seconds) / 20), peak);
  if (!take) return;
  take.blocks.push(channels);
  take.seconds += seconds;
  take.peak = Math.max(take.peak, peak);
  if (decibels(peak) > Math.max(SPEECH_LEVEL, decibels(take.peak) - PAUSE_DEPTH)) {
    take.spoken += seconds;
    take.lastSpoken = take.seconds;
  }
  const hasPaused = take.spoken > SPEECH_SECONDS && take.seconds - take.lastSpoken > PAUSE_SECONDS;
  if (take.seconds >= take.stopAt || (hasPaused && $("hands-free").checked)) finish();
}

async function turnOn() {
  microphone = await openMicrophone(onBlock, () => {
    if (take) finish();
    microphone = null;
    tell("failed", "The microphone has gone. Plug it in, and turn it on again.");
    draw();
  }).catch((error) => {
    throw new Error(`The microphone cannot be used: ${error.message}. Allow it in the browser's address bar, and try again.`);
  });
  const processing = microphone.processing.length ? `the browser would not turn off ${microphone.processing.join(", ")}` : "gain control and noise suppression are off";
  $("device").textContent = `${microphone.name} · ${microphone.rate / 1000} kHz · ${processing}`;
  tell(microphone.processing.length ? "suspect" : "", "Say a few words, and set the microphone so that the peaks are in the green. Then press Space, read the prompt, and press Space again.");
}

function toggle() {
  if (isBusy) return;
  if (take) take.stopAt = Math.min(take.stopAt, take.seconds + TAIL_SECONDS);
  else if (unsaved) save();
  else if (!microphone) busy("", turnOn);
  else {
    player?.stop();
    take = { blocks: [], seconds: 0, stopAt: RUN.mostSeconds, peak: 0, spoken: 0, lastSpoken: 0 };
    draw();
  }
}

/** Throws away only what is still being recorded, as when hands-free has begun one take too many. */
function cancel() {
  take = null;
  $("activity").textContent = "";
  draw();
}

function drawLevel() {
  const shown = clamp(decibels(level), -60, 0);
  $("level").ariaValueNow = shown.toFixed(0);
  $("unlit").style.width = `${(-100 * shown) / 60}%`;
  if (take) $("activity").textContent = `Recording ${clock(take.seconds)}`;
  requestAnimationFrame(drawLevel);
}

const KEYS = {
  " ": toggle,
  escape: cancel,
  arrowleft: () => go(place - 1),
  arrowright: () => go(place + 1),
  n: () => go(nextToDo() ?? place),
  p: () => play(...(last ?? [prompts[place].id, takes.at(-1)?.number])),
  k: () => keep(takes.at(-1)?.number),
  h: () => $("hands-free").click(),
};

addEventListener("keydown", (event) => {
  const action = KEYS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  if (!event.repeat || event.key.startsWith("Arrow")) action();
});
// Some browsers press the button that has the focus when Space is let go.
addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
addEventListener("beforeunload", (event) => (take || unsaved) && event.preventDefault());
$("toggle").onclick = toggle;
$("previous").onclick = KEYS.arrowleft;
$("next").onclick = KEYS.arrowright;
$("folder").textContent = RUN.folder;
document.title = `${RUN.folder}: voicekit record`;
go(place);
drawLevel();
