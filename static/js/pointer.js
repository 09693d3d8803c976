// Forwards clicks, drags, hovers and arrow keys on a plot. Python decides what they mean.
// These are raw pointer events: Bokeh's own would lose a quick second click and a slow one.

import { ARROWS, Lens } from "./lens.js";

const MOST_POINTS = 1000;

export function forwardGestures(plot, send, clock) {
  const { surface } = plot;
  const presses = new Map(); // by pointer, so that a finger moves only what it took hold of
  const lens = new Lens(plot, send);
  let hovered = null; // the pointer's last move without a press, and the clock's t then

  const tell = (kind, event, more) => {
    if (!plot.element.offsetWidth) return; // put away in mid-gesture, so there is no "where"
    if (plot.timeAxis && kind !== "hover") return moveClock(event);
    const tolerance = event.pointerType === "touch" ? 16 : 10;
    send({
      kind,
      plot: plot.name,
      pointer: event.pointerId,
      ...plot.locate(event),
      tolerance,
      paused: !clock.playing,
      ...more,
    });
  };

  /** A finger cannot hover, so its touch points at a line as well. */
  const moveClock = (event) => {
    const [from, to] = plot.timeAxis;
    clock.seek((plot.locate(event).x - from) / (to - from));
    if (event.pointerType === "touch") tell("hover", event);
  };

  /** Handles may overlap, so take the nearest and not the topmost. */
  const markerAt = (event) => {
    if (event.target === surface) return null;
    const { x, y } = plot.locate(event);
    const away = (handle) => Math.hypot(handle.x - x, handle.y - y);
    return plot.handles.reduce((best, handle) => (away(handle) <= away(best) ? handle : best));
  };

  /** A press means what the hover before it lit, even if that robot has since driven on. */
  const aimedAt = ({ clientX, clientY }) => {
    const stayed = hovered && Math.hypot(clientX - hovered.x, clientY - hovered.y) < 3;
    return stayed && clock.playing ? hovered.t : clock.t;
  };

  const isGreedy = () => surface.classList.contains("greedy");

  /** A finger that moves up or down from anywhere but a marker is scrolling the page. */
  const startsDrag = (press, event) => {
    const across = Math.abs(event.clientX - press.down.clientX);
    const down = Math.abs(event.clientY - press.down.clientY);
    if (event.pointerType !== "touch" || press.marker || isGreedy() || lens.isZoomed)
      return Math.hypot(across, down) > 4;
    return across > 12 && across > down;
  };

  /** A newer drag replaces a waiting one, so each carries the whole line that was drawn. */
  const extend = (trail, event) => {
    for (const step of [...(event.getCoalescedEvents?.() ?? []), event]) {
      const [{ x, y, pixel }, [lastX, lastY] = [Infinity, 0]] = [plot.locate(step), trail.at(-1)];
      if (Math.hypot(x - lastX, y - lastY) > 4 * pixel && trail.length < MOST_POINTS)
        trail.push([x, y]);
    }
    return trail;
  };

  /** The lens takes over a press that has turned out to be a pan or a pinch. */
  const handOver = (press) => {
    drop(press, true);
    lens.hold(press.last);
  };

  const drop = ({ down: { pointerId }, dragging }, cancelled) => {
    presses.delete(pointerId);
    if (dragging) send({ kind: "release", plot: plot.name, pointer: pointerId, cancelled });
    if (plot.held.delete(pointerId)) clock.redraw();
    if (!presses.size) surface.classList.remove("dragging");
  };

  const finish = (event) => {
    lens.release(event);
    const press = presses.get(event.pointerId);
    if (!press) return;
    drop(press, event.type !== "pointerup");
    if (!press.dragging && event.type === "pointerup") tell("click", press.down, { t: press.t });
  };

  surface.onpointerdown = (event) => {
    if (event.button > 1 || !plot.frame) return;
    const [first] = presses.values();
    const pinches = lens.isHeld || (presses.size === 1 && (isGreedy() || !first.dragging));
    if (plot.zooms && (pinches || event.button === 1)) {
      if (first && pinches) handOver(first);
      return lens.hold(event);
    }
    const marker = markerAt(event);
    if (event.button || (presses.size && !marker)) return; // a pinch, or the side of a hand
    const press = { down: event, last: event, t: aimedAt(event), marker, trail: [] };
    presses.set(event.pointerId, press);
    hovered = null;
    surface.setPointerCapture(event.pointerId);
  };
  surface.onpointermove = (event) => {
    const press = presses.get(event.pointerId);
    if (!press) {
      if (lens.move(event)) return;
      if (!plot.frame || event.pointerType === "touch") return;
      hovered = { x: event.clientX, y: event.clientY, t: clock.t };
      tell("hover", event);
    } else {
      if (!press.dragging && startsDrag(press, event)) {
        // A finger may be the first of a pinch, so it moves no robot that it is not on.
        const pans = lens.isZoomed || (plot.zooms && event.pointerType === "touch");
        if (pans && !press.marker && !isGreedy()) return handOver(press);
        press.dragging = true;
        surface.classList.add("dragging");
        tell("grab", press.down, { marker: press.marker, t: press.t });
      }
      if (!press.dragging) return;
      press.last = event;
      tell("drag", event, { hurried: true, trail: isGreedy() ? extend(press.trail, event) : [] });
      if (press.marker?.marks.length && plot.element.offsetWidth) {
        const { x, y } = plot.locate(event);
        const marks = press.marker.marks.map((mark) => ({ ...mark, alpha: 0.6 }));
        plot.held.set(event.pointerId, { t: [0], x: [x], y: [y], marks });
        clock.redraw();
      }
    }
  };
  surface.onpointerup = surface.onpointercancel = finish;
  surface.addEventListener(
    "lostpointercapture",
    (event) => event.target === surface && finish(event),
  );
  for (const type of ["pointerleave", "focusout"])
    surface.addEventListener(type, () => send({ kind: "leave" }));
  const markerOf = ({ target }) => plot.handles[[...surface.children].indexOf(target)];
  surface.addEventListener("focusin", (event) => {
    const marker = event.target.matches(":focus-visible") && markerOf(event);
    if (marker && marker.robot !== null) send({ kind: "focus", plot: plot.name, marker });
  });
  surface.onkeydown = (event) => {
    if (event.altKey || event.metaKey || event.ctrlKey) return;
    const marker = markerOf(event);
    if (!marker) return;
    const { key, shiftKey: fine } = event;
    if (key in ARROWS) send({ kind: "nudge", plot: plot.name, marker, fine, heading: ARROWS[key] });
    else if (marker.keys.includes(key)) send({ kind: "key", plot: plot.name, marker, key });
    else return;
    event.preventDefault();
  };
}
