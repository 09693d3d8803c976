// One rung's code: its editor, kept in step with the browser's storage, which other tabs share.

import { Editor } from "./editor.js";
import { keep, keepVersion, kept } from "./shelf.js";

export class Draft {
  #stored; // the text in storage when this tab last looked
  #isEditedHere = false; // since it last followed another tab

  /** `on` has the editor's `run()` and `leave()`, and `change(words)`, which may bring news. */
  constructor(rung, starter, on) {
    Object.assign(this, { rung, starter, on });
    this.#stored = kept("code", rung) ?? starter;
    this.editor = new Editor(this.#stored, { ...on, change: (text) => this.#store(text) });
  }

  /** Put other code in the editor. Returns whether the old code was kept as a version. */
  replace(text) {
    const wasKept = this.#keepVersion(this.editor.text, false);
    this.editor.replace(text);
    return wasKept;
  }

  /** Show the stored text, if another tab has changed it. */
  follow() {
    const text = kept("code", this.rung) ?? this.#stored;
    if (text === this.#stored) return;
    const wasKept = this.#isEditedHere && this.#keepVersion(this.editor.text, true);
    this.#stored = text;
    this.#isEditedHere = false;
    this.editor.reset(text);
    this.on.change(`Another tab changed this code.${wasKept ? " See Versions for yours." : ""}`);
  }

  #store(text) {
    if (text === this.#stored) return;
    // The news of another tab's change can be late, or missed while this page was frozen.
    const other = kept("code", this.rung) ?? this.#stored;
    const wasKept = other !== this.#stored && this.#keepVersion(other, true);
    keep("code", this.rung, (this.#stored = text));
    this.#isEditedHere = true;
    this.on.change(wasKept ? "Another tab had changed this code. See Versions for that." : "");
  }

  #keepVersion(text, byTab) {
    const isWork = text !== this.starter && text.trim() !== "";
    if (isWork) keepVersion(this.rung, text, byTab);
    return isWork;
  }
}
