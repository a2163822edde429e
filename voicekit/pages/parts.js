"use strict";
// What the pages share: making elements, and asking the server.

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

const MOST_REMEMBERED = 24;
const remembered = new Map();

/** What `get` gives, or gave lately under the same name. */
function remember(name, get) {
  const promise = remembered.get(name) ?? get();
  remembered.delete(name);
  remembered.set(name, promise);
  promise.catch(() => remembered.delete(name));
  if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value);
  return promise;
}

/** The server's response, or else an error with its explanation. A `body` makes it a POST. */
async function ask(route, query = {}, body = undefined) {
  const isJson = body?.constructor === Object;
  const post = { method: "POST", body: isJson ? JSON.stringify(body) : body, headers: isJson ? { "Content-Type": "application/json" } : {} };
  const response = await fetch(`${route}?${new URLSearchParams(query)}`, body === undefined ? {} : post).catch(() => {
    throw new Error("voicekit has stopped, so nothing more can be saved. Start it again, and open the new address.");
  });
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

const askJson = async (...question) => (await ask(...question)).json();
