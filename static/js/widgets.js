// The Panel widgets in the page: forwards their changes, and shows the values Python sends.
// A model's tags are the property that holds its value (none for a button) and its label.

import { embed } from "./bokeh.js";

const holderOf = (name) => document.querySelector(`[data-control="${name}"]`);

export class Widgets {
  #models = new Map();
  #values = {};
  #steps = {};
  #showing = false;

  constructor(bridge) {
    this.bridge = bridge;
  }

  async embed(json) {
    // Values that came first go into the document, so the example's never flash by.
    for (const { attributes } of json.roots) {
      const [property] = attributes.tags;
      if (property && attributes.name in this.#values) {
        attributes[property] = this.#values[attributes.name];
      }
    }
    for (const model of (await embed(json, holderOf)).roots()) {
      this.#models.set(model.name, model);
      this.#connect(model);
      describe(model);
    }
    this.setSteps(this.#steps);
    this.show(this.#values);
  }

  /** Change how far sliders move in one step. */
  setSteps(steps) {
    Object.assign(this.#steps, steps);
    for (const [name, step] of Object.entries(steps)) this.#models.get(name)?.setv({ step });
  }

  show(values) {
    Object.assign(this.#values, values);
    this.#showing = true;
    for (const [name, value] of Object.entries(values)) {
      const model = this.#models.get(name);
      if (model?.tags[0] && !this.bridge.isChanging(name) && !isBeingTyped(model)) {
        model[model.tags[0]] = value;
      }
    }
    this.#showing = false;
  }

  #connect(model) {
    const {
      name,
      tags: [property],
    } = model;
    const sliding = "step" in model;
    const tell = (value) => this.bridge.send({ kind: "control", name, value, sliding });
    if (property)
      model.properties[property].change.connect(() => this.#showing || tell(model[property]));
    else partOf(model, "button").addEventListener("click", () => tell(null));
  }
}

function partOf(model, selector) {
  return Bokeh.index.find_one(model).shadow_el.querySelector(selector);
}

function isBeingTyped(model) {
  const input = partOf(model, "input[type=text]:focus");
  return input !== null && input.value !== model.value;
}

/** Add what Bokeh leaves out for screen readers and phone keyboards. */
function describe(model) {
  const label = model.tags[1];
  partOf(model, "[role=slider], [type=checkbox]")?.setAttribute("aria-label", label);
  if (partOf(model, "[type=radio]")) {
    holderOf(model.name).setAttribute("role", "radiogroup");
    holderOf(model.name).setAttribute("aria-label", label);
  }
  const field = partOf(model, "input[type=text]");
  if (field) Object.assign(field, { spellcheck: false, autocomplete: "off" });
}
