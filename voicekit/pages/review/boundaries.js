// The selected phone, and moving the boundary at its end. The selected word is the one that has it.

const SHORTEST_PHONE = 0.005;
const NUDGE = 0.005;
const selection = { phone: -1, isMoved: false };

const selectedPhone = () => view.labels.phones[selection.phone];
const phoneAt = (time) => view.labels.phones.findIndex(([, , end]) => end > time + 1e-5);

function selectedWord() {
  const phone = selectedPhone();
  return phone ? view.labels.words.findIndex(([, start, end]) => start < phone[2] - 1e-5 && end > phone[1] + 1e-5) : -1;
}

function select(phone) {
  saveBoundary();
  selection.phone = clamp(phone, 0, view.labels.phones.length - 1);
  const end = selectedPhone()?.[2];
  if (end < view.from || end > view.from + view.length) look(end - view.length / 2);
  else drawSelection();
  showWord();
}

function stepWord(by) {
  const { words } = view.labels;
  const [, start, end] = selectedPhone() ?? [];
  const word = by > 0 ? words.find((each) => each[1] >= end - 1e-5) : words.findLast((each) => each[2] <= start + 1e-5);
  if (!word) return;
  select(phoneAt(word[1]));
  listen(word[1], word[2]);
}

/** On the screen only. `saveBoundary` sends it, once the key or the pointer is let go. */
function placeBoundary(time) {
  const [left, right] = view.labels.phones.slice(selection.phone, selection.phone + 2);
  if (!right) return;
  const [old, placed] = [left[2], clamp(time, left[1] + SHORTEST_PHONE, right[2] - SHORTEST_PHONE)];
  for (const label of [left, right, ...view.labels.words]) {
    for (const edge of [1, 2]) if (Math.abs(label[edge] - old) < 1e-6) label[edge] = placed;
  }
  selection.isMoved = true;
  drawLabels();
}

function saveBoundary() {
  if (!selection.isMoved) return;
  selection.isMoved = false;
  edit("boundary", { phone: selection.phone, time: selectedPhone()[2] });
}

function drag(event, phone) {
  event.preventDefault();
  const [grabbed, from] = [across(event), view.labels.phones[phone][2]];
  select(phone);
  // The handles are drawn afresh as it moves, so the tier takes the pointer.
  const tier = $("phones");
  tier.setPointerCapture(event.pointerId);
  tier.onpointermove = (moved) => placeBoundary(from + (across(moved) - grabbed) * view.length);
  tier.onlostpointercapture = () => {
    tier.onpointermove = null;
    saveBoundary();
  };
}

function drawSelection() {
  const { phones, words } = view.labels;
  for (const old of document.querySelectorAll(".handle, #marks .boundary")) old.remove();
  for (const [tier, labels, chosen] of [["phones", phones, selectedPhone()], ["words", words, words[selectedWord()]]]) {
    labels.filter(inView).forEach((label, i) => $(tier).children[i]?.classList.toggle("selected", label === chosen));
  }
  phones.slice(0, -1).forEach((label, phone) => {
    if (!inView(label)) return;
    const style = { left: percent(label[2] - view.from) };
    const isSelected = phone === selection.phone;
    $("phones").append(make("div", { className: isSelected ? "handle selected" : "handle", style, onpointerdown: (event) => drag(event, phone) }));
    if (isSelected) $("marks").append(make("div", { className: "boundary", style }));
  });
}

addEventListener("labelsdrawn", drawSelection);
addEventListener("stretchclicked", ({ detail }) => select(phoneAt(detail.start)));
addEventListener("keyup", saveBoundary);
addEventListener("blur", saveBoundary);
