// Wires one page together: gestures go to Python, and its replies go to the plots and the text.
// It knows nothing of where Python runs.

import { discard, embed } from "./bokeh.js";
import { Bridge } from "./bridge.js";
import { Cards } from "./cards.js";
import { Clock } from "./clock.js";
import { Controls } from "./controls.js";
import { Drawers } from "./drawers.js";
import { connectEnlarging } from "./enlarge.js";
import { connectFiles } from "./files.js";
import { Navigation } from "./navigation.js";
import { Plot } from "./plot.js";
import { forwardGestures } from "./pointer.js";
import { explainTerms } from "./terms.js";
import { Transport } from "./transport.js";

const DARK_SYSTEM = matchMedia("(prefers-color-scheme: dark)");

export class Page {
  plots = {};
  #listening = new AbortController();
  #figures = null;
  #latest = { clock: null, dragging: false };

  /**
   * `root` holds app.html and takes the page's state as data attributes. `setup` comes from
   * app/panel/setup.py, and its `articles()` fetches the guide's text. Its `loadPanel()` resolves
   * once Panel is in. `line.post(text)` sends to Python, whose answers go to `bridge.receive`.
   * `darkness` says, as a media query does, whether the pictures are to be dark.
   */
  constructor(root, setup, line, onReply = () => {}, darkness = DARK_SYSTEM) {
    Object.assign(this, { root, setup });
    this.bridge = new Bridge(root, line, (reply, sent) => {
      this.show(reply, sent.time);
      onReply(reply, sent);
    });
    const send = (message) => this.bridge.send(message);
    const colors = () => setup.palette[darkness.matches ? "dark" : "light"];
    for (const element of root.querySelectorAll("[data-plot]")) {
      this.plots[element.dataset.plot] = new Plot(element, colors());
    }
    const plots = Object.values(this.plots);

    this.clock = new Clock(() => {
      for (const plot of plots) plot.showAt(this.clock.t);
      this.transport.show();
    });
    for (const plot of plots) forwardGestures(plot, send, this.clock);
    reportWidths(plots, send);
    const { signal } = this.#listening;
    document.addEventListener("visibilitychange", () => this.clock.wake(), { signal });
    this.transport = new Transport(root, this.clock);
    this.controls = new Controls(root, this.bridge);
    this.navigation = new Navigation(root, setup, this.bridge);
    this.drawers = new Drawers(root, send);
    this.showEnlarged = connectEnlarging(root);
    const onShadowRoot = explainTerms(root, send);
    const load = setup.loadPanel;
    this.cards = new Cards(root, this.bridge, { darkness, load, onShadowRoot, signal });
    connectFiles(root, send);

    const print = () => plots.forEach((plot) => plot.print(setup.palette.light));
    darkness.addEventListener("change", () => plots.forEach((p) => p.restyle(colors())), {
      signal,
    });
    addEventListener("beforeprint", print, { signal });
    addEventListener("afterprint", () => this.navigation.article.keepPlace(), { signal });
    matchMedia("print").addEventListener("change", (event) => event.matches && print(), { signal });
  }

  /** Needs BokehJS. */
  async drawPlots() {
    const figures = await embed(this.setup.figures, (name) => this.plots[name].figureHolder);
    if (this.#listening.signal.aborted) return discard(figures);
    this.#figures = figures;
    for (const [name, plot] of Object.entries(this.plots))
      plot.attach(figures.get_model_by_name(name));
  }

  /** Stop, and let go of all that would keep this page alive. */
  close() {
    this.clock.pause();
    this.bridge.stop();
    this.#listening.abort();
    this.cards.close();
    for (const plot of Object.values(this.plots)) plot.close();
    if (this.#figures) discard(this.#figures);
    this.#figures = null;
  }

  /** Show the parts of the page that a reply has changed; app/output/render.py lists them. */
  show(reply, askedAt) {
    const { root } = this;
    const focused = root.getRootNode().activeElement;
    for (const [name, value] of Object.entries(reply.page ?? {})) root.dataset[name] = value;
    if (reply.page?.parts) this.controls.keepFocus(focused);
    const latest = this.#latest;
    latest.clock = reply.clock ?? latest.clock;
    latest.dragging = reply.dragging ?? latest.dragging;

    for (const [slot, html] of Object.entries(reply.text ?? {})) {
      fill(root.querySelector(`[data-text="${slot}"]`), html);
    }
    this.controls.show(reply);
    this.cards.show(reply.cards);
    if (reply.page?.view) {
      this.navigation.show(reply.page.view);
      this.drawers.followTab();
    }
    if (reply.page?.enlarged !== undefined) this.showEnlarged(reply.page.enlarged);
    for (const [name, changes] of Object.entries(reply.plots ?? {}))
      this.plots[name].update(changes);

    if (latest.clock && (reply.plots || reply.clock || "dragging" in reply)) {
      this.clock.load(latest.clock, latest.dragging, askedAt);
    }
  }
}

/** Tell Python how wide the plots are, so that it can fit their labels. */
function reportWidths(plots, send) {
  const widths = {};
  let isDue = false;
  const report = () => {
    isDue = false;
    send({ kind: "fit", name: "fit", sliding: true, widths });
  };
  for (const plot of plots) {
    plot.onResize = (width) => {
      const rounded = Math.floor(width / 10) * 10;
      if (rounded === widths[plot.name]) return;
      widths[plot.name] = rounded;
      if (!isDue) setTimeout(report); // the plots change size together, so one message will do
      isDue = true;
    };
  }
}

/** Replace an element's content. The focus stays on what takes its place; a choice stays too. */
function fill(element, html) {
  const focused = element.getRootNode().activeElement;
  const stops = () => [...element.querySelectorAll(focused.tagName)];
  const index = focused !== element && element.contains(focused) ? stops().indexOf(focused) : -1;
  const { value } = element;
  element.innerHTML = html;
  if (element.tagName === "SELECT") element.value = value;
  if (index >= 0) stops()[index]?.focus({ preventScroll: true });
}
