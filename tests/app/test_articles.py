"""The guide's text agrees with its stages."""

import re

import pytest

import figure8
from app.guide import STAGES, views_of
from app.panel.articles import articles_html
from figure8.robots import in_words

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


def answers():
    """The right answer to each question, by the name of its buttons."""
    return dict(re.findall(r'name="([\w-]+)" data-right>(.*?)<', articles_html()))


def test_each_question_has_one_right_answer():
    html = articles_html()
    assert html.count("<fieldset") == html.count("data-right") == len(answers())


@pytest.mark.parametrize(
    "question, track, robots",
    [
        ("story-2", "a-a a-a a-a", 4),
        ("five-2", "dumbbell", 1),
        ("five-3", "a-a a-b b-b b-c c-c", 3),
    ],
)
def test_the_answers_about_other_tracks_are_the_librarys(question, track, robots):
    needed = figure8.Track(track).space(robots).topological_complexity
    assert answers()[question].lower() == in_words(needed)
