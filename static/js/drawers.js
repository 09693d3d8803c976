// The buttons that open one drawer at a time in the sidebar. A drawer is the cards
// whose data-in is its name, and the root's data-drawer says which is open.

export class Drawers {
  constructor(root, send) {
    Object.assign(this, { root, send });
    this.buttons = [...root.querySelectorAll("#drawers button")];
    for (const button of this.buttons) {
      button.onclick = () =>
        button.value === this.#open ? this.#close() : this.#enter(button.value);
    }
    root.addEventListener("keydown", ({ key, target }) => {
      if (key !== "Escape" || !target.closest("#sidebar, #drawers")) return;
      this.#opener?.focus();
      this.#close();
    });
  }

  /** Call this when the tab has changed, since a tab may not offer the drawer that is open. */
  followTab() {
    if (this.#opener && !this.#opener.offsetWidth) this.#close();
  }

  #close() {
    this.#show("");
  }

  get #open() {
    return this.root.dataset.drawer ?? "";
  }

  get #opener() {
    return this.buttons.find(({ value }) => value === this.#open);
  }

  /** The sidebar comes before its buttons, so the Tab key would otherwise lead away from it. */
  #enter(name) {
    this.#show(name);
    this.root.querySelector(`[data-in="${name}"]`).focus({ preventScroll: true });
    this.root.querySelector("#sidebar").scrollTop = 0;
    this.root.querySelector("#workspace").scrollIntoView({ block: "nearest" });
  }

  #show(name) {
    // Python draws the other planners' routes only while they are being compared.
    if ((name === "compare") !== (this.#open === "compare")) {
      const value = name === "compare" ? "yes" : "no";
      this.send({ kind: "control", name: "compare", value, pressed: true });
    }
    if (name) this.root.dataset.drawer = name;
    else delete this.root.dataset.drawer;
    for (const button of this.buttons) button.setAttribute("aria-expanded", button.value === name);
  }
}
