// A planner as a .py file: saving one, and opening one by the picker or by a drop.

/** The code as a file that names its own track and robots, so that `figure8 check` needs no flags. */
export function asFile(code, { track, robots }) {
  const settings = { TRACK: `"${track}"`, ROBOTS: robots };
  const isSet = (name) => new RegExp(`^(\\w+, *)*${name}\\b[\\w, :]*=(?!=)`, "m").test(code);
  const missing = Object.entries(settings).filter(([name]) => !isSet(name));
  const lines = missing.map(([name, value]) => `${name} = ${value}\n`).join("");
  return new Blob([code, lines && `\n${lines}`], { type: "text/x-python" });
}

export function connectOpening(root, open) {
  const picker = root.querySelector("#code-picker");
  root.querySelector("#open-code").onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files[0]) open(picker.files[0]);
    picker.value = "";
  };
  const onDrop = (event) => {
    const [file] = event.dataTransfer.files;
    if (root.dataset.mode !== "code" || !file?.name.toLowerCase().endsWith(".py")) return;
    event.preventDefault();
    event.stopImmediatePropagation(); // any other file is taken for a track
    root.removeAttribute("data-dropping");
    open(file);
  };
  addEventListener("drop", onDrop, true);
}
