// The view in which visitors write planners. Their code goes to the runner and nowhere else.
// Python gets only what came of it, and app/code_editor/readout.py says what to show.

import { contentOf } from "../js/files.js";
import { save } from "../js/share.js";
import { Draft } from "./draft.js";
import { asFile, connectOpening, isCtrlS } from "./files.js";
import { MARKUP } from "./markup.js";
import { listRungs } from "./rungs.js";
import { Runner } from "./runner.js";
import { isKeeping, keep } from "./shelf.js";
import { listVersions } from "./versions.js";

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
  root.querySelector("#views").insertAdjacentHTML("afterbegin", MARKUP);
  return new Desk(root, bridge);
}

class Desk {
  #known = {}; // all that Python has said
  #drafts = new Map(); // one for each rung, so that each has its own undo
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
    addEventListener("keydown", (event) => {
      if (!isCtrlS(event) || root.dataset.mode !== "code") return;
      event.preventDefault();
      if (!event.repeat) this.part("save-code").click();
    });
    // A page that Back brings out of the browser's cache has missed the other tabs' news.
    for (const type of ["storage", "pageshow"]) addEventListener(type, () => this.#follow());
  }

  get draft() {
    return this.#drafts.get(this.#known.rung);
  }

  get editor() {
    return this.draft.editor;
  }

  /** Take a reply from Python. */
  show({ desk: news = {}, page, source, words }) {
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
    if (isElsewhere || news.climbed) this.#showKept();
    if (source !== undefined) this.#replace(source);
    if (words) this.#say(words);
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
    const wasKept = this.draft.replace(text);
    this.#say(wasKept ? "Your old code is under Versions." : "The code was replaced.");
    this.part("bring-back").hidden = false;
    this.#showKept();
  }

  #follow() {
    for (const draft of this.#drafts.values()) draft.follow();
    if (this.draft) this.#showKept();
  }

  /** Show what the browser's storage holds, and whether it works. */
  #showKept() {
    listRungs(this.part("rungs"), this.#known);
    listVersions(this.part("versions"), this.#known.rung, (text) => this.#replace(text));
    this.part("not-kept").hidden = isKeeping();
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
    if (!this.draft) {
      const draft = new Draft(rung, this.#known.starter, {
        run: () => this.#run(false),
        leave: () => this.part("run").focus(),
        change: (news) => {
          draft.editor.mark(null);
          if (draft !== this.draft) return;
          this.#say(news || (this.#isEdited ? EDITED : ""));
          if (news) this.#showKept();
          else this.part("not-kept").hidden = isKeeping();
        },
      });
      this.#drafts.set(rung, draft);
    }
    this.part("editor").replaceChildren(this.editor.element);
    this.part("printed").replaceChildren();
    this.#ran = null;
    this.#say("");
    this.#showNotes("result");
  }

  /** Python reads the file, and `show` gets its text. So does a planner that is dropped anywhere. */
  async #open(file) {
    this.bridge.send({ kind: "source", ...(await contentOf(file)) });
  }
}
