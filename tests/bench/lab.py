"""The lab's charts in the real page: how soon they show, how fast they fill, and how long a gesture
waits meanwhile.
"""

import random
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from figure8.builder.python import read_tree
from figure8.builder.source import SOURCE
from tests.browser.checks import CHART_DATA
from tests.browser.host import Host
from tests.browser.smoke import ANSWER_TIMES

from .interaction import PROBES, click_times, drag
from .loading import fresh_visitor, marks, site
from .report import report

RUNS = 3

TABLE_RELEASE = "6d320f1"
"""The baseline: a release whose lab fills a table from the same 3,000 trips, and from 40 drives."""


def released_site():
    with TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", TABLE_RELEASE], cwd=SOURCE)
        subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
        subprocess.run([sys.executable, "build.py"], cwd=folder, check=True)
        return read_tree(Path(folder, "dist"))


def table_time(host):
    """Seconds until the table's note counts the last hundred of its trips."""
    with fresh_visitor(host) as visitor:
        marks(visitor, "panel")
        began = time.perf_counter()
        visitor.page.click("[data-tab=lab]")
        visitor.page.wait_for_function("/2,9\\d\\d trips/.test(planners.textContent)", polling=100)
        return time.perf_counter() - began


def one_run(host):
    with fresh_visitor(host) as visitor:
        page, found = visitor.page, {"ready": marks(visitor, "panel")["ready"] / 1000}
        page.evaluate(PROBES)
        page.evaluate(ANSWER_TIMES)
        began = time.perf_counter()
        page.click("[data-tab=lab]")
        page.get_by_role("combobox", name="Trips").select_option("3,000")
        page.wait_for_function(f"({CHART_DATA})(['lab', 'crashes', 2]).x.length", polling=50)
        found["first"] = time.perf_counter() - began
        counted = f"({CHART_DATA})(['lab', 'crashes', 2]).words.some((w) => w.includes('3,000'))"
        page.wait_for_function(counted, polling=100)
        found["filled"] = time.perf_counter() - began
        found["step"] = max(page.evaluate("waits")) / 1000
        found["click"] = max(click_times(visitor, random.Random(8), 10)) / 1000
        visitor.press("Planner").finish_work()
        found["plain drag"] = drag(visitor, "flat", (1.2, 0.3), (2.7, 1.8))[0]
        found["drag"] = drag(visitor.drawer("compare"), "flat", (1.2, 0.3), (2.7, 1.8))[0]
        return found


def measure():
    with Host(site(), compress=True) as host, Host(released_site()) as released:
        runs = [one_run(host) | {"table": table_time(released)} for _ in range(RUNS)]
        scripts = {
            (p, size) for p, size in host.sent if p.endswith(("panel.min.js", "widgets.min.js"))
        }
    s = {name: median(run[name] for run in runs) for name in runs[0]}
    first, filled = s["first"] / s["ready"], s["filled"] / s["table"]
    report("download on first use", f"{sum(size for _, size in scripts) / 1e6:.2f} MB")
    report("to a first chart with points", f"{s['first']:.2f} s, {first:.2f}× ready", first <= 1)
    text = f"{s['filled']:.1f} s, {filled:.2f}× the {s['table']:.1f} s of {TABLE_RELEASE}"
    report("3,000 trips of every planner", text, filled <= 0.4)
    for name, words in (("step", "longest answer of Python"), ("click", "slowest of ten clicks")):
        wait = s[name] / s["ready"]
        report(words, f"{1000 * s[name]:.0f} ms, {wait:.2f}× ready", wait <= 0.2)
    report(
        "drag with the bars",
        f"{s['drag']:.0f} a second, {s['drag'] / s['plain drag']:.2f}× without",
    )
