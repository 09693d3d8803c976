// The code editor. The builder puts prism-code-editor's files in ./prism/.

import { createEditor } from "./prism/index.js";
import { defaultKeymap, editHistory, editorCommands } from "./prism/extensions/commands/index.js";
import { cursorPosition } from "./prism/extensions/cursor/index.js";
import { getLineBefore, insertText } from "./prism/utils/index.js";
import { indentUnit, nextIndent } from "./indenting.js";
import "./prism/languages/python.js";
import "./prism/prism/languages/python.js";

/** The package's own rounds an indent down to whole levels, and never ends a block. */
function newLine(prism) {
  const [start, end] = prism.getSelection();
  const indent = nextIndent(getLineBefore(prism.value, start), indentUnit(prism.value));
  insertText(prism, `\n${indent}`, start, end);
  prism.extensions.cursor.scrollIntoView();
  return true;
}

export class Editor {
  /** `on` has `change(text)`, `run()` and `leave()`. */
  constructor(value, on) {
    // "8+" is the package's way to write Shift.
    const keys = {
      ...defaultKeymap,
      Enter: newLine,
      "8+Enter": newLine,
      "Mod+Enter": () => (on.run(), true),
    };
    const options = { language: "python", value, tabSize: 4 };
    this.prism = createEditor(
      null,
      options,
      editorCommands(keys, []),
      editHistory(),
      cursorPosition(),
    );
    this.element = this.prism.container;
    this.prism.keyCommandMap.Escape = () => (on.leave(), true);
    this.prism.on("update", on.change);
    const { textarea } = this.prism;
    this.element.addEventListener("keydown", () => this.#matchIndents(), true);
    textarea.ariaLabel = "Your planner, in Python";
    textarea.setAttribute("aria-describedby", "keys");
    textarea.setAttribute("autocorrect", "off");
    this.element.translate = false;
  }

  get text() {
    return this.prism.value;
  }

  /** As one step that Undo takes back. */
  replace(text) {
    insertText(this.prism, text, 0, this.text.length, 0);
    this.element.scrollTop = 0;
  }

  /** Without taking the focus, and with nothing left to undo. */
  reset(value) {
    this.prism.setOptions({ value });
  }

  undo() {
    this.prism.textarea.focus();
    this.prism.extensions.history.go(-1);
  }

  /** Make Tab and Backspace use the code's own indent. */
  #matchIndents() {
    const unit = indentUnit(this.text);
    const insertSpaces = unit !== "\t";
    this.prism.setOptions({ insertSpaces, tabSize: insertSpaces ? unit.length : 4 });
  }

  /** Mark the line of an error, counted from 1, or none. */
  mark(number) {
    this.element.querySelector(".at-fault")?.classList.remove("at-fault");
    const line = number ? this.prism.lines[number] : null;
    line?.classList.add("at-fault");
    if (line) this.element.scrollTop = line.offsetTop - this.element.clientHeight / 2;
  }
}
