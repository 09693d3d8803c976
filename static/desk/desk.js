// The view in which visitors write planners. Their code goes to the runner and nowhere else.
// Python gets only what came of it, and app/desk/readout.py says what to show.

import { contentOf } from "../js/files.js";
import { save } from "../js/share.js";
import { Editor } from "./editor.js";
import { asFile, connectOpening } from "./files.js";
import { MARKUP } from "./markup.js";
import { listRungs } from "./rungs.js";
import { Runner } from "./runner.js";
import { keep, kept } from "./shelf.js";

const NOT_KEPT = "This browser keeps nothing. Use Save.";
const EDITED = "Edited since it last ran.";
const AFTER_THE_CHECK = "\n— For the query on show —\n";
const SLOW_MS = 300; // a drag's plans are over sooner, and must not make the buttons flicker

export async function openDesk(root, bridge) {
  const sheets = ["prism/layout.css", "desk.css"].map((name) => {
    const link = Object.assign(document.createElement("link"), { rel: "stylesheet" });
    link.href = new URL(name, import.meta.url);
    document.head.append(link);
    return new Promise((onload, onerror) => Object.assign(link, { onload, onerror }));
  });
  await Promise.all(sheets);
  root.querySelector("#board").insertAdjacentHTML("afterbegin", MARKUP);
  return new Desk(root, bridge);
}

class Desk {
  #known = {}; // all that Python has said
  #editors = new Map(); // one for each rung, so that each has its own undo
  #isBusy = false;
  #ran = null; // the code that last ran
  #heading = ""; // goes before the next text that the code prints

  constructor(root, bridge) {
    Object.assign(this, { root, bridge });
    this.part = (id) => root.querySelector(`#${id}`);
    this.runner = new Runner({
      printed: (text) => {
        this.part("printed").append(this.#heading + text);
        this.#heading = "";
      },
      progress: (share) => (this.part("checked").value = share),
    });
    this.runner.prepare();
    const actions = {
      run: () => this.#run(false),
      check: () => this.#run(true),
      stop: () => this.runner.stop("Stopped. Your code is as it was."),
      "start-over": () => this.#replace(this.#known.starter),
      "take-solution": () => this.#replace(this.part("hints").querySelector("pre").textContent),
      "bring-back": () => this.editor.undo(),
      "save-code": (button) => {
        const file = asFile(this.editor.text, this.#known);
        save(button, `planner${this.#known.rung}.py`, file, location.href);
      },
    };
    root.addEventListener("click", ({ target }) => {
      actions[target.id]?.(target);
      if (target.dataset.event) this.#tell({ event: target.dataset.event });
    });
    connectOpening(root, (file) => this.#open(file));
  }

  get editor() {
    return this.#editors.get(this.#known.rung);
  }

  /** Take a reply from Python. */
  show({ desk: news = {}, page }) {
    const isElsewhere = news.rung !== undefined && news.rung !== this.#known.rung;
    if (this.#isBusy && (isElsewhere || (page?.view ?? "code") !== "code"))
      this.runner.stop("Stopped.");
    Object.assign(this.#known, news);
    if (isElsewhere) this.#turnTo(news.rung);
    if (news.result) this.part("result").innerHTML = news.result;
    if (news.hints) this.part("hints").innerHTML = news.hints;
    if (page?.view) this.part("printed").replaceChildren();
    if (news.line !== undefined) this.#markLine();
    if (news.climbed) keep("climbed", this.#known.rung, "yes");
    if (isElsewhere || news.climbed) listRungs(this.part("rungs"), this.#known);
  }

  /** The message that gives Python the routes it wants, in place of the gesture that needs them. */
  async answer(question, gesture) {
    if (!this.#isBusy) this.part("printed").replaceChildren();
    const slow = setTimeout(() => (this.part("stop").disabled = false), SLOW_MS);
    const event = await this.runner.run({ job: "plan", queries: JSON.parse(question).wanted });
    clearTimeout(slow);
    this.part("stop").disabled = !this.#isBusy;
    const { hurried, plot } = JSON.parse(gesture);
    const message = { ...event, kind: "desk", rung: this.#known.rung };
    return JSON.stringify(event.event === "answered" ? { ...message, hurried, plot } : message);
  }

  async #run(checks) {
    if (this.#isBusy) return;
    const { rung, track, robots } = this.#known;
    const tell = (event) => this.#tell(event, rung).catch(() => {});
    const code = (this.#ran = this.editor.text);
    this.#setBusy(true, "Running…");
    this.#showNotes("result");
    await tell({ event: "reset" }); // so that no gesture asks the runner for anything meanwhile
    this.part("printed").replaceChildren();
    const loaded = await this.runner.run({ job: "load", code, track, robots });
    await tell({ ...loaded, checks });
    if (checks && this.#known.isChecking) {
      this.#setBusy(true, "", 0);
      const checked = await this.runner.run({ job: "check" });
      this.#heading = this.part("printed").hasChildNodes() ? AFTER_THE_CHECK : "";
      await tell(checked);
      this.#heading = "";
    }
    this.#setBusy(false, this.#isEdited ? EDITED : "");
    this.#markLine();
    // On a phone the pictures and the result are below the editor. An error's line is not.
    const stays = this.#known.line || this.root.dataset.mode !== "code";
    if (!stays) this.part("notes").scrollIntoView({ block: "nearest" });
    this.runner.prepare();
  }

  #replace(text) {
    if (text === this.editor.text) return;
    this.editor.replace(text);
    if (this.part("status").textContent !== NOT_KEPT) this.#say("The code was replaced.");
    this.part("bring-back").hidden = false;
  }

  get #isEdited() {
    return this.#ran !== null && this.#ran !== this.editor.text;
  }

  #markLine() {
    this.editor.mark(this.#isEdited ? null : this.#known.line);
  }

  #tell(event, rung = this.#known.rung) {
    return this.bridge.send({ ...event, kind: "desk", rung });
  }

  #setBusy(isBusy, words, share = null) {
    const [run, check, stop] = ["run", "check", "stop"].map(this.part);
    if (!isBusy && document.activeElement === stop) run.focus();
    this.#isBusy = run.ariaDisabled = check.ariaDisabled = isBusy;
    stop.disabled = !isBusy;
    this.root.toggleAttribute("data-running", isBusy);
    Object.assign(this.part("checked"), { hidden: share === null, value: share ?? 0 });
    this.#say(words);
  }

  #say(words) {
    this.part("bring-back").hidden = true;
    if (this.part("status").textContent !== words) this.part("status").textContent = words;
  }

  #showNotes(name) {
    this.part("notes").querySelector(`[value=${name}]`).checked = true;
  }

  #turnTo(rung) {
    if (!this.editor) {
      const editor = new Editor(kept("code", rung) ?? this.#known.starter, {
        run: () => this.#run(false),
        leave: () => this.part("run").focus(),
        change: (text) => {
          editor.mark(null);
          this.#say(keep("code", rung, text) ? (this.#isEdited ? EDITED : "") : NOT_KEPT);
        },
      });
      this.#editors.set(rung, editor);
    }
    this.part("editor").replaceChildren(this.editor.element);
    this.part("printed").replaceChildren();
    this.#ran = null;
    this.#say("");
    this.#showNotes("result");
  }

  async #open(file) {
    const { editor } = this;
    const message = { kind: "source", ...(await contentOf(file)) };
    const { source, words } = await this.bridge.send(message);
    if (source !== undefined && editor === this.editor) this.#replace(source);
    if (words) this.#say(words);
  }
}
