// The plain HTML controls: forwards their changes, and shows the values that Python sends.
// An element's data-control is its name in app/input/controls.py.

const INPUTS = "input, select, textarea";
const LINE = 26; // this many characters fit in a line of the start's field, however narrow the page

function valueOf(input) {
  if (input.type === "checkbox") return input.checked;
  return input.type === "range" ? input.valueAsNumber : input.value;
}

export class Controls {
  #typed = new Set(); // fields with text that Python has not seen

  constructor(root, bridge) {
    Object.assign(this, { root, bridge });
    const tell = (input) => {
      const name = input.closest("[data-control]")?.dataset.control;
      this.#typed.delete(input);
      const sliding = input.type === "range";
      const pressed = input.matches("button");
      if (name) bridge.send({ kind: "control", name, value: valueOf(input), sliding, pressed });
    };
    // On iOS a tap on a button leaves the focus in the field, so `focusout` would come too late.
    const tellTyped = ({ target }) => target.closest("button") && this.#typed.forEach(tell);
    root.addEventListener("click", tellTyped, true);
    root.addEventListener("click", ({ target }) => {
      const button = target.closest("button[data-control]");
      if (button) tell(button);
    });
    root.addEventListener("input", ({ target }) => {
      if (target.matches("[type=text], textarea")) this.#typed.add(target);
      else if (target.type !== "file") tell(target);
      for (const twin of this.#twinsOf(target)) twin.checked = true;
    });
    root.addEventListener("focusout", ({ target }) => this.#typed.has(target) && tell(target));
    root.addEventListener("keydown", (event) => {
      const enters = event.key === "Enter" && !event.shiftKey && !event.isComposing;
      if (!enters || !event.target.matches("[data-control] :is([type=text], textarea)")) return;
      event.preventDefault();
      tell(event.target);
    });
  }

  show({ controls: values = {}, spans = {} }) {
    for (const [name, [min, max, step]] of Object.entries(spans)) {
      Object.assign(this.#holder(name).querySelector("input"), { min, max, step });
    }
    for (const [name, value] of Object.entries(values)) {
      if (value === null || this.bridge.isChanging(name)) continue;
      const holder = this.#holder(name);
      if (holder.matches("button")) holder.disabled = !value;
      for (const input of this.root.querySelectorAll(`[data-control="${name}"] :is(${INPUTS})`)) {
        if (input.type === "radio") input.checked = input.value === value;
        else if (input.type === "checkbox") input.checked = value;
        else if (!this.#typed.has(input)) input.value = value;
        if (input.matches("#query textarea")) input.rows = Math.ceil(value.length / LINE) || 1;
      }
    }
  }

  /** A switch that stands on two cards hands its focus on when it has put its own card away. */
  keepFocus(focused) {
    const twins = focused ? this.#twinsOf(focused) : [];
    if (twins.length && !focused.offsetWidth) twins[0].focus({ preventScroll: true });
  }

  #twinsOf(input) {
    const name = input.type === "radio" && input.closest("[data-control]")?.dataset.control;
    const all = name ? this.root.querySelectorAll(`[data-control="${name}"] input`) : [];
    return [...all].filter((other) => other !== input && other.value === input.value);
  }

  #holder(name) {
    return this.root.querySelector(`[data-control="${name}"]`);
  }
}
