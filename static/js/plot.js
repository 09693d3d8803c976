// One view in the page: a Bokeh figure for what stands still, a canvas above it for what moves,
// and an invisible handle over each marker that can be dragged.

import { paintCast } from "./cast.js";
import { paintLayers } from "./handout.js";
import { KINDS, LAYERS, rendererOf, setShapes } from "./shapes.js";

export function child(parent, tag, className) {
  return parent.appendChild(Object.assign(document.createElement(tag), { className }));
}

export class Plot {
  /** What is on show: `whole`, or a part of it if the view `zooms`. */
  frame = null;
  whole = null;
  zooms = false;
  /** Called when any of those, or the plot's size, has changed. */
  onReframe = () => {};
  /** Called when the plot's width has changed. */
  onResize = () => {};
  /** The x at which t is 0 and at which it is 1, in a view whose clicks move the clock. */
  timeAxis = null;
  cast = {};
  handles = [];
  /** By pointer, a copy of the marker that it drags. It follows at once, before Python answers. */
  held = new Map();
  #layers = {};
  #stale = new Set();
  #filled = new Set();
  #figure = null;
  #width = 0;
  #t = 0;
  #isPainted = false;
  #observer = new ResizeObserver(([{ contentRect }]) => this.#resize(contentRect));

  constructor(element, colors) {
    this.element = element;
    this.name = element.dataset.plot;
    this.colors = colors;
    this.figureHolder = child(element, "div", "figure");
    this.figureHolder.inert = true; // or Bokeh would add a Tab stop that has no name and no use
    this.canvas = child(element, "canvas", "cast");
    this.canvas.setAttribute("role", "img");
    this.handout = child(element, "canvas", "handout");
    this.surface = child(element, "div", "surface");
    this.#observer.observe(element);
  }

  /** Let go of the element and the figure. */
  close() {
    this.#observer.disconnect();
    this.#figure = null;
  }

  /** Take the changed parts of a view from Python. */
  update({ frame, zooms, title, layers = {}, cast, handles, takesEveryDrag, timeAxis }) {
    if (timeAxis !== undefined) this.timeAxis = timeAxis;
    if (takesEveryDrag !== undefined) this.surface.classList.toggle("greedy", takesEveryDrag);
    if (title) this.canvas.setAttribute("aria-label", title);
    this.zooms = zooms ?? this.zooms;
    const reframed = frame || zooms !== undefined;
    if (reframed) {
      this.frame = this.whole = frame ?? this.whole;
      const [left, right, bottom, top] = this.frame;
      this.element.style.setProperty("--aspect", (right - left) / (top - bottom));
      this.#stale = new Set(this.#filled);
    }
    for (const [name, layer] of Object.entries(layers)) {
      const touched = (kind) => layer[kind].length || this.#layers[name]?.[kind].length;
      for (const kind of KINDS.filter(touched)) {
        this.#stale.add(rendererOf(name, kind));
        this.#filled.add(rendererOf(name, kind));
      }
      this.#layers[name] = layer;
    }
    Object.assign(this.cast, cast);
    this.#isPainted = false;
    this.handles = handles ?? this.handles;
    if (handles || reframed) this.#placeHandles();
    this.#refresh();
    if (reframed) this.onReframe();
  }

  /** Show a part of the whole. */
  look(frame) {
    this.frame = frame;
    this.#placeHandles();
    this.#refresh();
    this.paint();
    this.onReframe();
  }

  /** The plot's width in the pixels that its labels' sizes are given in. */
  get widthForLabels() {
    return this.#width / Math.max(this.#zoom, 0.8);
  }

  attach(figure) {
    this.#figure = figure;
    this.#refresh();
  }

  restyle(colors = this.colors) {
    this.colors = colors;
    this.#stale = new Set(this.#filled);
    this.#refresh();
    this.paint();
  }

  /** Paint what moves, unless the canvas already shows it at this t. */
  showAt(t) {
    if (t === this.#t && this.#isPainted && !this.held.size) return;
    this.#t = t;
    this.paint();
  }

  paint() {
    this.#isPainted = !this.held.size;
    if (!this.#width || !this.frame) return;
    const { canvas, frame, colors } = this;
    const pen = canvas.getContext("2d");
    pen.clearRect(0, 0, canvas.width, canvas.height);
    const scale = canvas.width / (frame[1] - frame[0]);
    const zoom = (this.#zoom * canvas.width) / this.#width;
    paintCast(pen, { ...this.cast, held: [...this.held.values()] }, this.#t, {
      frame,
      scale,
      zoom,
      colors,
    });
  }

  /** Paint the view as it is now on the canvas that shows only in print. */
  print(colors) {
    if (!this.frame) return;
    const layers = LAYERS.flatMap((name) => this.#layers[name] ?? []);
    const view = paintLayers(this.handout, layers, this.frame, colors);
    paintCast(this.handout.getContext("2d"), { ...this.cast, ghost: [] }, this.#t, view);
  }

  /** Where a pointer event is, in chart units, the size of a pixel, and the frame's t. */
  locate({ clientX, clientY }) {
    const [left, right, , top] = this.frame;
    const box = this.element.getBoundingClientRect();
    const pixel = (right - left) / box.width;
    const [x, y] = [left + (clientX - box.left) * pixel, top - (clientY - box.top) * pixel];
    return { x, y, pixel, t: this.#t };
  }

  /** Markers and text grow with the plot, but shrink only so far. */
  get #zoom() {
    return Math.max(this.#width / this.frame[4], 0.7);
  }

  #resize({ width, height }) {
    this.#width = width;
    // The canvas takes whole pixels, as Bokeh's does, since a stretched one is slow to show.
    for (const [side, length] of Object.entries({ width, height })) {
      this.canvas.style[side] = `${Math.floor(length)}px`;
      this.canvas[side] = Math.round(Math.floor(length) * devicePixelRatio);
    }
    this.restyle();
    if (width && this.frame) this.onReframe();
    if (width) this.onResize(width);
  }

  #refresh() {
    if (!this.#figure || !this.#width || !this.frame) return;
    const [left, right, bottom, top] = this.frame;
    this.#figure.x_range.setv({ start: left, end: right });
    this.#figure.y_range.setv({ start: bottom, end: top });
    for (const renderer of this.#stale) {
      const shapes = LAYERS.flatMap((name) => {
        const kinds = KINDS.filter((kind) => rendererOf(name, kind) === renderer);
        return kinds.flatMap((kind) => this.#layers[name]?.[kind] ?? []);
      });
      setShapes(this.#figure, renderer, shapes, this.colors, this.#zoom);
    }
    this.#stale.clear();
  }

  /** Elements are reused, so that the one in use keeps its focus and its touch. */
  #placeHandles() {
    const [left, right, bottom, top] = this.frame;
    const { handles, surface } = this;
    while (surface.children.length > handles.length) surface.lastChild.remove();
    handles.forEach(({ x, y, label }, index) => {
      const handle = surface.children[index] ?? child(surface, "div", "handle");
      if (handle.dataset.label !== label) {
        Object.assign(handle, { tabIndex: 0, ariaLabel: label });
        handle.setAttribute("role", "application"); // screen readers then pass the arrow keys on
        handle.dataset.label = label;
      }
      handle.style.left = `${(100 * (x - left)) / (right - left)}%`;
      handle.style.top = `${(100 * (top - y)) / (top - bottom)}%`;
    });
  }
}
