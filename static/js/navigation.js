// Moving between views: the tabs, and the guide's buttons and keys.
// A section of the guide opens at once, with a still in place of its pictures until Python answers.

import { Article } from "./article.js";

const STEPS = { ArrowLeft: -1, ArrowRight: 1 };
const PAGES = { PageUp: -1, PageDown: 1 }; // what a presenter's remote control sends
const SCROLLS = ["ArrowUp", "ArrowDown", "PageUp", "PageDown", "Home", "End"];

export class Navigation {
  #drawn = "plan"; // the view that Python has drawn
  #open = "plan"; // the view that the user has asked for

  /** `sections` lists the guide's sections in order, and `articles` fetches their HTML. */
  constructor(root, { sections, articles }, bridge) {
    Object.assign(this, { root, sections, bridge });
    this.article = new Article(root, articles, (section) => this.#go(section, true));
    const contents = root.querySelector("#contents");
    root.addEventListener("click", ({ target }) => {
      const view = target.closest("[data-show]")?.dataset.show;
      if (view && contents.contains(target)) this.article.column.focus({ preventScroll: true });
      if (view || !contents.contains(target)) contents.open = false;
      if (view) this.#go(view, false);
    });
    root.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && contents.open) {
        event.preventDefault();
        contents.open = false;
        contents.firstElementChild.focus();
      } else if (sections.includes(this.#open)) this.#onKey(event);
    });
    this.#mark();
  }

  /** Python has drawn a view. */
  show(view) {
    this.#drawn = view;
    this.#catchUp();
  }

  /** Open a view as far as that is possible without Python. */
  preview(view, fromTheTop = false) {
    const { root, sections } = this;
    const [isSection, before] = [sections.includes(view), root.dataset.mode];
    this.#open = view;
    root.dataset.mode = isSection ? "guide" : this.#tabOf(this.#drawn);
    root.toggleAttribute("data-waiting", isSection && view !== this.#drawn);
    if (isSection) this.article.open(view, fromTheTop);
    this.#mark();
    const app = root.querySelector("#app");
    if (root.dataset.mode !== before && app.getBoundingClientRect().top < 0) app.scrollIntoView();
  }

  /** While the reader scrolls, a newer section replaces one that Python has not yet heard of. */
  #go(view, isScrolling) {
    this.preview(view, !isScrolling);
    // Python may refuse a view, and then says nothing of it.
    const catchUp = () => this.#catchUp();
    const message = { kind: "show", name: "show", view, sliding: isScrolling };
    this.bridge.send(message).then(catchUp, catchUp);
  }

  #catchUp() {
    if (!this.bridge.isChanging("show")) this.preview(this.#drawn);
  }

  #onKey(event) {
    const { key, target, altKey, ctrlKey, metaKey, shiftKey } = event;
    if (event.defaultPrevented || altKey || ctrlKey || metaKey || shiftKey) return;
    if (target.matches("input, select, textarea") || this.root.hasAttribute("data-embed")) return;
    const step = STEPS[key] ?? (this.root.dataset.enlarged && PAGES[key]);
    if (step) {
      event.preventDefault();
      const section = this.sections[this.sections.indexOf(this.#open) + step];
      if (section) this.#go(section, false);
    } else if (SCROLLS.includes(key) && !target.closest("#story, details[open]")) {
      this.article.column.focus({ preventScroll: true }); // so that the key scrolls it
    }
  }

  #tabOf(view) {
    return this.sections.includes(view) ? "guide" : view;
  }

  #mark() {
    const find = (selector) => this.root.querySelector(selector);
    for (const button of find("#tabs").children) {
      const isCurrent = button.dataset.tab === this.#tabOf(this.#open);
      button.setAttribute("aria-current", isCurrent ? "page" : "false");
    }
    const index = this.sections.indexOf(this.#open);
    const next = this.sections[index + 1];
    find("#back").dataset.show = this.sections[index - 1] ?? "plan";
    find("#next").dataset.show = next ?? "lab";
    find("#next").textContent = next ? "Next" : "Lab";
    if (index >= 0) find("[data-tab=guide]").dataset.show = this.#open;
  }
}
