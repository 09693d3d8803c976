// The visitor's work, kept in their browser. docs/formats.md has the keys.

const keyOf = (name, rung) => `figure8 ${name} ${rung}`;

/** Null if nothing is kept, or the browser allows no storage. */
export function kept(name, rung) {
  try {
    return localStorage.getItem(keyOf(name, rung));
  } catch {
    return null;
  }
}

/** Returns whether the browser took it. */
export function keep(name, rung, text) {
  try {
    localStorage.setItem(keyOf(name, rung), text);
    return true;
  } catch {
    return false;
  }
}

/** The code as a file that names its own track and robots, so that `figure8 check` needs no flags. */
export function asFile(code, { track, robots }) {
  const settings = { TRACK: `"${track}"`, ROBOTS: robots };
  const isSet = (name) => new RegExp(`^(\\w+, *)*${name}\\b[\\w, :]*=(?!=)`, "m").test(code);
  const missing = Object.entries(settings).filter(([name]) => !isSet(name));
  const lines = missing.map(([name, value]) => `${name} = ${value}\n`).join("");
  return new Blob([code, lines && `\n${lines}`], { type: "text/x-python" });
}
