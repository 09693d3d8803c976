"""JSON gives no meaning to the order of an object's keys, so the page must give it none."""

import json
import re

import pytest

from app.input.links import VIEWS
from app.session import Session
from figure8.builder.source import SOURCE

from .checks import marker
from .visitor import CODE

pytestmark = pytest.mark.still

OPENING = re.compile(rb'(?<=id="opening">).*?(?=</script>)')

REVERSE_REPLIES = """pyodide.runPython(`
import json, app.session
def backwards(reply, encode=app.session.encode):
    return json.dumps(json.loads(encode(reply), object_pairs_hook=lambda pairs: dict(pairs[::-1])))
app.session.encode = backwards
`)"""
ON_SHOW = """() => ({
  buttons: [...document.querySelectorAll("#back, #next")]
    .map((button) => button.dataset.show),
  casts: [...document.querySelectorAll(".cast")]
    .flatMap((canvas) => (canvas.offsetWidth ? canvas.toDataURL() : [])),
})"""


def reverse_opening(found):
    """Bokeh's own format defines each model where it first occurs, so the figures stay as is."""
    backwards = json.loads(found[0], object_pairs_hook=lambda pairs: dict(pairs[::-1]))
    backwards["figures"] = json.loads(found[0])["figures"]
    return json.dumps(backwards).replace("<", "\\u003c").encode()


def on_show(visitor):
    visitor.start_over("", visitor.page.viewport_size, "reduce")
    visitor.seek(0).hover("flat", marker(visitor, "flat", "start"))  # so that two groups overlap
    shapes = [
        visitor.shapes(plot, kind) for plot in ("track", "flat") for kind in ("lines", "marks")
    ]
    return visitor.page.evaluate(ON_SHOW) | {"shapes": shapes}


def test_the_page_works_with_all_keys_in_reverse_order(visitor, arrive, host, site):
    host.files = site | {"index.html": OPENING.sub(reverse_opening, site["index.html"])}
    other = arrive().open()
    other.page.workers[0].evaluate(REVERSE_REPLIES)
    assert on_show(other) == on_show(visitor)

    other.page.click("[data-show=code]")
    other.page.fill(CODE, "def plan(start, goal):\n    return 7, [start, goal]")
    other.page.click("#run")
    other.page.wait_for_selector("html[data-instruction='7']")  # the visitor's planner answered


def listed_in(script, name):
    return json.loads(re.search(rf"{name} = (\[.*\]);", (SOURCE / script).read_text("utf-8"))[1])


def test_the_page_lists_every_layer_and_group_that_python_sends():
    """The page paints them in the order of its own lists, and would skip any other."""
    layers, groups = [], set()
    for view in ("plan&start=A0.3,B0.15,B0.7", *VIEWS):
        message = json.dumps({"kind": "open", "link": f"view={view}"})
        for plot in json.loads(Session().answer(message))["plots"].values():
            layers.append(list(plot["layers"]))
            groups.update(plot["cast"])
    assert layers == [listed_in("static/js/shapes.js", "LAYERS")] * len(layers)
    assert {*groups, "held"} == set(listed_in("static/js/cast.js", "GROUPS"))
