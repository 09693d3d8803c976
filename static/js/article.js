// The guide's articles: fetches them, lists their contents, and knows which section is being read.

const READING_LINE = 0.3; // the section being read is at this fraction of the column's height
const STOPS = "[data-term], a, button, input";
const MISSING = "The guide could not be downloaded. Check your connection, and open it again.";

function make(parent, tag, properties = {}, data = {}) {
  const element = Object.assign(document.createElement(tag), properties);
  Object.assign(element.dataset, data);
  return parent.appendChild(element);
}

export class Article {
  #current = null;
  #isAskedFor = false;
  #passed = 0; // the fraction of the current section that has scrolled out at the top
  #sections = [];
  #size = "";

  /** `load` gives the articles' HTML. `onScrolledTo` gets the section that a scroll has reached. */
  constructor(root, load, onScrolledTo) {
    Object.assign(this, { root, load, column: root.querySelector("#story") });
    // A new size moves the text, which is not the reader's doing.
    new ResizeObserver(() => {
      this.#size = this.#measure();
      this.keepPlace();
    }).observe(this.column);
    this.column.addEventListener("scroll", () => {
      const section = this.#size === this.#measure() && this.#beingRead();
      if (!section) return;
      this.#passed = Math.max(this.column.scrollTop - section.offsetTop, 0) / section.offsetHeight;
      if (section === this.#section) return;
      this.#current = section.dataset.section;
      this.#mark();
      onScrolledTo(this.#current);
    });
    // The pictures stand still, so the wheel over them moves the text.
    root.querySelector("#figure").addEventListener(
      "wheel",
      ({ deltaY, deltaMode, ctrlKey }) => {
        if (!ctrlKey) this.column.scrollBy(0, deltaY * (deltaMode ? 20 : 1));
      },
      { passive: true },
    );
  }

  /** Make a section the current one. It is scrolled to if it is new, or if `fromTheTop` is set. */
  open(name, fromTheTop) {
    if (!this.#isAskedFor) this.#fill();
    if (name === this.#current && !fromTheTop) return;
    this.#current = name;
    this.#passed = 0;
    this.#mark();
    this.keepPlace();
  }

  async #fill() {
    this.#isAskedFor = true;
    try {
      this.column.innerHTML = await this.load();
    } catch {
      this.column.textContent = MISSING;
      this.#isAskedFor = false;
      return;
    }
    this.#sections = [...this.column.querySelectorAll("[data-section]")];
    for (const article of this.column.children) this.#list(article);
    this.#mark();
    this.keepPlace();
  }

  /** Add an article to the table of contents. */
  #list(article) {
    const chapter = make(this.root.querySelector("#contents nav"), "div");
    make(chapter, "b", { textContent: article.querySelector("h2").textContent });
    for (const section of article.querySelectorAll("[data-section]")) {
      const { textContent } = section.querySelector("h3");
      make(chapter, "button", { textContent }, { show: section.dataset.section });
    }
  }

  get #section() {
    return this.#sections.find((section) => section.dataset.section === this.#current);
  }

  #measure() {
    return `${this.column.offsetWidth} ${this.column.offsetHeight}`;
  }

  #beingRead() {
    const line = this.column.scrollTop + READING_LINE * this.column.offsetHeight;
    const isReached = (section) => section.offsetHeight && section.offsetTop <= line;
    return this.#sections.findLast(isReached);
  }

  /** Scroll to where the reader was. */
  keepPlace() {
    const section = this.#section;
    if (section) this.column.scrollTop = section.offsetTop + this.#passed * section.offsetHeight;
  }

  /** The Tab key stops only in the current section, so that it leads on to that one's pictures. */
  #mark() {
    const current = this.#section;
    for (const section of this.#sections) {
      section.classList.toggle("current", section === current);
      for (const stop of section.querySelectorAll(STOPS))
        stop.tabIndex = section === current ? 0 : -1;
    }
    for (const button of this.root.querySelectorAll("#contents button"))
      button.setAttribute("aria-current", button.dataset.show === this.#current ? "page" : "false");
    const figure = current?.querySelector("figure")?.cloneNode(true);
    this.root.querySelector("#still").replaceChildren(figure ?? "");
  }
}
