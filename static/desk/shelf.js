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
