"""The guide's text agrees with its stages."""

import re

import pytest

from app.guide import STAGES, views_of
from app.panel.articles import articles_html

SECTIONS = dict(re.findall(r'(?s)data-section="([\w-]+)"(.*?)</section>', articles_html()))


def test_each_stage_has_a_section_with_a_heading_and_no_raw_markup():
    assert list(SECTIONS) == list(STAGES)
    for text in SECTIONS.values():
        assert text.count("<h3") == 1
        assert not re.search(r"[][|]", text)


@pytest.mark.parametrize("section", STAGES)
@pytest.mark.slow
def test_every_phrase_lights_a_mark_in_its_section(page, section):
    def glows():
        hints = [page.plot(plot)["layers"]["hint"] for plot in views_of(page.scene)]
        return sum(len(shapes) for hint in hints for shapes in hint.values())

    page.send("show", view=section)
    page.work()
    unlit = glows()
    for phrase in re.findall(r'data-term="#(.*?)"', SECTIONS[section]):
        for name in phrase.split(","):
            page.send("term", term=f"#{name}")
            assert glows() > unlit, name
    page.send("term", term="")
    assert glows() == unlit
