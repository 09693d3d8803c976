"""Screens, touch, keyboard and assistive technology."""

from pathlib import Path

import pytest

from app.model.profiles.eight import OPENING
from figure8.charts.eight.ring import Ring
from figure8.drawing.palette import DARK, LIGHT

from .checks import end_is, is_moving, is_still, views_agree
from .visitor import PHONE

AXE = Path(__file__).parent.parent / "tools/node_modules/axe-core/axe.min.js"
PLOTS = ("track", "flat", "chain")


def boxes(visitor):
    return [visitor.page.locator(f"[data-plot={name}]").bounding_box() for name in PLOTS]


def serious_violations(visitor):
    if not visitor.page.evaluate("'axe' in window"):
        visitor.page.evaluate(AXE.read_text() + ";0")
    found = visitor.page.evaluate("axe.run().then((result) => result.violations)")
    serious = [v for v in found if v["impact"] in ("serious", "critical")]
    return [(v["id"], v["nodes"][0]["target"]) for v in serious]


def swipe(visitor, start, end):
    devtools = visitor.page.context.new_cdp_session(visitor.page)
    for step in range(13):
        x, y = (a + (b - a) * step / 12 for a, b in zip(start, end, strict=True))
        kind = "touchMove" if step else "touchStart"
        devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y}]})
    devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    return visitor.settle()


@pytest.mark.still
def test_everything_fits_1280_by_720(visitor):
    for tab in ("Why three?", "Stability lab", "Planner"):
        root = "document.documentElement"
        size = visitor.press(tab).page.evaluate(f"[{root}.scrollWidth, {root}.scrollHeight]")
        assert size == [1280, 720]


@pytest.mark.still
def test_a_phone_takes_taps_and_drags_and_scrolls_a_long_page(visit):
    visitor = visit(**PHONE)
    page, before = visitor.page, boxes(visitor)
    page.touchscreen.tap(*visitor.pixel("flat", (2.32, 1.17)))  # a route of very few steps
    assert boxes(visitor.settle()) == before
    page.touchscreen.tap(*visitor.pixel("flat", (1.8, 0.2)))
    end_is(visitor.settle(), "goal", (1.8, 0.2), 0.02)
    swipe(visitor, visitor.pixel("flat", (2.3, 1.15)), visitor.pixel("flat", (2.15, 1.85)))
    start = end_is(visitor, "start", (0.15, 1.85), 0.02)

    x, y = visitor.press("Stability lab").laid_out().pixel("flat", (1.2, 0.8))
    swipe(visitor, (x, y), (x, y - 200))
    assert page.evaluate("scrollY") > 100
    end_is(visitor, "start", start, 0)
    end_is(visitor, "goal", (1.8, 0.2), 0.02)


@pytest.mark.parametrize("device", [{}, PHONE])
@pytest.mark.still
def test_a_picture_fills_the_window_takes_clicks_there_and_goes_back(visit, device):
    visitor = visit(**device)
    small = boxes(visitor)[1]
    large = boxes(visitor.press("Enlarge the configuration space"))[1]
    window = visitor.page.viewport_size
    assert max(large[side] / window[side] for side in ("width", "height")) > 0.8
    assert visitor.page.locator("#tabs").is_hidden()
    visitor.laid_out()
    end_is(visitor.click("flat", (1.8, 0.2)), "goal", (1.8, 0.2))
    assert visitor.link["enlarge"] == "flat"
    visitor.page.keyboard.press("Escape")
    assert "enlarge" not in visitor.settle().link
    assert boxes(visitor)[1]["width"] == small["width"]


@pytest.mark.still
def test_two_fingers_each_move_what_they_took_hold_of(visit):
    visitor = visit(**PHONE)
    visitor.page.locator("[data-plot=chain]").evaluate("(e) => e.scrollIntoView({block: 'center'})")
    devtools = visitor.page.context.new_cdp_session(visitor.page)

    def touch(kind, *places):
        pixels = [visitor.pixel(*place) for place in places]
        points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(pixels)]
        devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        visitor.settle()

    first, second = ("flat", (2.15, 1.3)), ("chain", Ring().at(4, 0.2))
    touch("touchStart", ("flat", (2.3, 1.15)))
    touch("touchMove", ("flat", (2.7, 1.7)))
    touch("touchMove", first)
    touch("touchStart", first, ("chain", Ring().place(OPENING.goal)))
    touch("touchMove", first, second)
    touch("touchMove", ("flat", (2.15, 1.85)), second)
    touch("touchEnd")
    end_is(visitor, "start", (0.15, 1.85), 0.02)
    end_is(visitor, "goal", (0.2, 0.7), 0.02)


@pytest.mark.parametrize("ratio", [1, 1.5, 2])
@pytest.mark.representative("1.5")
@pytest.mark.usefixtures("without_panel")
@pytest.mark.still
def test_circles_stay_round_and_clicks_accurate_after_a_resize(arrive, visit, ratio):
    visitor = visit() if ratio == 1 else arrive(device_scale_factor=ratio).open()
    for width, height, turn in ((1900, 1000, 0.2), (820, 1100, 0.3), (1010, 650, 0.1)):
        visitor.page.set_viewport_size({"width": width, "height": height})
        visitor.laid_out()
        visitor.page.evaluate("scrollTo(0, 0)")
        for plot in PLOTS:
            (x0, y0), (x1, y1) = visitor.pixel(plot, (0, 0)), visitor.pixel(plot, (1, 1))
            assert x1 - x0 == pytest.approx(y0 - y1, rel=0.01)
        end_is(visitor.click("chain", Ring().at(4, turn)), "goal", (turn, turn + 0.5))
        end_is(visitor.click("flat", (1.8, turn)), "goal", (1.8, turn))


def test_everything_can_be_reached_and_worked_by_keyboard(visitor):
    keys = visitor.page.keyboard
    focused = """() => {
      let element = document.activeElement;
      const control = element.closest("[data-control]")?.dataset.control;
      return control ?? (element.id || element.ariaLabel?.split(".")[0] || element.textContent);
    }"""

    def tab_to(name):
        for _ in range(90):
            keys.press("Tab")
            if visitor.page.evaluate(focused) == name:
                return
        pytest.fail(f"Tab never reaches {name}")

    tab_to("The triangle’s goal")
    keys.press("ArrowRight")
    end_is(visitor.settle(), "goal", (1.35, 0.9), 0)
    tab_to("The start")
    keys.press("Shift+ArrowUp")
    end_is(visitor.settle(), "start", (0.3, 1.16), 0)
    keys.press("Space")
    assert is_still(visitor)
    tab_to("Compare planners")
    keys.press("Enter")
    for role, name, key in (("radio", "paper", "ArrowDown"), ("slider", "Clearance", "ArrowRight")):
        visitor.card("compare").tab_to(visitor.page.get_by_role(role, name=name))
        keys.press(key)
    for name in ("Settings", "swap"):
        tab_to(name)
        keys.press("Enter")
        visitor.settle()
    assert [visitor.settle().link[n] for n in ("planner", "clearance")] == ["taut", "0.11"]
    views_agree(visitor)
    assert "from B0.35,A0.9 to A0.3,B0.16" in visitor.text("announcement")
    tab_to("Why three?")
    keys.press("Enter")
    tab_to("next")
    keys.press("Enter")
    assert visitor.settle().link["view"] == "number"


@pytest.mark.usefixtures("without_panel")
def test_reduced_motion_stops_autoplay(arrive):
    visitor = arrive(reduced_motion="reduce").open()
    assert is_still(visitor.click("flat", (1.3, 0.2)))
    assert is_moving(visitor.press("Play"))


@pytest.mark.still
def test_the_plots_follow_the_systems_colour_scheme(visitor):
    def start_fill():
        return next(
            m["edge"]
            for m in visitor.shapes("flat", "marks")[::-1]
            if m["x"] == 2 + OPENING.start[0]
        )

    assert start_fill() == LIGHT["ink"]
    visitor.page.emulate_media(color_scheme="dark")
    visitor.settle()
    assert start_fill() == DARK["ink"]


@pytest.mark.parametrize("scheme, device", [("light", {}), ("dark", {}), ("light", PHONE)])
def test_axe_finds_nothing_serious(visit, scheme, device):
    visitor = visit(**device)
    visitor.page.emulate_media(color_scheme=scheme)
    visitor.type("goal", "wrong")
    for button in ("Pause", "Stability lab", "Why three?", "Next", "Planner"):
        if visitor.press(button) and button == "Planner":
            visitor.page.get_by_text("Share", exact=True).click()
        assert serious_violations(visitor) == []
