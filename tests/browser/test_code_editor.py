"""Writing a planner in the page, by real keys."""

import json
import subprocess
import sys

import pytest

from app.code_editor.exercises import EXERCISES
from figure8.charts.eight import loops

from .checks import markers_at
from .test_devices import serious_violations
from .test_hosts import forget_http_cache, returning
from .visitor import CODE, PHONE

pytestmark = pytest.mark.still

ENDLESS = "def plan(start, goal):\n    print('<b>round</b>')\n    while True:\n        pass\n"
STRAIGHT = "def plan(start, goal):\n    return 1, [start, goal]\n"


def done(visitor):
    visitor.page.wait_for_selector("html:not([data-running])", state="attached")
    return visitor.settle().page.inner_text("#result")


def run(visitor, code=None, button="#run"):
    if code is not None:
        visitor.page.fill(CODE, code)
    visitor.page.click(button)
    return done(visitor)


def test_a_planner_is_typed_fails_is_mended_and_passes(editor):
    visitor = editor()
    page, keys = visitor.page, visitor.page.keyboard
    page.click(CODE)
    keys.press("Control+a")
    keys.type("def plan(start, goal):\nhere, there = start[0], goal[0]\nreturn 1, [here, thre]")
    keys.press("Control+Enter")
    assert "NameError at line 3" in done(visitor)
    assert page.inner_text(".at-fault").strip() == "return 1, [here, thre]"
    assert page.locator("#editor .keyword").all_inner_texts() == ["def", "return"]

    for key in ("ArrowLeft", "ArrowLeft", "ArrowLeft", "e"):
        keys.press(key)
    assert page.locator(".at-fault").count() == 0
    keys.press("Escape")
    keys.press("Enter")
    assert "instruction 1" in done(visitor) and float(visitor.data("duration")) == pytest.approx(
        0.35
    )
    assert "A jump" in run(visitor, button="#check")
    assert visitor.seek(0.5).painted("track", "twin")

    page.focus(CODE)
    for key in ("Control+End", "ArrowUp", "End"):
        keys.press(key)
    keys.type(
        "\nif abs((there - here) % 1 - 0.5) < 1e-9:\nreturn 2, [here, (here + 0.25) % 1, there]"
    )
    keys.type("\n# a tie")
    assert "there]\n    # a tie\n" in page.input_value(CODE)
    assert run(visitor, button="#check").startswith("Passed")
    assert page.get_attribute("#rungs .climbed", "value") == "1"
    assert "here" not in page.url

    page.focus(CODE)
    mended = page.input_value(CODE)
    keys.press("Control+z")
    assert page.input_value(CODE) != mended
    keys.press("Control+Shift+z")
    assert page.input_value(CODE) == mended
    visitor.press("Next: one robot on the figure eight")
    assert (visitor.link["rung"], page.input_value(CODE)) == ("2", EXERCISES[1].starter)


def test_a_drag_goes_through_the_visitors_function(editor):
    visitor = editor(2)
    run(visitor, "def plan(s, g):\n    print(round(g[0], 1))\n    return 7, [s, 0.4, s, g]")
    visitor.drag("track", loops.place(1.65), loops.place(1.2))
    assert visitor.data("instruction") == "7"
    assert float(visitor.data("duration")) == pytest.approx(0.7, abs=0.01)
    assert visitor.page.text_content("#printed") == "1.2\n"
    markers_at(visitor.seek(1), "track", loops.place(1.2))


def test_stop_the_time_limit_and_a_lack_of_memory_lose_neither_the_page_nor_the_code(editor):
    visitor = editor()
    page = visitor.page
    page.fill(CODE, ENDLESS)
    page.click("#run")
    page.wait_for_selector("#printed:has-text('<b>round</b>')")
    page.click("#stop")
    assert ("topped" in done(visitor), page.input_value(CODE)) == (True, ENDLESS)

    catch_the_limit = """() => {
      const plain = setTimeout;
      setTimeout = (job, ms, ...rest) => {
        if (ms === 10000) window.ring = job;
        return plain(job, ms, ...rest);
      };
      return 0;
    }"""
    page.evaluate(catch_the_limit)
    page.fill(CODE, ENDLESS.replace("round", "again"))  # The last run's output is still on show.
    page.click("#check")
    page.wait_for_selector("#printed:has-text('<b>again</b>')")
    page.evaluate("ring()")
    assert "Does a loop never end?" in done(visitor)
    assert "working on:\n\nplan((0.7,), (0.5,))" in done(visitor)

    assert "memory" in run(visitor, "hoard = []\nwhile True:\n    hoard.append(bytes(10**7))")
    assert "instruction 1" in run(visitor, STRAIGHT)
    assert visitor.data("state") == "ready"


def test_each_run_starts_afresh_and_a_check_keeps_what_was_printed(editor):
    visitor = editor()
    code = "import math\nprint(math.pi)\nmath.pi = 3\ndef plan(start, goal):\n    print('no')\n"
    for button, more in (("#run", ""), ("#check", "\n— For the query on show —\nno\n")):
        run(visitor, code, button)
        assert visitor.page.text_content("#printed") == f"3.141592653589793\nno\n{more}"


@pytest.mark.usefixtures("without_panel")
def test_deep_recursion_is_not_blamed_on_memory_that_was_refused_before(arrive):
    code = """import functools, os, sys
sys.stdout.reconfigure(encoding="utf-8")
os.system("echo")
try:
    bytes(10**9)
except MemoryError:
    print("refused")
@functools.cache
def plan(start, goal):
    return plan(start, hash(goal) + 1)
"""
    visitor = arrive().open("view=code")
    visitor.excuse()  # Pyodide writes its own account to the console
    assert "recursed too deeply" in run(visitor, code)
    assert visitor.page.text_content("#printed") == "refused\n"


def test_the_promised_modules_import_and_others_are_said_to_be_left_out(editor):
    visitor = editor()
    uses = """import collections, functools, itertools, math, random, numpy as np
print(collections.Counter("aab"), functools.reduce(max, itertools.chain([1], [2])), math.isqrt(9))
print(random.randint(4, 4), np.median(np.unique([3, 1, 1])), np.round(np.linspace(0, 1, 3)))
"""
    assert "instruction 1" in run(visitor, uses + STRAIGHT)
    assert visitor.page.text_content("#printed").split("\n")[:2] == [
        "Counter({'a': 2, 'b': 1}) 2 3",
        "4 2.0 [0. 0. 1.]",
    ]
    tries = """import numpy as np
for line in "import sqlite3", "import js", "np.random.rand()", "np.linalg.norm(1)":
    try:
        exec(line)
    except Exception as error:
        print(error)
import scipy"""
    words = run(visitor, tries)
    assert "at line 7" in words and "left out of this site" in words
    assert visitor.page.text_content("#printed").count("left out of this site") == 4


def test_a_saved_file_is_checked_as_it_is_and_opens_again(editor, tmp_path):
    visitor = editor()
    page, file = visitor.page, tmp_path / "mine.py"
    page.fill(CODE, STRAIGHT)
    with page.expect_download() as download:
        visitor.press("Save")
    download.value.save_as(file)
    command = [sys.executable, "-m", "figure8", "check", file, "--json"]
    report = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)
    assert (report["track"], report["robots"], report["fault"]["kind"]) == ("circle", 1, "jump")

    def open_file(data):
        file.write_bytes(data)
        with page.expect_file_chooser() as chooser:
            visitor.press("Open…")
        chooser.value.set_files(file)

    open_file("print('é')\r\n".encode("utf-16"))
    page.wait_for_function(f"document.querySelector('{CODE}').value === `print('é')\\n`")
    assert visitor.settle().page.text_content("#printed") == ""
    open_file(b"\x89PNG\0")
    page.wait_for_selector("#status:has-text('mine.py was not opened')")
    page.press(CODE, "Control+z")
    assert page.input_value(CODE) == STRAIGHT
    assert visitor.press("Start over").page.input_value(CODE) == EXERCISES[0].starter
    visitor.press("Undo")
    assert page.input_value(CODE) == STRAIGHT

    open_file("# coding: gbk\n# 路径\n".encode("gbk"))
    page.wait_for_function(f"document.querySelector('{CODE}').value.includes('路径')")

    visitor.press("Other tracks")
    dropped = page.evaluate_handle("""() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["def plan(s, g): ..."], "dropped.txt"));
      return transfer;
    }""")
    page.dispatch_event("#track-card", "drop", {"dataTransfer": dropped})
    page.wait_for_function(f"document.querySelector('{CODE}').value === 'def plan(s, g): ...'")
    assert (visitor.settle().text("notice"), visitor.data("mode")) == ("", "code")


def test_on_a_phone_a_hint_is_tapped_and_the_result_comes_into_view(editor):
    visitor = editor(3, **PHONE)
    page = visitor.page
    page.get_by_role("radio", name="Hints").tap()
    assert not page.get_by_text("It never collides").is_visible()
    page.get_by_text("Hint 1").tap()
    assert page.get_by_text("It never collides").is_visible()
    assert serious_violations(visitor) == []
    page.tap("#check")
    assert "A collision" in done(visitor)
    for part in ("[data-plot=track]", "#result"):
        box = page.locator(part).bounding_box()
        assert 0 < box["y"] < page.locator("#transport").bounding_box()["y"] - box["height"]
    assert serious_violations(visitor) == []


def test_it_loads_on_first_use_keeps_work_runs_nothing_unasked_and_then_works_offline(
    arrive, host, site
):
    visitor = returning(arrive)
    page = visitor.page
    assert [path for path, _ in host.sent if "desk" in path] == []

    visitor.excuse()
    host.faults["desk.bin"] = "missing"
    assert "needs a connection" in visitor.press("Write your own").text("notice")
    assert page.get_attribute("#tabs [aria-current=page]", "data-tab") == "plan"
    host.faults.clear()
    visitor.press("Write your own").page.fill(CODE, "print('ran')\n" + STRAIGHT)
    kept = len(site) - 4  # all but sw.js, .nojekyll and Panel's two scripts
    count = "caches.keys().then(async ([name]) => (await (await caches.open(name)).keys()).length)"
    visitor.until(f"{count}.then((count) => count === {kept})")

    forget_http_cache(visitor)
    host.close()
    visitor.open("view=code").press("Swap")
    assert page.input_value(CODE).startswith("print('ran')")
    assert (page.text_content("#printed"), visitor.data("duration")) == ("", "0")
    assert "instruction 1" in run(visitor)
    assert page.text_content("#printed") == "ran\n"


@pytest.mark.parametrize("unit", ["  ", "\t", "    "])
def test_enter_and_tab_follow_the_codes_own_indent(editor, unit):
    page = editor().page
    page.fill(CODE, f"def plan(start, goal):  # mine\n\n{unit}x = 1")
    page.keyboard.type("\nif x:  # so\nreturn x\ny = 2\n")
    page.keyboard.press("Tab")
    typed = "\n>if x:  # so\n>>return x\n>y = 2\n>>".replace(">", unit)
    assert page.input_value(CODE).endswith(f"x = 1{typed}")
