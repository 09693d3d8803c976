"""The page inside someone else's iframe, with and without a sandbox."""

import pytest

from .host import Host

pytestmark = pytest.mark.still

ENOUGH = "allow-scripts allow-same-origin"


@pytest.fixture
def framed(arrive, host, site):
    """Opens course notes that hold the page. Gives the visitor and the frame."""

    def framed(attributes, link="", own_origin=False):
        frame = f'<iframe src="{host.url}?{link}" width="1100" height="650" {attributes}></iframe>'
        notes = {"notes.html": f'<!doctype html><link rel="icon" href="data:,">{frame}'.encode()}
        visitor, host.files = arrive(), site | notes
        visitor.excuse()  # the browser reports each thing that the sandbox blocks
        with Host(notes) as course:
            visitor.page.goto((host if own_origin else course).url + "notes.html")
        return visitor, visitor.page.frames[1]

    return framed


def test_a_sandbox_without_an_origin_is_told_what_to_allow(framed):
    _, frame = framed('sandbox="allow-scripts"', "embed=1.")
    assert "allow-same-origin" in frame.inner_text("#failure span:not(:empty)")
    assert frame.locator("header").is_hidden()


@pytest.mark.parametrize("own_origin", [True, False])
@pytest.mark.usefixtures("without_panel")
def test_a_blocked_export_says_so(framed, own_origin):
    _, frame = framed(f'sandbox="{ENOUGH}"', own_origin=own_origin)
    frame.wait_for_selector("html[data-state=ready]")
    frame.get_by_text("Share", exact=True).click()
    frame.click('[data-save="route.csv"]')
    assert "allow-downloads" in frame.inner_text("#help[open] p")
    assert "start=A0.3,B0.15" in frame.input_value("#help textarea")
    frame.get_by_role("button", name="Close").click()

    if not own_origin:  # and so has no clipboard either
        frame.evaluate("menu.open = true")
        frame.get_by_role("button", name="Copy link").click()
        assert "clipboard-write" in frame.inner_text("#help[open] p")
        assert "start=A0.3,B0.15" in frame.input_value("#help textarea")
