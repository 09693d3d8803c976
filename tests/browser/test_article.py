"""The guide as an article: scrolling, contents, keys, stills and print."""

import re

import pytest

from app.guide import STAGES, ruler, swap
from figure8.drawing.palette import LIGHT

from .test_devices import swipe
from .visitor import PHONE

pytestmark = pytest.mark.still


def is_being_read(visitor, name):
    """The section's heading is in the column, and the pictures and the address are its own."""
    page = visitor.settle().page
    column = page.locator("#story").bounding_box()
    heading = page.locator(f"[data-section={name}].current h3").bounding_box()
    assert column["y"] <= heading["y"] <= column["y"] + column["height"]
    assert (visitor.data("view"), visitor.data("waiting")) == (name, None)


def test_the_pictures_follow_the_wheel_and_leave_the_history_alone(visit):
    visitor = visit("view=crash")
    page, order = visitor.page, list(STAGES)
    is_being_read(visitor, "crash")
    entries, figure = page.evaluate("history.length"), page.locator("#figure").bounding_box()
    for name, over in zip(order[1:3], ("#story", "#figure"), strict=True):
        page.hover(over)
        away = f"document.querySelector('[data-section={name}]').offsetTop - story.scrollTop"
        page.mouse.wheel(0, page.evaluate(away) - 20)
        page.wait_for_selector(f"html[data-view={name}]")
        is_being_read(visitor, name)
    assert (visitor.link["view"], page.evaluate("history.length")) == (order[2], entries)
    assert page.locator("#figure").bounding_box() == figure


def test_the_arrow_keys_step_through_every_section(visitor):
    page = visitor.press("Why three?").page
    for name in STAGES:
        is_being_read(visitor, name)
        page.keyboard.press("ArrowRight")
    for _ in range(3):  # without waiting for Python
        page.keyboard.press("ArrowLeft")
    is_being_read(visitor, list(STAGES)[-4])
    assert page.locator("#contents button").count() == len(STAGES)


def test_the_contents_back_and_a_new_size_all_keep_the_place(visit):
    visitor = visit("view=jump").section("cut")
    is_being_read(visitor, "cut")
    for width, height in ((390, 844), (1024, 768)):
        visitor.page.set_viewport_size({"width": width, "height": height})
        is_being_read(visitor, "cut")
    is_being_read(visitor.press("Planner").press("Why three?"), "cut")
    visitor.page.evaluate("history.go(-3)")
    visitor.page.wait_for_selector("html[data-view=jump]")
    is_being_read(visitor, "jump")


def test_the_keys_that_a_picture_uses_do_not_turn_the_page(visit):
    visitor = visit("view=jump")
    visitor.page.locator("[data-plot=guide] .handle").last.press("ArrowRight")
    assert "0.46 of a lap" in visitor.settle().text("caption")
    visitor.control("rule", ":checked").press("ArrowRight")
    is_being_read(visitor, "jump")


def test_on_a_phone_the_pictures_stay_above_the_text_as_a_finger_scrolls_it(visit):
    visitor = visit("view=jump", **PHONE).laid_out()
    page = visitor.page
    figure = page.locator("#figure").bounding_box()
    for _ in range(8):
        if visitor.data("view") == "jump":
            swipe(visitor, (200, 760), (200, 520))
    assert visitor.settle().data("view") != "jump"
    assert page.locator("#figure").bounding_box() == figure
    assert figure["y"] + figure["height"] <= page.locator("#story").bounding_box()["y"]
    assert figure["height"] > 350


def test_enlarging_keeps_the_task_and_every_picture_from_section_to_section(visit):
    visitor = visit("view=jump&enlarge=guide")
    page = visitor.page
    page.keyboard.press("PageDown")
    is_being_read(visitor, "board")
    assert page.locator(".plot:visible").count() == 2
    assert page.locator("#story p:visible").all_inner_texts() == [page.inner_text(".current .task")]
    assert page.locator("#figure").bounding_box()["width"] > 1250
    page.keyboard.press("Escape")
    is_being_read(visitor, "board")
    assert page.locator("#tabs").is_visible()


@pytest.mark.usefixtures("without_panel")
def test_the_guide_is_read_with_stills_before_python_and_the_first_screen_does_without(
    arrive, host
):
    release, visitor, asked = host.hold("core.bin"), arrive(), []
    visitor.page.on("request", lambda request: asked.append(request.url))
    page = visitor.open(until="first-plot").page
    assert not [url for url in asked if "guide" in url]
    page.click("[data-tab=guide]")
    page.click("#contents summary")
    page.click("#contents [data-show=two]")
    assert page.locator("#still svg:visible").count() == 2
    assert "goes right round" in page.inner_text("#still")
    assert page.locator("#loading").is_visible()
    page.click("[data-tab=plan]")
    assert page.locator("[data-plot=flat]").is_visible()

    visitor.open("view=wedge", until="first-plot")
    assert "7 holes" in page.inner_text("#still figure")
    page.keyboard.press("ArrowLeft")
    release()
    is_being_read(visitor.wait("ready"), list(STAGES)[list(STAGES).index("wedge") - 1])
    assert page.locator("#still svg:visible").count() == 0


@pytest.mark.usefixtures("without_panel")
def test_a_guide_that_did_not_arrive_says_so_and_is_fetched_again(newcomer):
    newcomer.excuse()
    newcomer.page.route("**/guide.txt", lambda route: route.abort())
    newcomer.press("Why three?").page.get_by_text("could not be downloaded").wait_for()
    newcomer.page.unroute("**/guide.txt")
    is_being_read(newcomer.press("Why three?"), "crash")


def test_the_whole_guide_can_be_searched_and_prints_with_a_still_in_each_section(visit):
    page = visit("view=crash").page
    page.wait_for_selector("#story .current")
    for words in ("Four tori", "Three robots share"):
        assert page.evaluate("(words) => (getSelection().empty(), find(words))", words)
    page.emulate_media(media="print", color_scheme="dark")
    page.set_viewport_size({"width": 700, "height": 1000})
    assert page.locator("button:visible, .plot:visible").count() == 0
    for section in page.locator("[data-section]").all():
        box, figure = section.bounding_box(), section.locator("figure").bounding_box()
        assert section.locator("svg:visible").count()
        assert figure["y"] + figure["height"] <= box["y"] + box["height"] + 1
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) >= len(STAGES) / 4


def test_printing_keeps_the_readers_place(visit):
    visitor = visit("view=zone")
    is_being_read(visitor, "zone")
    visitor.page.emulate_media(media="null")
    visitor.page.pdf()
    is_being_read(visitor, "zone")


def test_pointing_at_a_phrase_lights_its_mark(visit):
    def lit():
        lines = visitor.settle().shapes("guide", "lines")
        return [line["xs"] for line in lines if line["color"] == LIGHT["glow"]]

    visitor = visit("view=crash")
    assert lit() == []
    visitor.page.get_by_text("the pink line", exact=True).hover()
    assert lit() == [pytest.approx([ruler.place(swap.jump())] * 2, abs=1e-3)]
    visitor.page.hover("h1")
    assert lit() == []
