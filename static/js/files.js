// Track files, by the picker or dropped anywhere on the page, and the keys for undo and redo.

const MOST_BYTES = 5_000_001; // one over Python's limit, so that it refuses the file by name

/** A file as part of a message. A folder cannot be read, and goes as an empty file. */
export async function contentOf(file) {
  const reader = new FileReader();
  reader.readAsDataURL(file.slice(0, MOST_BYTES));
  await new Promise((resolve) => (reader.onloadend = resolve));
  return { name: file.name, data: reader.result?.split(",")[1] ?? "" };
}

export function connectFiles(root, send) {
  const open = async (file) => file && send({ kind: "file", ...(await contentOf(file)) });
  const picker = root.querySelector("#picker");
  root.querySelector("#open-file").onclick = () => picker.click();
  picker.onchange = () => {
    open(picker.files[0]);
    picker.value = ""; // so that the same file can be chosen again, once mended
  };

  for (const type of ["dragover", "dragleave", "drop"]) {
    root.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation(); // a notebook has plans of its own for dropped files
      root.toggleAttribute("data-dropping", type === "dragover");
      if (type === "drop") open(event.dataTransfer.files[0]);
    });
  }

  root.addEventListener("keydown", (event) => {
    const key = event.key.toLowerCase();
    const editing =
      root.dataset.mode === "tracks" && !event.target.matches("[type=text], textarea");
    if (!editing || !(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
    event.preventDefault();
    send({
      kind: "control",
      name: key === "y" || event.shiftKey ? "redo" : "undo",
      pressed: true,
      value: "",
    });
  });
}
