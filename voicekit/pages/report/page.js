// The totals, the list of utterances, and the tables of rules and guessed words.

const STATUSES = [...(RUN.progress ? ["rejected"] : []), "failed", "suspect", "ok"];
const REDUCTION = "do_reduction";
const MERGED = "merged words";
const ROW_HEIGHT = 52;
const MOST_GUESSES = 300;

function toRow([id, speaker, status, reason, misfit, text, note, start, end, isInterval, sound, details, place, cause, doubtful]) {
  const name = isInterval ? `${id} at ${clock(start)}` : id;
  const rank = STATUSES.indexOf(status);
  return { id, name, speaker, status, rank, reason, misfit, text, note, start, end, sound, details, place, cause, doubtful };
}

const rows = ROWS.map(toRow);
if (!RUN.progress) rows.sort((a, b) => a.rank - b.rank || b.misfit - a.misfit); // review sends them in order
let listed = rows;
let wantedStatus = null;

/** Only the rows in sight exist, so the list is as quick at any length. */
function drawList() {
  const first = Math.floor($("list").scrollTop / ROW_HEIGHT);
  const inSight = listed.slice(first, first + Math.ceil($("list").clientHeight / ROW_HEIGHT) + 1);
  $("rows").replaceChildren(...inSight.map((row, i) => make("div",
    {
      className: `row ${row.status}`, role: "option", ariaSelected: row === view.row,
      style: { top: `${(first + i) * ROW_HEIGHT}px` }, onclick: () => choose(row),
    },
    make("b", { className: "dot" }, row.name),
    make("span", { className: "number" }, [row.status !== "ok" ? row.status : row.doubtful ? `${row.doubtful} doubtful ·` : "", row.misfit?.toFixed(2)].join(" ")),
    make("span", { className: "quiet" }, (row.reason || row.text).slice(0, 200)))));
}

function choose(row) {
  if (!row) return;
  show(row);
  const top = Math.max(listed.indexOf(row), 0) * ROW_HEIGHT;
  $("list").scrollTop = clamp($("list").scrollTop, top + ROW_HEIGHT - $("list").clientHeight, top);
  drawList();
  const speaker = RUN.speakers.findIndex(({ name }) => name === row.speaker);
  if (speaker >= 0) drawRates(speaker);
  history.replaceState(null, "", `#${encodeURIComponent(row.name.replace(/\p{Surrogate}/gu, "?"))}`);
}

function filter() {
  const wanted = $("search").value.trim().toLowerCase();
  const matches = (row) => (row.haystack ??= `${row.name}\n${row.text}\n${row.reason}\n${row.note}\n${row.cause}`.toLowerCase()).includes(wanted);
  listed = rows.filter((row) => (!wantedStatus || row.status === wantedStatus) && (!wanted || matches(row)));
  $("found").textContent = listed.length ? `${listed.length.toLocaleString("en")} listed, ${RUN.progress ? "most pressing" : "worst"} first` : "Nothing matches";
  $("rows").style.height = `${listed.length * ROW_HEIGHT}px`;
  $("list").scrollTop = 0;
  for (const button of $("filters").children) button.ariaPressed = button.value === wantedStatus;
  drawList();
}

function drawTotals() {
  const intervals = rows.filter((row) => row.name !== row.id).length;
  const accents = [...new Set(RUN.speakers.map(({ accent }) => accent))];
  const [length, unit] = RUN.seconds >= 5400 ? [RUN.seconds / 3600, "h"] : RUN.seconds >= 60 ? [RUN.seconds / 60, "min"] : [RUN.seconds, "s"];
  document.title = `${RUN.corpus}: voicekit report`;
  $("corpus").textContent = RUN.corpus;
  $("totals").textContent = [
    counted(new Set(rows.map((row) => row.id)).size, "utterance"),
    intervals && `${counted(intervals, "interval")}, listed and counted singly`,
    `${length.toFixed(1)} ${unit}`,
    RUN.speakers.length > 1 && counted(RUN.speakers.length, "speaker"),
    accents.length && `accent${accents.length > 1 ? "s" : ""} ${accents.join(", ")}`,
  ].filter(Boolean).join(" · ");
  $("filters").replaceChildren(...STATUSES.toReversed().map((status) => make("button",
    {
      className: `dot ${status}`, value: status, ariaPressed: status === wantedStatus, title: `List only what is ${status}`,
      onclick() {
        wantedStatus = wantedStatus === status ? null : status;
        filter();
        choose(listed[0]);
      },
    },
    `${rows.filter((row) => row.status === status).length.toLocaleString("en")} ${status}`)));
}

function drawRates(number) {
  const { accent, file, rates: unsorted } = RUN.speakers[number];
  const rates = unsorted.toSorted((a, b) => b.sites - a.sites);
  const share = (rate) => `${Math.round(100 * rate)}%`;
  const meter = (rate) => make("div", { className: "meter", style: { width: share(rate) } });
  $("speaker").value = number;
  const saved = rates.filter(({ rule }) => rule !== REDUCTION);
  const hasMerged = rates.some(({ environment }) => environment.endsWith(MERGED));
  $("rules-note").replaceChildren(
    ...(saved.length
      ? [`The speaker's rates beside those of ${accent}. Use them with `, make("code", {}, `--accent ${file}`), "."]
      : [`No variable rule of the accent ${accent} applies in these recordings.`]),
    saved.length < rates.length ? ` Vowel reduction is measured in connected speech only, so ${file} leaves its rate out.` : "",
    hasMerged ? ` “Merged words” have a keysymbol that the rule does not name, so ${file} has no rate for them.` : "");
  const hasIntervals = rates.some(({ low }) => low != null);
  $("interval").hidden = !hasIntervals;
  $("rates").parentElement.hidden = !rates.length;
  $("rates").replaceChildren(...rates.map((rate, i) => {
    const more = i > 0 && rates[i - 1].rule === rate.rule && rates[i - 1].environment === rate.environment;
    const title = more ? [] : [ruleName(rate.rule), " ", make("span", { className: "quiet" }, ruleName(rate.environment))];
    return make("tr", { className: more ? "more" : "" },
      make("td", { title: rate.rule }, ...title),
      make("td", { className: "keys" }, form(rate.outcome)),
      make("td", { className: "number" }, more ? "" : Math.round(rate.sites).toLocaleString("en")),
      make("td", { className: "number" }, share(rate.accent_probability)),
      make("td", { className: "number own" }, share(rate.speaker_probability)),
      make("td", { className: "number quiet", hidden: !hasIntervals }, `${Math.round(100 * rate.low)}–${share(rate.high)}`),
      make("td", {}, meter(rate.accent_probability), meter(rate.speaker_probability)));
  }));
}

function drawGuesses() {
  const { guesses, guessedFile } = RUN;
  const some = guesses.length > MOST_GUESSES ? `These are the commonest ${MOST_GUESSES} of ${guesses.length}. ` : "";
  const remedy = ["Correct them with ", make("code", {}, "voicekit review"), ", or edit them and run again with ", make("code", {}, `--addenda ${guessedFile}`)];
  $("guessed-note").replaceChildren(...(guesses.length
    ? [some, ...(RUN.progress ? ["Choose one, and correct it where it is said."] : remedy)]
    : ["Every word is in the lexicon."]));
  $("guesses").replaceChildren(...guesses.slice(0, MOST_GUESSES).map(([word, keys, count, id]) => {
    function onclick() {
      $("search").value = word;
      wantedStatus = null;
      filter();
      choose(listed.find((row) => row.id === id) ?? rows.find((row) => row.id === id));
      $("viewer").scrollIntoView({ block: "nearest" });
    }
    return make("tr", {},
      make("td", {}, make("button", { onclick, title: "Show where it is said" }, word)),
      make("td", { className: "keys" }, keys),
      make("td", { className: "number quiet", title: counted(count, "utterance") }, `×${count}`));
  }));
}

const step = (by) => choose(listed[clamp(listed.indexOf(view.row) + by, 0, listed.length - 1)]);

function onKey(event) {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target.matches("select, [type=range], form *")) return;
  const actions = { ArrowDown: () => step(1), ArrowUp: () => step(-1) };
  if (event.target === $("search")) {
    actions.Enter = () => {
      choose(listed[0]);
      $("list").focus();
    };
  } else if (view.row?.sound) {
    Object.assign(actions, {
      " ": playOrStop,
      "+": () => zoom(1 / 2),
      "=": () => zoom(1 / 2),
      "-": () => zoom(2),
      ArrowLeft: () => look(view.from - view.length / 2),
      ArrowRight: () => look(view.from + view.length / 2),
    });
  }
  if (actions[event.key]) {
    event.preventDefault();
    actions[event.key]();
  }
}

function linkedRow() {
  const name = new URLSearchParams(`row=${location.hash.slice(1)}`).get("row");
  return rows.find((row) => row.name === name);
}

function start() {
  $("speaker").append(...RUN.speakers.map(({ name }, value) => make("option", { value }, name)));
  $("speaker").hidden = RUN.speakers.length < 2;
  $("speaker").onchange = () => drawRates($("speaker").value);
  $("rules").hidden = !RUN.speakers.length;
  $("search").oninput = filter;
  $("list").onscroll = drawList;
  addEventListener("resize", drawList);
  addEventListener("keydown", onKey);
  addEventListener("hashchange", () => choose(linkedRow()));
  drawTotals();
  drawGuesses();
  if (RUN.speakers.length) drawRates(0);
  filter();
  choose(linkedRow() ?? rows.find((row) => row.status !== "failed") ?? rows[0]);
}
