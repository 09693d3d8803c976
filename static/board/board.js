// The page as a Panel component, whose Python is the host's. app/panel/frontend.py is its twin.

import { Banner } from "./banner.js";
import { keepKeys } from "./keys.js";
import { Line } from "./line.js";
import { Darkness } from "./theme.js";
import { Page } from "../js/page.js";
import { connectSaving } from "../js/share.js";

const SILENT =
  "Python is not answering. If it is busy, the dashboard will catch up. " +
  "If it was restarted, run the cell again or reload the page.";
const UNASKED = new Set([
  "hover",
  "leave",
  "term",
  "release",
  "work",
  "refresh",
  "look",
  "fit",
  "focus",
]);

/** This asks the model, on which a layout such as GridSpec sets sizes that Python never sees. */
function isGivenItsHeight({ height, max_height, aspect_ratio, height_policy, sizing_mode }) {
  const fills = height_policy === "max" || /_(height|both)/.test(sizing_mode);
  return Boolean(fills || height || max_height || aspect_ratio);
}

/** Fill the element with the board, which lasts until the signal is aborted. */
export function mount(element, model, { html, css, setup, guide }, signal) {
  element.innerHTML = `<style>${css}</style>
    <div class="board">${model.still}<div class="root">${html}</div></div>`;
  const board = element.querySelector(".board");
  const root = board.lastElementChild;
  Object.assign(root.dataset, {
    state: "loading",
    mode: "plan",
    parts: "track flat chain two three",
  });
  root.inert = Boolean(model.still);

  const fit = () => board.toggleAttribute("data-fitted", isGivenItsHeight(model));
  model.on(["height", "max_height", "aspect_ratio", "height_policy", "sizing_mode"], fit);
  fit();

  const banner = new Banner(root);
  const known = { drawn: false, broken: false, answered: false, failed: false };
  const note = (news) => {
    const { drawn, broken, answered, failed } = Object.assign(known, news);
    const state = broken || failed ? "failed" : drawn && answered ? "ready" : "loading";
    if (root.dataset.state !== state) root.dataset.state = state;
  };
  const goLive = () => {
    if (!root.inert) return;
    board.firstElementChild.remove();
    root.inert = false;
  };

  const refresh = () => page.bridge.send({ kind: "refresh" });
  const dismiss = () => {
    banner.hide();
    refresh();
  };
  const listener = {
    news: refresh,
    reply(text, kind) {
      goLive();
      if (banner.reason === "silence" || (banner.reason && !UNASKED.has(kind))) banner.hide();
      page.bridge.receive(text);
      note({ answered: true, failed: false });
      regainFocus();
    },
    error(name, kind) {
      goLive();
      const words = `Python could not do that (${name}), so nothing changed. Its log says why.`;
      banner.show(name, words, "Dismiss", dismiss);
      page.bridge.fail(new Error(name));
      note({ failed: true });
      // This puts the controls back. After these two it would only bring the same error again.
      if (kind !== "refresh" && kind !== "work") refresh();
    },
    silence() {
      banner.show("silence", SILENT, "Try again", () => line.resend());
      note({ failed: true });
    },
  };
  const line = new Line(model, listener, signal);
  const page = new Page(
    root,
    { ...setup, articles: () => guide, loadPanel() {} },
    line,
    undefined,
    new Darkness(board),
  );
  const regainFocus = keepKeys(root, page.clock);
  connectSaving(page, setup.palette.light);
  signal.addEventListener("abort", () => {
    page.close();
    element.replaceChildren(); // Panel may keep it for a while
  });

  page.show({ text: { question: "Waiting for Python…" } }, 0);
  page.bridge.start();
  refresh();
  page.drawPlots().then(
    () => note({ drawn: true }),
    (error) => {
      const words = `The pictures could not be drawn (${error.message}). Reload the page.`;
      banner.show("drawing", words, "Dismiss", dismiss);
      note({ broken: true });
    },
  );
}
