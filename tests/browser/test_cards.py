"""Panel's cards in the real page: Compare planners, and the lab's charts."""

import pytest

import figure8
from figure8.drawing.palette import DARK, LIGHT
from figure8.export import to_table

from .checks import CHART, CHART_PIXEL, chart_data, marker, markers_at
from .test_hosts import forget_http_cache, returning
from .test_media import pixels
from .visitor import PHONE

pytestmark = pytest.mark.still


def measured(visitor, chart="Crashes"):
    """The lab, once it has measured 100 trips of `paper` alone."""
    visitor.card("lab").select("Trips", "100").control("goal_map").uncheck()
    for name in ("taut", "direct", "steady", "shortest", "shared number"):
        visitor.page.get_by_role("checkbox", name=name).uncheck()
    return visitor.choose(chart).finish_work()


def has_colour(locator, colour):
    return (abs(pixels(locator) - list(bytes.fromhex(colour[1:]))).max(axis=2) < 12).any()


def test_the_bars_follow_a_drag_and_each_is_level_with_its_planner(visitor):
    page = visitor.drawer("compare").page
    visitor.drag("flat", marker(visitor, "flat", "goal"), (1.7, 0.2), release=False)
    route, bars = visitor.route, chart_data(page, "compare", "bars", 0)
    for planner, duration, y in zip(bars["planner"], bars["duration"], bars["y"], strict=True):
        assert duration == pytest.approx(figure8.plan(route.start, route.goal, planner).duration)
        box = page.get_by_role("radio", name=planner).locator("..").bounding_box()
        assert (
            0 < page.evaluate(CHART_PIXEL, ["compare", "bars", 0, y])[1] - box["y"] < box["height"]
        )


@pytest.mark.parametrize("device", [{}, PHONE], ids=["mouse", "touch"])
def test_a_tap_on_a_crash_plays_it_where_it_can_be_seen(visit, device):
    visitor = measured(visit("view=lab", **device), "Durations")
    page = visitor.page
    page.get_by_role("button", name="Save CSV").scroll_into_view_if_needed()
    crashes = chart_data(visitor.settle().page, "lab", "durations", 1)
    pixel = page.evaluate(CHART_PIXEL, ["lab", "durations", crashes["x"][0], crashes["y"][0]])
    if device:
        page.touchscreen.tap(*pixel)
    else:
        page.mouse.move(*pixel)
        page.get_by_text(f"Trip {crashes['number'][0]} takes").wait_for()
        page.mouse.click(*pixel)
    page.wait_for_selector("#verdict:has-text('crash')")
    row = figure8.simulate(trips=crashes["number"][0])[-1]
    assert (visitor.link["start"], row["outcome"]) == (row["start"], "crashed")
    assert page.locator("[data-plot=track]").bounding_box()["y"] >= 0
    [ring] = [m for m in visitor.shapes("track", "marks") if m["edge"] == LIGHT["hazard"]]
    markers_at(visitor.seek(1), "track", (ring["x"], ring["y"]))


def test_a_finger_on_a_chart_scrolls_the_page(visit):
    page = visit("view=lab", **PHONE).card("lab").page
    box = page.get_by_role("img", name="Crash rate").bounding_box()
    touch = page.context.new_cdp_session(page)
    for kind, up in [("touchStart", 0), *(("touchMove", 25 * k) for k in range(1, 6))]:
        point = {"x": 200, "y": box["y"] + 30 - up}
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert page.wait_for_function("scrollY > 50")


def test_the_keyboard_alone_measures_plays_and_saves_trips(visit):
    visitor = measured(visit("view=lab"))
    page, keys = visitor.page, visitor.page.keyboard
    page.get_by_role("radio", name="Crashes").focus()
    keys.press("ArrowRight")
    for role, name, key in [
        ("combobox", "Planner", "ArrowDown"),
        ("combobox", "Sensor error", "ArrowDown"),
        ("slider", "Clearance", "ArrowRight"),
        ("button", "Play a", "Enter"),
    ]:
        visitor.finish_work().tab_to(page.get_by_role(role, name=name))
        keys.press(key)
    page.wait_for_selector("#verdict:has-text('Trip')")
    visitor.tab_to(page.get_by_role("button", name="Save CSV"))
    with page.expect_download() as saving:
        keys.press("Space")
    rows = figure8.simulate("taut", error=0.015, trips=100, clearance=0.11)
    assert saving.value.suggested_filename == "figure8-trips.csv"
    assert saving.value.path().read_text() == to_table(rows)


def test_the_charts_take_the_pages_colours_and_size_and_their_terms_are_defined(visit):
    visitor = measured(visit("view=lab"))
    page, chart = visitor.page, visitor.page.get_by_role("img", name="Crash rate")
    for scheme, colours in (("dark", DARK), ("light", LIGHT)):
        page.emulate_media(color_scheme=scheme)
        visitor.settle().settle()
        assert has_colour(chart, colours["hazard"]) and has_colour(chart, colours["paper"])
    page.set_viewport_size({"width": 1920, "height": 1080})
    size = f"([card, chart]) => {CHART}.model.below[0].axis_label_text_font_size === '18px'"
    page.wait_for_function(size, arg=["lab", "crashes"])
    page.get_by_text("probably").hover()
    assert "95 times in 100" in page.inner_text("#definition")


def test_it_loads_on_first_use_says_so_meanwhile_and_then_works_offline(arrive, host):
    visitor = returning(arrive)
    page = visitor.page
    assert [
        path for path, _ in host.sent if path.endswith(("panel.min.js", "widgets.min.js"))
    ] == []

    visitor.excuse()
    host.faults["bokeh-widgets.min.js"] = "missing"
    visitor.press("Stability lab").page.wait_for_selector("text=could not be downloaded")
    host.faults.clear()
    release = host.hold("bokeh-widgets.min.js")
    page.get_by_role("button", name="Try again").click()
    assert "Loading Panel" in page.inner_text("#planners-card")
    assert visitor.click("flat", (1.5, 0.5)).link["goal"] == "B0.5,A0.5"
    release()
    visitor.card("lab").until("""async () => {
      const { assets } = JSON.parse(build.textContent);
      const kept = ["bokeh-widgets.min.js", "panel.min.js"].map((n) => caches.match(assets[n].url));
      return (await Promise.all(kept)).every(Boolean);
    }""")

    forget_http_cache(visitor)
    host.close()
    assert visitor.open().drawer("compare").choose("taut").link["planner"] == "taut"
