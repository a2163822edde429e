"use strict";
// The order of a listener's pairs. It follows from the listener's id, so it need not be stored.

// Numbers from 0 up to 1: a counter, mixed as MurmurHash3 finishes its hash.
function randomNumbers(listener) {
  let count = parseInt(listener.slice(0, 8), 16);
  return () => {
    let bits = (count = (count + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

function trialsFor(listener) {
  const random = randomNumbers(listener);
  const shuffled = (items) =>
    items.map((item) => [random(), item]).sort((x, y) => x[0] - y[0]).map(([, item]) => item);
  const reversed = ({ text, a, b }) => ({ text, a: b, b: a });
  const pairs = TEST.sentences.flatMap(({ text, sounds }) =>
    sounds.flatMap((a, index) => sounds.slice(index + 1).map((b) => ({ text, a, b }))));
  const first = shuffled(pairs.map((pair) => (random() < 0.5 ? pair : reversed(pair))));
  const second = shuffled(first);
  // A pair that came straight back would test memory, not judgement.
  if (second[0] === first.at(-1)) second.push(second.shift());
  return [...first, ...second.slice(0, TEST.repeats).map(reversed)];
}
