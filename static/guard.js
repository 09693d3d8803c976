// Inlined at the top of the page, so it runs even when every other file is missing.
// It starts the worker as early as possible, and turns any failure to load into a message.
// It keeps to the syntax of 2017, so that it can tell an old browser what is wrong.

window.boot = (() => {
  const STALL_SECONDS = 30;
  const BROWSERS = "Please use Safari 16.5, Firefox 121, Chrome 120 or newer.";
  const root = document.documentElement;
  const build = JSON.parse(document.getElementById("build").textContent);
  const boot = { assets: build.assets, worker: null, early: [], fail, expectNews, rest, finish };
  let stallTimer;
  let stalled = false; // whether the failure on show is only a silence, which news can end

  function whenParsed(job) {
    if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", job);
    else job();
  }

  function fail(message, retry = true) {
    if (root.dataset.state === "failed" && !stalled) return;
    stalled = false;
    root.dataset.state = "failed";
    clearTimeout(stallTimer);
    // An old browser can fail in ways that no test here foresees, so its age is named as well.
    showBanner(
      retry ? `${message} ${oldStyles()}`.trim() : message,
      retry && "Try again",
      tryAgain,
    );
  }

  function showBanner(message, label, onclick) {
    whenParsed(() => {
      const banner = document.getElementById("failure");
      banner.hidden = false;
      banner.firstElementChild.textContent = message;
      Object.assign(banner.lastElementChild, { hidden: !label, textContent: label || "", onclick });
    });
  }

  /** `features` says, for each name, whether this browser has it. */
  function firstLacking(features) {
    return Object.keys(features).find((name) => !features[name]);
  }

  /** Without these the page is laid out wrongly, but it may still plan. Empty if it has all. */
  function oldStyles() {
    const lacking = firstLacking({
      "the CSS selector :has()": CSS.supports("selector(:has(a))"),
      "nested CSS": CSS.supports("selector(&)"),
      "the CSS unit lh": CSS.supports("height", "1lh"),
    });
    return lacking ? `This browser lacks ${lacking}, which the page needs. ${BROWSERS}` : "";
  }

  /** The address holds the query, so a reload loses nothing. A bad copy may be cached. */
  async function tryAgain(event) {
    event.target.disabled = true;
    event.target.textContent = "Fetching again…";
    const signal = AbortSignal.timeout(STALL_SECONDS * 1000);
    const refresh = async ({ url }) => (await fetch(url, { cache: "reload", signal })).blob();
    await Promise.allSettled(Object.values(build.assets).map(refresh));
    location.reload();
  }

  /** Fail unless this is called again, or `rest` is, before long. */
  function expectNews(message = "Loading has stalled. Check your connection.") {
    clearTimeout(stallTimer);
    const deadline = Date.now() + STALL_SECONDS * 1000;
    // A timer that fires far too late means that the computer slept, so wait once more.
    stallTimer = setTimeout(() => {
      if (Date.now() > deadline + 5000) return expectNews(message);
      if (root.dataset.state === "failed") return;
      fail(message);
      stalled = true;
    }, STALL_SECONDS * 1000);
  }

  /** Python owes us nothing, though the page may still be loading. */
  function rest() {
    if (!boot.started) return expectNews();
    clearTimeout(stallTimer);
    if (stalled || root.dataset.state === "loading") {
      stalled = false;
      root.dataset.state = "ready";
      document.getElementById("failure").hidden = true;
    }
  }

  function finish() {
    boot.started = true;
    rest();
    const close = () => (document.getElementById("failure").hidden = true);
    if (root.dataset.state === "ready" && oldStyles()) showBanner(oldStyles(), "Close", close);
    performance.mark("ready");
  }

  function onError(event) {
    const url = event.target.src || event.filename;
    // Errors of browser extensions, and any after start-up, are not failures to load.
    if (boot.started || !url || !url.includes("/assets/")) return;
    fail(
      `A script of this site is missing, damaged or of the wrong type (${url.split("/").pop()}).`,
    );
  }

  /** Some hosts serve a folder without its last slash, which sends every relative path astray. */
  async function mendAddress() {
    const { pathname, search, hash } = location;
    if (/(\/|\/index|\.html?)$/i.test(pathname)) return;
    const inside = `${location.origin}${pathname}/`;
    const probe = fetch(inside + build.assets["js/main.js"].url, { method: "HEAD" });
    const type = await probe.then(
      (reply) => reply.headers.get("Content-Type"),
      () => null,
    );
    if (/javascript/.test(type)) history.replaceState(null, "", inside + search + hash);
  }

  function startScripts() {
    const add = (tag, more) =>
      document.head.append(Object.assign(document.createElement(tag), more));
    for (const [name, { url }] of Object.entries(build.assets)) {
      if (name.startsWith("js/")) add("link", { rel: "modulepreload", href: url });
    }
    whenParsed(() => add("script", { type: "module", src: build.assets["js/main.js"].url }));
  }

  function startWorker() {
    boot.worker = new Worker(build.assets["worker/worker.js"].url, { type: "module" });
    boot.worker.onmessage = (event) => boot.early.push(event);
    boot.worker.onerror = (event) => {
      event.preventDefault();
      fail(`The Python worker ${event.message ? `crashed (${event.message})` : "could not load"}.`);
    };
    boot.worker.postMessage({ assets: build.assets, base: location.href });
  }

  async function start() {
    expectNews();
    await mendAddress();
    try {
      startWorker();
      startScripts();
    } catch (error) {
      fail(`This browser could not start a worker for Python (${error.message}).`, false);
    }
  }

  /** The link's parameters, roughly: enough to choose the first paint. Python reads them in full. */
  function glance() {
    const plain = location.search.replace(/%(?:25)*([2-7][\da-f])/gi, (_, code) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    return new URLSearchParams(plain.toLowerCase().replace(/amp;|\\u0026|\\|\?/g, "&"));
  }

  const asked = glance();
  const example = new URLSearchParams(build.example.toLowerCase());
  const differs = ([name, value]) => asked.getAll(name).some((given) => given !== value);
  root.toggleAttribute("data-shared", asked.has("track") || [...example].some(differs));
  root.toggleAttribute(
    "data-embed",
    /^\W*((1|true|yes|on)([\W_]|$)|$)/.test(asked.has("embed") ? asked.get("embed") : "0"),
  );
  addEventListener("error", onError, true);

  const lacking = firstLacking({
    DecompressionStream: self.DecompressionStream,
    "Array.findLastIndex": [].findLastIndex,
  });
  if (location.protocol === "file:") {
    const advice = "Run “python3 build.py --serve”, or put the folder on any web host.";
    fail(`Browsers do not run this page from a file. ${advice}`, false);
  } else if (self.origin === "null") {
    const advice = "Add allow-same-origin to the sandbox attribute of the frame that holds it.";
    fail(`This page is sandboxed, and may not load its own files. ${advice}`, false);
  } else if (typeof WebAssembly !== "object") {
    fail("This page needs WebAssembly, which this browser lacks or has switched off.", false);
  } else if (lacking) {
    fail(`This browser is too old for the page: it lacks ${lacking}. ${BROWSERS}`, false);
  } else {
    start();
  }
  return boot;
})();
