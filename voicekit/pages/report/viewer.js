// One utterance: its spectrogram, tiers and variants. Only the stretch in view is drawn.

const NO_LABELS = { words: [], phones: [], sites: [] };
const [SHORTEST_VIEW, LONGEST_VIEW] = [0.2, 30];
const FEWEST_PIXELS_A_SECOND = 190; // at first; with fewer, phones have no room for their names
const [DOUBTFUL, VERY_DOUBTFUL] = [0.9, 0.6];
const view = { row: null, labels: NO_LABELS, from: 0, length: 1, drawing: 0 };

const percent = (seconds) => `${(100 * seconds) / view.length}%`;
const inView = ([, start, end]) => end > view.from && start < view.from + view.length;
const form = (symbols) => (symbols === "0" ? "∅" : symbols);
const ruleName = (rule) => rule.replace(/^(do|conv)_/, "").replaceAll("_", " ");

const doubtClass = (confidence) => ((confidence ?? 1) < VERY_DOUBTFUL ? "doubtful very" : (confidence ?? 1) < DOUBTFUL ? "doubtful" : "");

function extent(start, end) {
  const left = Math.max(start - view.from, 0);
  return { left: percent(left), width: percent(clamp(end - view.from, left, view.length) - left) };
}

function complain(error) {
  stopPlaying();
  $("note").textContent = error.message;
}

function describe(row) {
  view.doubted = row.reason.match(/from ([\d.]+) to ([\d.]+) s/)?.slice(1).map(Number);
  $("viewer").className = row.status;
  $("name").textContent = row.name;
  Object.assign($("status"), { className: "dot", textContent: row.status });
  for (const field of ["text", "reason", "note"]) $(field).textContent = row[field];
  $("plot").hidden = $("controls").hidden = !row.sound;
  $("choices").hidden = row.status === "failed";
}

async function show(row) {
  stopPlaying();
  Object.assign(view, { row, labels: NO_LABELS });
  describe(row);
  dispatchEvent(new Event("rowshown"));
  $("viewer").ariaBusy = Boolean(row.sound);
  view.drawing++;
  if (!row.sound) return;
  const labels = await labelsOf(row).catch(complain);
  if (view.row !== row) return;
  view.labels = labels ?? NO_LABELS;
  dispatchEvent(new Event("labelsloaded"));
  const length = $("picture").clientWidth / FEWEST_PIXELS_A_SECOND;
  const start = view.doubted ? view.doubted[0] - length / 2 : (view.labels.words[0]?.[1] ?? 0) - 0.3;
  await look(start, length);
}

async function look(from, length = view.length) {
  const { row } = view;
  const longest = Math.min(row.end - row.start, LONGEST_VIEW);
  view.length = Math.min(Math.max(length, SHORTEST_VIEW), longest);
  view.from = clamp(from, row.start, row.end - view.length);
  $("zoom-out").disabled = view.length >= longest;
  $("zoom-in").disabled = view.length <= SHORTEST_VIEW;
  const spare = row.end - row.start - view.length;
  Object.assign($("position"), { hidden: spare < 1e-6, max: spare, value: view.from - row.start });
  drawLabels();
  drawAxis();
  const drawing = ++view.drawing;
  $("viewer").ariaBusy = true;
  const samples = await samplesOf(row, view.from, view.from + view.length).catch(complain);
  await new Promise(requestAnimationFrame);
  if (drawing !== view.drawing) return;
  drawSpectrogram($("spectrogram"), samples ?? []);
  $("viewer").ariaBusy = false;
}

function zoom(factor, centre = 0.5) {
  const length = clamp(view.length * factor, SHORTEST_VIEW, LONGEST_VIEW);
  look(view.from + centre * (view.length - length), length);
}

/** A button that plays a stretch, and lights it on the spectrogram when pointed at. */
function audible(start, end, properties, ...children) {
  const button = make("button", properties, ...children);
  const light = make("div", { className: "lit", style: extent(start, end) });
  button.onclick = () => {
    listen(start, end);
    dispatchEvent(new CustomEvent("stretchclicked", { detail: { start, end } }));
  };
  button.onpointerenter = button.onfocus = () => $("marks").append(light);
  button.onpointerleave = button.onblur = () => light.remove();
  return button;
}

function drawLabels() {
  const [words, phones, sites] = ["words", "phones", "sites"].map((tier) => view.labels[tier].filter(inView));
  const pixelsASecond = $("picture").clientWidth / view.length;
  const interval = ([name, start, end], className) => {
    const title = `${name}  ${start.toFixed(3)} to ${end.toFixed(3)} s`;
    const fitting = ((end - start) * pixelsASecond) / (0.66 * name.length);
    const style = { ...extent(start, end), fontSize: `clamp(8px, ${fitting}px, 1em)` };
    return audible(start, end, { className, title, style }, name);
  };
  const phoneClass = ([name, start, end]) => {
    const own = sites.filter((site) => site[1] < end - 1e-4 && site[2] > start + 1e-4);
    return name === "#" ? "silent" : own.length ? `varied ${doubtClass(Math.min(...own.map((site) => site[7] ?? 1)))}` : "";
  };
  const guessed = new Set(RUN.guesses.map(([word]) => word));
  $("words").replaceChildren(...words.map((word) => interval(word, guessed.has(word[0].toLowerCase()) ? "guess" : "")));
  $("phones").replaceChildren(...phones.map((phone) => interval(phone, phoneClass(phone))));
  const edges = new Set(words.flatMap(([, start, end]) => [start, end]));
  $("marks").replaceChildren(...[...edges].map((time) => make("div", { style: { left: percent(time - view.from) } })));
  if (view.doubted) $("marks").append(make("div", { className: "doubted", style: extent(...view.doubted) }));
  $("sites").replaceChildren(...sites.map(([word, start, end, rule, chosen, others, margin, confidence]) => {
    const [, from, to] = words.findLast((each) => each[0] === word && each[1] <= start) ?? [word, start, end];
    const sureness = confidence != null ? `${Math.floor(100 * confidence)}% sure` : margin != null ? `margin ${margin.toFixed(1)}` : "corrected";
    return audible(from, to, { className: doubtClass(confidence) },
      word,
      make("b", { className: "keys" }, form(chosen)),
      make("s", { className: "keys quiet" }, others.map(form).join(", ")),
      make("small", {}, `${ruleName(rule)} · ${sureness}`));
  }));
  if (!sites.length) $("sites").append(make("span", { className: "quiet" }, "Nothing varies here."));
  dispatchEvent(new Event("labelsdrawn"));
}

function drawAxis() {
  const most = $("axis").clientWidth / 70;
  const step = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5].find((s) => view.length / s <= most) ?? 10;
  const ticks = [];
  for (let n = Math.ceil(view.from / step); n * step < view.from + view.length * 0.97; n++) {
    const style = { left: percent(n * step - view.from) };
    ticks.push(make("span", { style }, clock(n * step, step < 0.1 ? 2 : step < 1 ? 1 : 0)));
  }
  $("axis").replaceChildren(...ticks);
}

let following = 0;

function listen(from, to) {
  play(view.row, from, to).catch(complain);
  cancelAnimationFrame(following);
  (function follow() {
    const time = playingAt();
    $("cursor").hidden = time === null;
    $("play").textContent = time === null ? "Play" : "Stop";
    if (time === null) return;
    if (time > view.from + view.length && to - from > view.length) look(time);
    $("cursor").style.left = percent(time - view.from);
    following = requestAnimationFrame(follow);
  })();
}

function playOrStop() {
  if (playing) return stopPlaying();
  // A sentence is played whole, and a long recording from the stretch in view.
  const { start, end } = view.row;
  if (end - start <= LONGEST_VIEW) look(start);
  listen(view.from, end);
}

const across = (event) => (event.clientX - $("picture").getBoundingClientRect().left) / $("picture").clientWidth;

$("play").onclick = playOrStop;
$("zoom-in").onclick = () => zoom(1 / 2);
$("zoom-out").onclick = () => zoom(2);
$("position").oninput = () => look(view.row.start + $("position").valueAsNumber);
$("picture").onclick = (event) => listen(view.from + across(event) * view.length, view.row.end);
$("plot").addEventListener("wheel", (event) => {
  if (event.ctrlKey) zoom(Math.exp(clamp(event.deltaY, -50, 50) / 150), across(event));
  else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) look(view.from + (view.length * event.deltaX) / 800);
  else return;
  event.preventDefault();
}, { passive: false });
addEventListener("resize", () => view.row?.sound && look(view.from));
