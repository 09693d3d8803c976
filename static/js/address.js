// The address bar: it holds the link that Python writes, with one history entry for each gesture.
// The entry's state has what the link lacks, so that Back and a reload lose nothing: the `whole`
// link if its track is too long, and what app/input/history.py puts `aside`.

const QUIET_MS = 200; // browsers refuse to rewrite the address many times a second
const TOO_LONG =
  "This track is too long for a link. Save it under Other tracks, and send the file.";
const embedded = document.documentElement.hasAttribute("data-embed");

/** The message that opens the current entry of the history. */
export function currentEntry() {
  return {
    kind: "open",
    link: history.state?.whole ?? location.search,
    kept: !!history.state?.whole,
    aside: history.state?.aside ?? "",
  };
}

export class Address {
  #withheld = "";
  #link = null;
  #whole = "";
  #aside = "";
  #stroke = null;
  #timer = 0;
  #travelledAt = 0;

  constructor(send) {
    addEventListener("popstate", () => {
      clearTimeout(this.#timer);
      this.#timer = 0;
      this.#travelledAt = performance.now();
      send(currentEntry());
    });
  }

  /** Note the reply to a message. Its parts are missing if they have not changed. */
  update({ link, whole, aside, withheld }, { message, stroke, time }) {
    this.#withheld = withheld ?? this.#withheld;
    const opening = message.kind === "open";
    if (!link && whole === undefined && aside === undefined && !opening) return;
    const repeats = message.sliding || message.kind === "drag" || message.kind === "nudge";
    // Scrolling through the guide makes no entries, or Back would have to undo it section by section.
    const continuing = repeats && (stroke === this.#stroke || message.kind === "show");
    if (!continuing && this.#timer) this.#write("replaceState");
    this.#link = link ?? this.#link;
    this.#whole = whole ?? this.#whole;
    this.#aside = aside ?? this.#aside;
    this.#stroke = stroke;
    if (time < this.#travelledAt) return; // the user has since gone to another entry
    if (continuing) this.#timer ||= setTimeout(() => this.#write("replaceState"), QUIET_MS);
    // In an iframe, new entries would take over the Back button of the page around it.
    else this.#write(opening || embedded ? "replaceState" : "pushState");
  }

  /** Why the link should not be passed on. Empty if it opens what is on show. */
  get refusal() {
    return this.#withheld || (this.#whole && TOO_LONG);
  }

  /** The full address of what is on show. */
  href(embed = false) {
    const search = this.#link ? `?${this.#link}` : location.search || "?";
    return new URL(search + (embed ? "&embed=1" : ""), location.href).href;
  }

  #write(method) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    try {
      const state = { whole: this.#whole || undefined, aside: this.#aside };
      history[method](state, "", this.href(embedded));
    } catch {
      // Too many changes at once, or a sandboxed frame. The next change writes it again.
    }
  }
}
