"""What static/js/bokeh.js relies on in BokehJS, and the page without that file's patches."""

import re
from io import BytesIO
from pathlib import Path

import bokeh
import numpy as np
import pytest
from PIL import Image

from app.panel.plots import plot_document
from figure8.builder import pins
from figure8.builder.source import SOURCE

from .checks import end_is, marker, views_agree

pytestmark = pytest.mark.still

ADAPTER = (SOURCE / "static/js/bokeh.js").read_text("utf-8")

# Each of these expressions must be true of a figure that has not been patched.
USED = {
    "embed_items": "typeof Bokeh.embed.embed_items === 'function'",
    "Bokeh.documents": "Bokeh.documents.includes(figures)",
    "views_manager": "figures.views_manager.roots.includes(view)",
    "Uint32NDArray": "adapter.imageArray(new Uint8Array(24), 2, 3).shape.join() === '2,3'",
    "check_eq": "signals(() => adapter.replaceData(source, { ...source.data })) === 1",
    "computed_renderer_views": "view.computed_renderer_views.includes(renderer)",
    "events_el": "view.canvas_view.events_el.hasAttribute('tabindex')",
    "create_json_patch": "figures.create_json_patch([]).events.length === 0",
    "is_destroyed": "view.is_destroyed === false",
    "_mask_data = null": "((renderer.glyph._mask_data = null), renderer.glyph.mask_data().count)",
}
# Bokeh must call each of these methods when data changes, or else patching it achieves nothing.
CALLED = [
    "view.throttled_paint",
    "view.repaint",
    "renderer.update_position",
    "renderer.glyph._mask_data",
    *(
        f"renderer.{glyph}_glyph.{method}"
        for glyph in ("decimated", "selection", "nonselection", "muted")
        for method in ("set_data", "set_visuals", "after_visuals", "map_data")
    ),
]

PROBE = """async ([script, json, used, called]) => {
  const adapter = await import(`data:text/javascript,${encodeURIComponent(script)}`);
  const found = {};
  const attempt = async (name, check) => {
    try {
      found[name] = Boolean(await check());
    } catch (error) {
      found[name] = error.message;
    }
  };
  let figures, view, source, renderer;
  await attempt("embedding", async () => {
    const place = () => document.body.appendChild(document.createElement("div"));
    figures = await adapter.embed(json, place);
    view = Bokeh.index.find_one(figures.get_model_by_name("flat"));
    renderer = view.views.find_one(figures.get_model_by_name("flat-marks"));
    source = renderer.model.data_source;
    return view.ready.then(() => true);
  });
  const signals = (action) => {
    let count = 0;
    source.properties.data.change.connect(() => count++);
    action();
    return count;
  };
  for (const path of called) {
    await attempt(path, () => {
      const [, owner, method] = path.match(/(.*)\\.(.*)/);
      const plain = eval(owner)[method].bind(eval(owner));
      eval(owner)[method] = (...values) => ((found[path] = true), plain(...values));
    });
  }
  await attempt("drawing", async () => {
    const words = { shape: "circle", fill: "red", edge: "red" };
    const painted = new Promise((done) => view.repainted.connect(() => done(true)));
    source.data = Object.fromEntries(source.columns().map((name) => [name, [words[name] ?? 1]]));
    return Promise.race([painted, new Promise((done) => setTimeout(done, 30_000))]);
  });
  for (const [name, code] of Object.entries(used)) await attempt(name, () => eval(code));
  return found;
}"""

# Runs before the page's scripts, and makes BokehJS give another number as its version.
ANOTHER_VERSION = """Object.defineProperty(window, "Bokeh", {
  configurable: true,
  set(real) {
    const value = Object.create(real, { version: { value: "3.999.0" } });
    Object.defineProperty(window, "Bokeh", { value });
  },
})"""

# Bokeh's own throttle has a `stop` method, and its other methods are on prototypes.
PATCHES_IN_USE = """() => {
  const view = Bokeh.index.find_one(Bokeh.documents[0].get_model_by_name("flat"));
  const renderer = view.computed_renderer_views.find(({ glyph }) => glyph);
  return [
    !view.throttled_paint.stop,
    Object.hasOwn(renderer.muted_glyph, "set_data"),
    Object.hasOwn(renderer, "update_position"),
    Object.hasOwn(renderer.glyph, "_mask_data"),
  ];
}"""
HAS_IMAGE = (
    'Bokeh.documents[0].get_model_by_name("flat-backdrop-images").data_source.data.image.length'
)


@pytest.fixture(scope="module")
def found(browser):
    """The result of each check, on a blank page, so that it does not need a site that works."""
    with browser.new_context() as context:
        page = context.new_page()
        page.evaluate(f"void {ANOTHER_VERSION}")
        page.add_style_tag(content="body > div { width: 200px; height: 100px }")
        page.add_script_tag(path=Path(bokeh.__file__).parent / "server/static/js/bokeh.min.js")
        return page.evaluate(PROBE, [ADAPTER, plot_document(), USED, CALLED])


def test_the_patches_are_for_the_pinned_version():
    pinned = next(part.version for part in pins.WHEELS if part.name == "bokeh")
    assert re.search(r'TESTED_VERSION = "(.*)"', ADAPTER)[1] == pinned == bokeh.__version__


@pytest.mark.parametrize("name", ["embedding", "drawing", *USED, *CALLED])
def test_bokehjs_still_has(found, name):
    assert found[name] is True


def screenshot(visitor, plot):
    visitor.page.mouse.move(0, 0)
    visitor.settle().page.wait_for_timeout(100)  # for Bokeh's own throttle
    png = visitor.page.locator(f"[data-plot={plot}]").screenshot()
    return np.array(Image.open(BytesIO(png)).convert("RGB"), int)


def pictures(visitor):
    """Clicks, drags and zooms, and returns screenshots of the plots along the way."""

    viewport = visitor.page.viewport_size
    visitor.start_over("", viewport, "reduce")
    end_is(visitor.click("flat", (1.3, 0.2)), "goal", (1.3, 0.2))
    visitor.drag("flat", marker(visitor, "flat", "start"), (1.7, 0.2))
    end_is(visitor, "start", (1.7, 0.2))
    views_agree(visitor)
    shots = {plot: screenshot(visitor, plot) for plot in ("track", "flat", "chain")}

    ring = "+".join(f"n{k}-n{(k + 1) % 30}" for k in range(30))  # large enough to be zoomed
    visitor.start_over(f"track={ring}&planner=direct", viewport, "reduce")
    shots["whole"] = screenshot(visitor, "track")
    visitor.press("Zoom in")
    return shots | {"zoomed": screenshot(visitor, "track")}


def test_another_version_is_not_patched_and_draws_the_same_pictures(visitor, arrive):
    other = arrive()
    other.page.add_init_script(ANOTHER_VERSION)
    assert other.open().page.evaluate(PATCHES_IN_USE) == [False] * 4
    assert visitor.page.evaluate(PATCHES_IN_USE) == [True] * 4

    plain, patched = pictures(other), pictures(visitor)
    assert np.mean(plain["whole"] != plain["zoomed"]) > 0.01
    for name, picture in plain.items():
        assert np.abs(picture - patched[name]).max() <= 2, name

    other.start_over("view=lab", other.page.viewport_size, "reduce")
    other.page.wait_for_function(HAS_IMAGE)  # the goal map
    with_image = screenshot(other, "flat")
    other.control("goal_map").uncheck()
    assert np.mean(with_image != screenshot(other, "flat")) > 0.2
