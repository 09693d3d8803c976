"""The first screen stays plain: few controls, few words, large pictures, and nothing covered."""

import pytest

from figure8.charts.eight import loops
from tests.app.test_robot_count import SIX

from .checks import distinct_links
from .test_sizes import HIDDEN_PARTS, SCROLLS
from .visitor import PHONE

pytestmark = pytest.mark.still

DRAWERS = ("steps", "instructions", "compare", "settings")
SMALL_PHONE = PHONE | {"viewport": {"width": 390, "height": 720}}

CONTROLS = """() => [...document.querySelectorAll("button, input, select, textarea, summary, a")]
  .filter((control) => control.checkVisibility() && !control.closest(".plot"))"""
# Each piece of text that can be seen outside the pictures, with its size.
TEXTS = """() => {
  const [walker, texts] = [document.createTreeWalker(app, NodeFilter.SHOW_TEXT), []];
  while (walker.nextNode()) {
    const { data, parentElement: holder } = walker.currentNode;
    const size = parseFloat(getComputedStyle(holder).fontSize);
    const isSeen = size && holder.checkVisibility({ visibilityProperty: true });
    if (data.trim() && isSeen && !holder.closest("svg, #announcement")) texts.push([data, size]);
  }
  return texts;
}"""
COVERED_CONTROLS = f"""() => ({CONTROLS})().filter((control) => {{
  const {{ x, y, width, height }} = control.getBoundingClientRect();
  return !control.contains(document.elementFromPoint(x + width / 2, y + height / 2));
}}).map((control) => control.outerHTML.slice(0, 70))"""


def pictures(page):
    return [plot.bounding_box() for plot in page.locator(".plot:visible").all()]


def test_it_has_few_controls_few_words_and_three_large_pictures(visitor):
    page = visitor.laid_out().page
    assert 10 < len(page.evaluate(CONTROLS)) <= 18
    for t in (0, *visitor.route.knots[1:]):  # the sentence under the pictures changes with t
        texts = visitor.seek(round(t, 3)).page.evaluate(TEXTS)
        words = [word for text, _ in texts for word in text.split() if any(map(str.isalnum, word))]
        assert 50 < len(words) <= 100
    sides = [(box["width"], box["height"]) for box in pictures(page)]
    assert len(sides) == 3 and min(map(min, sides)) >= 240
    assert sum(width * height for width, height in sides) >= 0.55 * 1280 * 720


def test_a_phone_shows_the_three_pictures_and_play_without_scrolling(visit):
    page = visit(**SMALL_PHONE).laid_out().page
    assert page.evaluate(SCROLLS) == [False, False]
    assert len(pictures(page)) == 3 and page.locator("#play").is_visible()
    assert page.evaluate(HIDDEN_PARTS, ".plot") == page.evaluate(COVERED_CONTROLS) == []


@pytest.mark.parametrize("device", [{}, SMALL_PHONE], ids=["desktop", "phone"])
@pytest.mark.parametrize("link", ["", SIX], ids=["two", "six"])
def test_a_drawer_leaves_the_pictures_in_sight_and_escape_closes_it(visit, link, device):
    visitor = visit(link, **device)
    page, before = visitor.page, pictures(visitor.laid_out().page)
    for name in DRAWERS:
        visitor.drawer(name)
        assert page.locator(f"[data-in={name}]").first.is_visible()
        assert len(pictures(page)) == 3 and min(box["y"] for box in pictures(page)) >= 0
        assert page.evaluate(HIDDEN_PARTS, ".plot, #sidebar") == []
    page.keyboard.press("Escape")
    assert pictures(visitor.laid_out().page) == before
    assert page.locator("#drawers [value=settings]:focus").is_visible()


def test_a_notice_covers_no_control_and_goes_with_the_next_gesture(visit):
    visitor = visit(**SMALL_PHONE).press("Add a robot")
    assert "Switched to the planner steady" in visitor.text("notice")
    visitor.page.evaluate("scrollTo(0, 0)")
    notice = visitor.page.locator("#notice").bounding_box()
    for control in visitor.page.locator("#bar :is(button, input):visible").all():
        assert notice["y"] + notice["height"] <= control.bounding_box()["y"]
    visitor.page.touchscreen.tap(*visitor.pixel("track", loops.place(0.6)))
    assert visitor.settle().text("notice") == ""


@pytest.mark.parametrize("device", [{}, SMALL_PHONE], ids=["desktop", "phone"])
def test_six_positions_fit_their_fields(visit, device):
    visitor = visit(SIX, **device).drawer("settings")
    visitor.type("start", "A0.1234,A0.3234,A0.5234,A0.7234,B0.3234,B0.6234")
    fits = "(e) => e.scrollWidth <= e.clientWidth && e.scrollHeight <= e.clientHeight + 1"
    assert visitor.control("start").evaluate(fits) and visitor.control("goal").evaluate(fits)


def test_every_tab_stop_has_a_name(visitor):
    name = "(e) => e.ariaLabel ?? (e.matches('button, summary, dfn') ? e.textContent : '')"
    names = []
    while names[-1:] != ["Settings"]:
        visitor.page.keyboard.press("Tab")
        names.append(visitor.page.evaluate(f"({name})(document.activeElement)"))
        assert names[-1], names
    assert "The triangle’s goal" in " ".join(names)


def test_every_tab_and_drawer_takes_its_text_from_one_scale_of_four_sizes(visit):
    sizes = set()
    for link in distinct_links():
        sizes.update(size for _, size in visit(link).page.evaluate(TEXTS))
    visitor = visit()
    for name in DRAWERS:
        sizes.update(size for _, size in visitor.drawer(name).page.evaluate(TEXTS))
    assert len(sizes) == 4, sizes
