import io
from xml.dom import minidom

import numpy as np
import pytest
from PIL import Image, ImageChops

from app.model.profiles.eight import OPENING
from figure8 import export
from figure8.charts.eight.ring import Ring

from .checks import end_is, views_agree
from .host import Host

pytestmark = pytest.mark.still


@pytest.mark.usefixtures("without_panel")
def test_a_copied_link_reopens_the_same_route_on_a_thin_set(arrive, visit):
    visitor = visit("start=A1/7,B0.3")
    antipode = Ring().at(0, 0.5 + 1 / 7 / 0.6 + 0.5 - 1)
    assert visitor.click("chain", antipode).data("instruction") == "2"
    copied = visitor.press("Copy link").page.evaluate("navigator.clipboard.readText()")
    assert copied == visitor.page.evaluate("location.href")

    friend = arrive().open(copied.partition("?")[2])
    assert (friend.data("instruction"), friend.data("duration")) == ("2", visitor.data("duration"))


def test_back_and_forward_step_by_whole_gestures(visitor):
    page, entries = visitor.page, visitor.page.evaluate("history.length")
    visitor.click("flat", (1.3, 0.2)).drag("flat", (1.3, 0.2), (3.2, 1.9))
    visitor.drawer("compare").slide("clearance", 1).press("Stability lab")
    assert page.evaluate("history.length") == entries + 4
    for view, clearance, goal in [
        ("plan", "0.5", (1.2, 1.9)),
        ("plan", "0.1", (1.2, 1.9)),
        ("plan", "0.1", (1.3, 0.2)),
        ("plan", "0.1", OPENING.goal),
    ]:
        page.go_back()
        end_is(visitor.settle(), "goal", goal)
        visitor.drawer("compare")
        slider = page.locator("[data-card=compare] [role=slider]").get_attribute("aria-valuenow")
        assert (visitor.data("view"), visitor.link["clearance"]) == (view, clearance)
        assert slider == clearance
    page.go_forward()
    end_is(visitor.settle(), "goal", (1.3, 0.2))
    views_agree(visitor)


def test_going_back_to_another_view_in_the_middle_of_a_drag_ends_the_drag(visit):
    visitor = visit("view=tori").press("Planner")
    visitor.drag("chain", Ring().at(4, 0.1), Ring().at(4, 0.2), release=False)
    visitor.page.evaluate("document.documentElement.dataset.mode = 'guide'")  # hidden, still held
    visitor.page.mouse.move(200, 300, steps=3)
    visitor.settle().page.evaluate("history.go(-2)")
    visitor.page.wait_for_selector("html[data-view=tori]")
    visitor.page.mouse.move(300, 300, steps=3)
    visitor.page.mouse.up()
    visitor.press("Planner")
    assert visitor.data("state") == "ready"
    end_is(visitor, "goal", OPENING.goal, 0)


@pytest.mark.usefixtures("without_panel")
def test_a_reply_that_comes_after_back_leaves_the_history_alone(newcomer):
    visitor = newcomer
    page = visitor.click("flat", (1.3, 0.2)).click("flat", (1.7, 0.2)).page
    page.evaluate("""() => {
      const post = boot.worker.postMessage.bind(boot.worker);
      boot.worker.postMessage = (text) => {
        boot.worker.postMessage = post;
        addEventListener("popstate", () => post(text), { once: true });
      };
    }""")
    page.mouse.click(*visitor.pixel("flat", (3.2, 1.9)))
    page.go_back()
    end_is(visitor.settle(), "goal", (1.3, 0.2))
    page.go_forward()
    end_is(visitor.settle(), "goal", (1.7, 0.2))


def test_an_embed_from_another_origin_loads_while_out_of_sight(arrive, host):
    notes = f"""<!doctype html><link rel="icon" href="data:,"><div style="height: 5000px"></div>
        <iframe src="{host.url}?embed=1" width="800" height="500"></iframe>"""
    visitor = arrive()
    with Host({"index.html": notes.encode()}) as course:
        visitor.page.goto(course.url)
        visitor.problems.remove(f"request outside the site: {course.url}")
    ready = "document.documentElement.dataset.state === 'ready'"
    visitor.page.frames[1].wait_for_function(ready, polling=200)


def test_a_broken_link_opens_the_example_and_says_why(visit):
    visitor = visit("start=<img src=x onerror=alert(1)>&goal=A0.1,A0.2&colour=red")
    assert "link is broken" in visitor.text("notice")
    assert visitor.page.locator("img").count() == 0
    end_is(visitor, "goal", OPENING.goal, 0)


@pytest.mark.usefixtures("without_panel")
def test_the_embed_mode_fits_an_iframe_and_answers_clicks(arrive, host, site):
    frame = '<iframe src="index.html?embed=1&start=A0.1,A0.6" width="800" height="500"></iframe>'
    host.files = site | {
        "notes.html": f'<!doctype html><link rel="icon" href="data:,">{frame}'.encode()
    }
    page = arrive().page
    page.goto(host.url + "notes.html")
    inner, entries = page.frames[1], page.evaluate("history.length")
    inner.wait_for_selector("html[data-state=ready]")
    assert inner.locator("header").is_hidden()
    assert inner.evaluate("document.documentElement.scrollHeight <= innerHeight")
    assert inner.locator("#now b").first.is_visible()
    inner.locator("[data-plot=chain] .surface").click(position={"x": 20, "y": 75})
    inner.wait_for_function("!location.search.includes('goal=B0.3,A0.9')")
    assert "embed=1" in inner.evaluate("location.search")
    assert page.evaluate("history.length") == entries


def test_downloads(visit):
    visitor = visit("start=A0.1,B0.25&goal=B0.8,B0.2&view=lab")
    visitor.page.get_by_text("Share", exact=True).click()

    def saved(name):
        with visitor.page.expect_download() as download:
            visitor.page.click(f'[data-save="{name}"]')
        assert download.value.suggested_filename == f"figure8-{name}"
        return download.value.path().read_bytes()

    assert saved("route.json").decode() == export.to_json(visitor.route)
    assert saved("route.csv").decode() == export.to_csv(visitor.route)
    assert saved("waypoints.csv").decode() == export.to_waypoints(visitor.route)
    for plot in ("flat", "track", "chain"):
        svg = minidom.parseString(saved(f"{plot}.svg")).documentElement
        lines = {line.getAttribute("stroke") for line in svg.getElementsByTagName("polyline")}
        assert lines >= {line["color"] for line in visitor.shapes(plot, "lines")}
        picture = Image.open(io.BytesIO(saved(f"{plot}.png")))
        assert picture.width == 3 * int(svg.getAttribute("width"))
        assert len(picture.getcolors(1 << 24)) > 100

    visitor.page.keyboard.press("Escape")
    visitor.press("Why three?").section("two").page.get_by_text("Share", exact=True).click()
    assert b"once round A" in saved("guide.svg")
    visitor.press("Planner").page.get_by_text("Share", exact=True).click()

    film = Image.open(io.BytesIO(saved("route.gif")))
    assert film.n_frames == pytest.approx(1.35 * 2.5 * 20, abs=2)
    assert film.size == (1280, 720)
    assert np.ptp(np.array(film.convert("L"))[630:]) > 200  # the caption
    first = film.convert("RGB")
    film.seek(film.n_frames // 2)
    left, _, right, _ = ImageChops.difference(first, film.convert("RGB")).getbbox()
    assert right - left > film.width / 2  # the first view has moved, and the last


def test_a_link_and_an_export_wait_for_a_field_that_was_not_entered(visitor):
    page = visitor.page
    visitor.reach(visitor.control("goal")).fill("B0.11,A0.22")
    visitor.reach(page.locator("#copy-link")).click()
    page.wait_for_selector("#copy-link:not([aria-busy])")
    assert "goal=B0.11,A0.22" in page.evaluate("navigator.clipboard.readText()")

    visitor.reach(visitor.control("goal")).fill("B0.33,A0.44")
    with page.expect_download() as download:
        page.dispatch_event("[data-save='route.json']", "click")  # as on iOS, the focus stays
    assert '"goal": "B0.33,A0.44"' in download.value.path().read_text()


@pytest.mark.usefixtures("without_panel")
def test_a_sketch_in_pieces_outlasts_a_reload_and_is_not_shared_as_the_old_track(arrive):
    visitor = arrive().open("track=a-b-c-d&at=0,0;2,0;4,0;6,0&view=tracks")
    visitor.choose("Erase").click("track", (3, 0)).page.reload()
    assert visitor.wait("ready").text("answer") == "Join the pieces to find out."
    for button in ("Save the track", "Copy link"):
        assert "in pieces" in visitor.press(button).page.inner_text("#help:modal")
        visitor.press("Close")
    visitor.drag("track", (2, 0), (4, 0))
    assert visitor.link["track"] == "a-b c-d b-c"
