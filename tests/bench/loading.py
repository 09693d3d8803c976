"""Cold and repeat loads, against a bare worker that only starts stock Pyodide."""

from contextlib import contextmanager
from functools import cache
from statistics import median

from playwright.sync_api import sync_playwright

from figure8.builder import pins
from figure8.builder.fetch import npm_files
from figure8.builder.site import build_site
from tests.browser.host import Host, gzipped
from tests.browser.visitor import DESKTOP, Visitor, launch

from .report import report

RUNS = 9
STOCK = {
    "index.html": b"""<!doctype html><script>
      new Worker("worker.js", { type: "module" }).onmessage = () => performance.mark("stock");
    </script>""",
    "worker.js": b"""import { loadPyodide } from "./pyodide.mjs";
      await loadPyodide();
      postMessage(1);""",
}

site = cache(build_site)


@contextmanager
def fresh_visitor(host):
    """A new browser, so that nothing is cached or compiled."""
    with sync_playwright() as playwright:
        browser = launch(playwright)
        visitor = Visitor(browser.new_context(**DESKTOP), host)
        visitor.page.wait_for_timeout(1000)  # let the browser finish starting
        yield visitor
        browser.close()


def marks(visitor, last):
    """Milliseconds to each mark. It waits without polling, which would slow what it measures."""
    visitor.open(until=None)
    return visitor.page.evaluate(
        """(last) => new Promise((done) => new PerformanceObserver(() => {
          const entries = ["mark", "paint"].flatMap((type) => performance.getEntriesByType(type));
          const times = Object.fromEntries(entries.map((entry) => [entry.name, entry.startTime]));
          if (last in times) done(times);
        }).observe({ type: "mark", buffered: true }))""",
        last,
    )


def cold_loads(bits_per_second, runs):
    stock_files = npm_files(pins.PYODIDE) | STOCK
    for data in [*stock_files.values(), *site().values()]:
        gzipped(data)
    found = []
    with (
        Host(stock_files, True, bits_per_second) as stock,
        Host(site(), True, bits_per_second) as ours,
    ):
        for _ in range(runs):
            with fresh_visitor(stock) as visitor:
                baseline = marks(visitor, "stock")
            with fresh_visitor(ours) as visitor:
                found.append(baseline | marks(visitor, "panel"))
    return {name: median(run[name] for run in found) for name in found[0]}


def measure():
    ms = cold_loads(None, RUNS)
    ready, plot = ms["ready"] / ms["stock"], ms["first-plot"] / ms["ready"]
    report("stock Pyodide in a bare worker", f"{ms['stock']:.0f} ms")
    report("first paint", f"{ms['first-contentful-paint']:.0f} ms")
    report("first-plot", f"{ms['first-plot']:.0f} ms, {plot:.2f}× ready", plot <= 0.6)
    report("ready", f"{ms['ready']:.0f} ms, {ready:.2f}× stock", ready <= 0.73)
    report("Panel live", f"{ms['panel']:.0f} ms")
    ms = cold_loads(20e6, 1)
    names = ("stock", "first-contentful-paint", "first-plot", "ready", "panel")
    report("at 20 Mbit/s", ", ".join(f"{name} {ms[name]:.0f} ms" for name in names))

    with Host(site(), compress=True) as host, fresh_visitor(host) as visitor:
        release = host.hold(
            "more.bin"
        )  # Panel follows it. If `ready` needed either, this would hang
        marks(visitor, "ready")
        early = sum(size for _, size in host.sent) / 1e6
        release()
        visitor.wait("panel").page.evaluate("navigator.serviceWorker.ready")
        total = sum(size for _, size in host.sent) / 1e6
        report("download before ready", f"{early:.2f} MB", early <= 7)
        report("download in all", f"{total:.2f} MB", total <= 10.5)
        host.sent.clear()
        again = marks(visitor, "panel")
        # The browser checks sw.js for updates by itself, and does not always ask conditionally.
        check = sum(size for path, size in host.sent if path == "sw.js")
        size = sum(size for _, size in host.sent) - check
        text = f"{size} bytes, and {check} of sw.js; ready in {again['ready']:.0f} ms"
        report("second visit", text, size == 0)
