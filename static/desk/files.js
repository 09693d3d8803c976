// A planner as a .py file: saving one, and opening one by the picker.

const STRINGS_AND_COMMENTS = /("""|''')(?:\\.|[^\\])*?\1|(["'])(?:\\.|[^\\\n])*?\2|#[^\n]*/gs;
const CODING_LINE = /^((?:[ \t]*(?:#.*)?\n)??[ \t]*#.*?coding[:=][ \t]*)[-\w.]+/;

/** The code as a file that names its own track and robots, so that `figure8 check` needs no flags. */
export function asFile(code, { track, robots }) {
  const bare = code.replace(STRINGS_AND_COMMENTS, "");
  const lines = Object.entries({ TRACK: `"${track}"`, ROBOTS: robots }).map(([name, value]) => {
    if (new RegExp(`^(?=\\S).*\\b${name}\\b`, "m").test(bare)) return "";
    // An indented line may set it for the whole file, or only for a function.
    const maybe = new RegExp(`\\b${name}\\b`).test(bare);
    return `${name} = ${maybe ? `globals().get("${name}", ${value})` : value}\n`;
  });
  const settings = lines.join("");
  const text = code.replace(CODING_LINE, "$1utf-8"); // which a Blob always is
  return new Blob([text, settings && `\n${settings}`], { type: "text/x-python" });
}

export function connectOpening(root, open) {
  const picker = root.querySelector("#code-picker");
  root.querySelector("#open-code").onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files[0]) open(picker.files[0]);
    picker.value = "";
  };
}

/** Or ⌘S. On a keyboard without Latin letters, it is the key in the place of S. */
export function isCtrlS({ ctrlKey, metaKey, altKey, key, code }) {
  const isS = /^[ -~]$/.test(key) ? key.toLowerCase() === "s" : code === "KeyS";
  return (ctrlKey || metaKey) && !altKey && isS;
}
