// The ladder's row of buttons, with a tick on each rung that has been climbed.

import { kept } from "./shelf.js";

export function listRungs(list, { titles, rung: current, climbed }) {
  titles.forEach((title, index) => {
    const rung = index + 1;
    const button = list.children[index] ?? list.appendChild(document.createElement("button"));
    const isClimbed = Boolean(kept("climbed", rung)) || (climbed && rung === current);
    const textContent = rung === titles.length ? "Dare" : `${rung}`;
    const ariaLabel = `${textContent}. ${title}${isClimbed ? ", passed" : ""}`;
    Object.assign(button, { value: rung, title, textContent, ariaLabel });
    button.dataset.control = "rung";
    button.setAttribute("aria-current", rung === current ? "step" : "false");
    button.classList.toggle("climbed", isClimbed);
  });
}
