// The list of a rung's earlier code, each version with a button that restores it.

import { versionsOf } from "./shelf.js";

const WHEN = { day: "numeric", month: "short", hour: "2-digit", minute: "2-digit" };

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function listVersions(list, rung, restore) {
  const entries = versionsOf(rung).flatMap(({ time, text }) => [
    element(
      "p",
      { className: "row" },
      element("b", {}, `Replaced ${new Date(time).toLocaleString(undefined, WHEN)}`),
      element("button", { onclick: () => restore(text) }, "Restore"),
    ),
    element("pre", { translate: false }, text),
  ]);
  list.replaceChildren(...entries);
}
