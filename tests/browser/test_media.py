"""The page on paper, in forced colours and in translation."""

import io
import re

import numpy as np
import pytest
from PIL import Image

from app.guide import STAGES

from .checks import distinct_links

pytestmark = pytest.mark.still


def pixels(locator):
    return np.array(Image.open(io.BytesIO(locator.screenshot())).convert("RGB")).astype(int)


@pytest.mark.parametrize("link", [link for link in distinct_links() if link[5:] not in STAGES])
def test_any_view_but_the_guide_prints_as_one_light_page(visit, link):
    visitor = visit(link)
    page = (visitor.card("lab") if "view=lab" in link else visitor).page
    page.emulate_media(media="print", color_scheme="dark")
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) == 1

    page.set_viewport_size({"width": 700, "height": 1000})
    assert page.locator("button:visible").count() == 0
    plots = page.locator(".plot:visible").all()
    assert plots
    for plot in plots:
        box, picture = plot.bounding_box(), pixels(plot)
        assert 0 <= box["x"] <= box["x"] + box["width"] <= 700
        assert picture.mean() > 170
        assert (picture.min(axis=2) < 225).mean() > 0.01  # and it is not blank


def test_a_printed_noise_experiment_has_its_noise_and_its_result(visit):
    page = visit("view=lab&noise=0.03").page
    page.wait_for_selector("#spread:has-text('The swarm')")
    page.emulate_media(media="print")
    assert re.search(r"Noise ±0.03\s+The swarm stays a bundle", page.inner_text("#lab"))


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_what_only_a_background_shows_survives_forced_colours(visit, scheme):
    visitor = visit("view=lab")
    page = visitor.page
    page.emulate_media(forced_colors="active", color_scheme=scheme)
    canvas = 255 * (scheme == "light")

    def shows(selector):
        return (abs(pixels(page.locator(selector).first) - canvas).max(axis=2) > 60).mean() > 0.5

    for selector in (".ramp", "#tabs [aria-current=page]"):
        assert shows(selector), selector
    assert np.ptp(pixels(visitor.control("noise"))[:, 60:]) > 60  # the slider's track
    assert not shows("#tabs [aria-current=false]")
    assert visitor.card("lab") and shows("[data-card=lab] .switch label:has(:checked)")
    visitor.press("Planner").drawer("steps").seek(0)
    assert shows("#steps [aria-current]")
    for button in page.locator("button:visible:enabled:not(:has(svg))").all():
        assert np.ptp(pixels(button)[5:-5, 5:-5].mean(axis=2)) > 100, button.inner_text()
    assert shows("#drawers [aria-expanded=true]")
    visitor.drawer("settings")
    assert shows("[data-control=end] label:has(:checked)")
    visitor.drawer("compare")
    assert shows(".noUi-handle:visible")
    assert np.ptp(pixels(page.get_by_role("img", name="Each planner’s duration"))) > 150


def test_the_play_button_shows_one_icon_in_any_language(visitor):
    for _ in range(2):
        visitor.page.click("#play")
        visitor.page.evaluate("play.ariaLabel = 'Abspielen'")
        assert visitor.settle().page.locator("#play path:visible").count() == 1
        assert visitor.page.get_attribute("#play", "aria-label") == "Abspielen"
