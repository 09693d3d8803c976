"""A large track in the real page: zooming, panning, and what must not collide."""

from urllib.parse import quote

import networkx as nx
import numpy as np
import pytest

import figure8
from figure8.charts.track import track_chart

from .checks import marker, near
from .test_devices import swipe
from .visitor import PHONE

pytestmark = pytest.mark.still

WHEEL = figure8.Track([(f"{a}", f"{b}", 25_000) for a, b in nx.wheel_graph(12).edges])
LINK = f"track={quote(str(WHEEL))}&planner=direct"


def window(visitor):
    """The width of what the track's figure shows, and its middle."""
    left, right, bottom, top = visitor.settle().page.evaluate(
        """() => {
          const { x_range: x, y_range: y } = Bokeh.documents[0].get_model_by_name("track");
          return [x.start, x.end, y.start, y.end];
        }"""
    )
    return right - left, np.array([left + right, bottom + top]) / 2


def test_the_wheel_keys_and_buttons_zoom_and_a_drag_pans(visit):
    visitor = visit(LINK).finish_work()
    page, (whole, middle), link = visitor.page, window(visitor), visitor.link
    point = track_chart(WHEEL.network).place(2.4)
    at = np.round(visitor.pixel("track", point))
    page.mouse.move(*at)
    for _ in range(4):
        page.mouse.wheel(0, -100)
        visitor.settle()
    width, before = window(visitor)
    assert width < whole / 3
    near(visitor.pixel("track", point), at, 3)  # it stays under the pointer

    page.mouse.down()
    page.mouse.move(at[0] + 100, at[1], steps=5)
    page.mouse.up()
    near(visitor.settle().pixel("track", point), at + (100, 0), 3)
    assert visitor.link == link
    assert visitor.click("track", point).link != link
    goals = [marker(visitor, "track", "goal", shape) for shape in ("triangle", "square")]
    near(min(goals, key=lambda goal: np.hypot(*(goal - point))), point, whole / 200)

    _, before = window(visitor)
    page.keyboard.press("ArrowUp")
    assert window(visitor)[1][1] > before[1]
    page.keyboard.press("+")
    assert window(visitor)[0] == pytest.approx(width / 1.5)
    page.keyboard.press("0")
    assert window(visitor)[0] == whole
    assert window(visitor.press("Zoom in"))[0] == pytest.approx(whole / 1.5)
    near(window(visitor.press("Fit the whole track"))[1], middle, 0)
    assert visit("track=k4").page.locator(".lens:visible").count() == 0


def test_two_fingers_zoom_and_then_one_pans_instead_of_scrolling(visit):
    visitor = visit(LINK, **PHONE).finish_work()
    page, (whole, middle), link = visitor.page, window(visitor), visitor.link
    x, y = visitor.pixel("track", middle)
    touch = page.context.new_cdp_session(page)
    for step, apart in enumerate(range(15, 50, 5)):
        points = [{"x": x + apart * side, "y": y, "id": side + 1} for side in (-1, 1)]
        kind = "touchMove" if step else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    assert window(visitor)[0] == pytest.approx(whole / 3, rel=0.02)

    swipe(visitor, (x + 30, y + 30), (x + 30, y - 30))
    near(visitor.pixel("track", middle), (x, y - 60), 3)
    assert page.evaluate("[scrollY, visualViewport.scale]") == [0, 1]
    assert visitor.link == link


@pytest.mark.parametrize("tool", ["Robots", "Draw"])
def test_a_pinch_whose_first_finger_leads_changes_nothing_else(visit, tool):
    visitor = visit(f"{LINK}&view=tracks", **PHONE).finish_work().choose(tool)
    (whole, middle), link = window(visitor), visitor.link
    x, y = visitor.pixel("track", middle + (0.42 * whole, 0))
    touch = visitor.page.context.new_cdp_session(visitor.page)
    for kind, *across in [
        ("touchStart", -40),
        ("touchMove", -20),
        ("touchMove", 0),
        ("touchStart", 0, -40),
        ("touchMove", 0, -80),
        ("touchEnd",),
    ]:
        points = [{"x": x + step, "y": y, "id": finger} for finger, step in enumerate(across)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        visitor.settle()
    assert (window(visitor)[0], visitor.link) == (pytest.approx(whole / 2, rel=0.02), link)


def test_the_clearance_slider_takes_the_scale_of_each_track(visitor):
    slider = visitor.drawer("compare").page.get_by_role("slider", name="Clearance")
    for link, clearance in [
        ("track=a-a:4000+a-a:3000&clearance=900", 900),
        ("clearance=0.004", 0.004),
    ]:
        visitor.start_over(link, visitor.page.viewport_size).drawer("compare")
        assert float(visitor.link["clearance"]) == clearance
        assert float(slider.get_attribute("aria-valuenow")) == pytest.approx(clearance, abs=0.05)
