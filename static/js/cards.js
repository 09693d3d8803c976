// The cards that Panel draws. Each is a copy of a Bokeh document in Python, and Bokeh's JSON patches
// keep the two in step; app/panel/cards/ is the other end. A card opens when it is first on show.

import { discard, embedCard } from "./bokeh.js";

const FAILED = "This could not be downloaded. Check your connection.";
const PRINTED_PX = 380; // the longest side of a card that still fits on the printed page

/** The size in pixels of the page's small text, which grows with the window. */
const textSize = (place) => Math.round(0.86 * parseFloat(getComputedStyle(place).fontSize));

export class Cards {
  #opened = new Set(); // the places whose cards are open, or on their way
  #cards = new Map();
  #watcher = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) if (contentRect.width) this.#fit(target);
  });

  /**
   * `load()` resolves once Panel is in, both here and in Python. `onShadowRoot` is called with each
   * shadow root that Panel makes, so that the page can listen for events inside it.
   */
  constructor(root, bridge, { darkness, load, onShadowRoot, signal }) {
    Object.assign(this, { root, bridge, darkness, load, onShadowRoot, signal });
    for (const place of root.querySelectorAll("[data-card]")) this.#watcher.observe(place);
    const restyle = () => this.#cards.forEach((_, name) => this.#send(name));
    darkness.addEventListener("change", restyle, { signal });
    addEventListener("beforeprint", () => this.#keepSizes(true), { signal });
    addEventListener("afterprint", () => this.#keepSizes(false), { signal });
  }

  /** Apply the "cards" of a reply. Each card's changes wait until those before them are drawn. */
  show(changes = {}) {
    for (const [name, { document, patch }] of Object.entries(changes)) {
      const card = this.#cards.get(name);
      const apply = () => (document ? this.#embed(name, card, document) : this.#patch(card, patch));
      card.queue = card.queue.then(apply).catch((error) => this.#fail(card.place, error.message));
    }
  }

  close() {
    this.#watcher.disconnect();
    this.#cards.forEach(({ document }) => document && discard(document));
  }

  /** Open a card that has come on show, and tell Python when its text needs another size. */
  #fit(place) {
    const card = this.#cards.get(place.dataset.card);
    if (card && card.size !== textSize(place)) this.#send(place.dataset.card);
    if (!this.#opened.has(place)) this.#open(place);
  }

  async #open(place) {
    this.#opened.add(place);
    try {
      await this.load();
    } catch {
      return this.#fail(place, FAILED, () => this.#open(place));
    }
    this.#cards.set(place.dataset.card, { place, queue: Promise.resolve() });
    this.#send(place.dataset.card);
  }

  /** Send a card's message, and resolve with the reply. */
  async #send(name, more = {}) {
    const card = this.#cards.get(name);
    const [dark, size] = [this.darkness.matches, textSize(card.place)];
    card.size = size;
    const message = { kind: "card", card: name, theme: [dark, size], ...more };
    const reply = await this.bridge.send(message).catch(() => ({}));
    card.place.toggleAttribute("data-dark", dark);
    return reply;
  }

  /** Pass on what the user did. A newer value of a setting replaces one that is waiting. */
  async #forward(card, patch, setting) {
    const { clock } = await this.#send(card, { patch, name: setting, sliding: Boolean(setting) });
    // A tap or a button has started a motion, and on a phone the pictures may be out of sight.
    if (clock && !setting) this.root.querySelector("#views").scrollIntoView({ block: "nearest" });
  }

  /** Printing cannot wait for Bokeh to draw a chart at another size, so a card is only scaled. */
  #keepSizes(keep) {
    for (const { place } of this.#cards.values()) {
      const { offsetWidth: width, offsetHeight: height } = place;
      const zoom = Math.min(PRINTED_PX / Math.max(width, height), 1);
      place.style.cssText = keep ? `width: ${width}px; height: ${height}px; zoom: ${zoom}` : "";
    }
  }

  async #embed(name, card, json) {
    if (card.document) discard(card.document);
    const holder = document.createElement("div");
    card.place.append(holder);
    card.document = await embedCard(json, holder, this.onShadowRoot, (patch, setting) => {
      if (!card.isPatching) this.#forward(name, patch, setting);
    });
    if (this.signal.aborted) return discard(card.document);
    for (const old of [...card.place.children]) if (old !== holder) old.remove();
    card.place.removeAttribute("aria-busy");
  }

  #patch(card, patch) {
    card.isPatching = true;
    try {
      card.document.apply_json_patch(patch);
    } finally {
      card.isPatching = false;
    }
  }

  #fail(place, words, retry) {
    const [note, button] = ["p", "button"].map((tag) => document.createElement(tag));
    const before = [...place.children];
    note.append(retry ? words : `This could not be drawn (${words}). Reload the page.`);
    button.textContent = "Try again";
    button.onclick = () => {
      place.replaceChildren(...before);
      retry();
    };
    place.ariaBusy = "true";
    place.replaceChildren(note, ...(retry ? [button] : []));
  }
}
