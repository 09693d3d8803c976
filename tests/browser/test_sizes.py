"""Every view in a small frame, on a phone either way up, and on an old projector."""

import pytest

from .checks import LINKS, distinct_links

pytestmark = pytest.mark.still

# The visible parts that lie outside the window, or under the playback bar.
HIDDEN_PARTS = """(selector) => {
  const bar = document.querySelector("#bar").getBoundingClientRect();
  return [...document.querySelectorAll(selector)].filter((part) => {
    const box = part.getBoundingClientRect();
    if (!box.width) return false;
    const covered = box.left < bar.right && bar.left < box.right
      && box.top < bar.bottom - 1 && bar.top < box.bottom - 1;
    const card = part.closest(".card:not(#guide-card), #figure")?.getBoundingClientRect() ?? box;
    return covered || box.bottom > Math.min(innerHeight, card.bottom) + 1 || box.right > innerWidth;
  }).map((part) => part.outerHTML.slice(0, 70));
}"""
OVERLAPS = """() => {
  const parts = [...document.querySelectorAll(".card")].filter((part) => part.offsetWidth);
  const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1
    && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  return parts.flatMap((one, index) => parts.slice(index + 1)
    .filter((other) => meet(one.getBoundingClientRect(), other.getBoundingClientRect()))
    .map((other) => [one.id, other.id]));
}"""
SCROLLS = """[document.documentElement.scrollWidth > innerWidth,
  document.documentElement.scrollHeight > innerHeight]"""


def sized(visitor, width, height):
    visitor.page.set_viewport_size({"width": width, "height": height})
    return visitor.settle().page


@pytest.mark.parametrize("link", LINKS)
@pytest.mark.representative(*distinct_links())
def test_a_view_fits_each_size(visit, link):
    visitor = visit(link)
    everything = (
        ".plot, .card:not(#story) input, .card button, #caption, .current h3, #verdict, #spread"
    )

    for size in [(1280, 720), (1024, 768), (768, 1024), (844, 390)]:
        assert sized(visitor, *size).evaluate(OVERLAPS) == []

    page = sized(visitor, 1024, 768)
    assert page.evaluate(SCROLLS) == [False, False]
    assert page.evaluate(HIDDEN_PARTS, f".card, {everything.replace('.card button,', '')}") == []

    for size in [(1280, 481), (700, 360)]:  # these are lower than the pictures need
        assert sized(visitor, *size).locator(".plot:visible").count()
    page = sized(visitor, 844, 390)
    assert len(page.evaluate(HIDDEN_PARTS, ".plot")) < page.locator(".plot:visible").count()
    assert not sized(visitor, 320, 640).evaluate(SCROLLS)[0]

    page.evaluate("document.documentElement.toggleAttribute('data-embed', true)")
    try:
        assert sized(visitor, 700, 450).evaluate(SCROLLS) == [False, False]
        assert page.evaluate(HIDDEN_PARTS, everything) == page.evaluate(OVERLAPS) == []
        assert (
            max(plot.bounding_box()["height"] for plot in page.locator(".plot:visible").all()) > 170
        )
        assert page.locator(
            "#caption:visible, #verdict:visible, #why:visible, #result:visible, #now:visible"
        ).first.inner_text()
        assert page.locator(".card input:visible, .handle:visible").count()
    finally:
        page.evaluate("document.documentElement.removeAttribute('data-embed')")
