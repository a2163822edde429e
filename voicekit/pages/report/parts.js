"use strict";
// What the other scripts share: making elements, and loading the scripts in report/.

const $ = (id) => document.getElementById(id);

/** Strings among the children become text, so nothing that a user wrote is read as markup. */
function make(tag, properties = {}, ...children) {
  const { style = {}, ...rest } = properties;
  const element = Object.assign(document.createElement(tag), rest);
  Object.assign(element.style, style);
  element.append(...children);
  return element;
}

const counted = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function clock(seconds, digits = 1) {
  const whole = Number(seconds.toFixed(digits));
  if (whole < 60) return `${whole.toFixed(digits)} s`;
  const rest = (whole % 60).toFixed(digits).padStart(digits ? digits + 3 : 2, "0");
  return `${Math.floor(whole / 60)}:${rest}`;
}

const MOST_LOADED = 24;
const loaded = new Map();
const awaited = new Map();

/** Each script in report/ calls this. */
function receive(name, payload) {
  awaited.get(name)?.(payload);
}

/** What report/NAME.js holds, after `convert`. The last few are remembered. */
function load(name, convert = (payload) => payload) {
  const promise = loaded.get(name) ?? new Promise((resolve, reject) => {
    const script = make("script", { src: `report/${name}.js` });
    awaited.set(name, (payload) => resolve(convert(payload)));
    script.onload = script.onerror = () => {
      script.remove();
      reject(new Error("The folder report/ is missing or incomplete. Keep it beside this page."));
    };
    document.head.append(script);
  });
  loaded.delete(name);
  loaded.set(name, promise);
  if (loaded.size > MOST_LOADED) loaded.delete(loaded.keys().next().value);
  return promise;
}
