// The tabs, and the guide's back, next and numbered buttons.

const [back, next] = ["back", "next"].map((id) => document.getElementById(id));

export class Navigation {
  constructor(stages, send) {
    this.stages = stages;
    stages.forEach((stage, index) => {
      const button = Object.assign(document.createElement("button"), { textContent: index + 1 });
      button.dataset.show = stage;
      button.setAttribute("aria-label", `Stage ${index + 1}`);
      next.previousElementSibling.append(button);
    });
    for (const button of document.querySelectorAll("#tabs button, #stages button")) {
      button.onclick = () => {
        send({ kind: "show", view: button.dataset.show });
        this.#mark(button.dataset.show); // at once, so that two quick presses go two stages on
      };
    }
    this.show("plan");
  }

  show(view) {
    document.documentElement.dataset.mode = this.#tabOf(view);
    this.#mark(view);
  }

  #tabOf(view) {
    return this.stages.includes(view) ? "guide" : view;
  }

  #mark(view) {
    const tab = this.#tabOf(view);
    for (const button of document.querySelectorAll("#tabs button, #stages span button")) {
      const current = button.dataset.tab
        ? button.dataset.tab === tab
        : button.dataset.show === view;
      button.setAttribute("aria-current", current ? "page" : "false");
    }
    const index = this.stages.indexOf(view);
    back.dataset.show = this.stages[index - 1] ?? "plan";
    next.dataset.show = this.stages[index + 1] ?? "lab";
    next.textContent = index === this.stages.length - 1 ? "To the lab" : "Next";
    if (index >= 0) document.querySelector("[data-tab=guide]").dataset.show = view;
  }
}
