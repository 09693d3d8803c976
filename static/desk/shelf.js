// The visitor's work, kept in their browser. docs/formats.md has the keys.

const MOST_VERSIONS = 20; // for each rung, and as many again of those that other tabs replaced

const keyOf = (name, rung) => `figure8 ${name} ${rung}`;
const refused = new Map(); // what the browser would not store, which then lasts only for this page

/** Null if nothing is kept. */
export function kept(name, rung) {
  const key = keyOf(name, rung);
  try {
    return refused.get(key) ?? localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** Whatever the browser has refused before is offered again too. */
export function keep(name, rung, text) {
  refused.set(keyOf(name, rung), text);
  for (const [key, value] of refused) {
    try {
      localStorage.setItem(key, value);
      refused.delete(key);
    } catch {
      // It stays in `refused`, and `isKeeping` says so.
    }
  }
}

/** Whether the browser allows storage, and has taken all that was given to `keep`. */
export function isKeeping() {
  try {
    return Boolean(localStorage) && !refused.size;
  } catch {
    return false;
  }
}

/** A rung's earlier code, newest first, each as its `time` and `text`. */
export function versionsOf(rung) {
  try {
    return JSON.parse(kept("versions", rung)).filter(({ text }) => typeof text === "string");
  } catch {
    return [];
  }
}

/** Those that another tab replaced are counted apart, so that they never push the rest out. */
export function keepVersion(rung, text, byTab) {
  const others = versionsOf(rung).filter((version) => version.text !== text);
  const wasByHand = versionsOf(rung).some((version) => version.text === text && !version.byTab);
  const all = [{ time: Date.now(), text, byTab: byTab && !wasByHand }, ...others];
  const oldest = all.filter((version) => version.byTab === all[0].byTab).slice(MOST_VERSIONS);
  keep("versions", rung, JSON.stringify(all.filter((version) => !oldest.includes(version))));
}
