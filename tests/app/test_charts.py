"""The lab's charts and its headline, without a browser."""

import re
from collections import Counter
from math import comb

import numpy as np
import pytest
from bokeh import models

import figure8
from app.lab import goal_map, measuring
from app.lab.drive import driven
from app.panel.cards.crashes import spread_out
from figure8.cli import main
from figure8.motion.states import displacement, separation
from figure8.planners import PLANNERS

from .cards import CardCopy
from .test_robot_count import plain

pytestmark = pytest.mark.filterwarnings("ignore:There is no current event loop")  # from Panel

ERRORS = [0.005, 0.01, 0.015, 0.02]
BANDS, DOTS = 0, 2  # in the crash chart
ARRIVED, CRASHED, RING = 0, 1, 2  # in the chart of durations


def lab(page, link="", only=None):
    """The lab's card with 100 trips, of all the series or of only some."""
    page.send("open", link=f"view=lab&{link}")
    page.set("goal_map", False)
    card = CardCopy(page, "lab")
    card.select("Trips", "100")
    if only:
        ticks = card.group("steady", models.CheckboxGroup)
        card.change(ticks, active=[ticks.labels.index(name) for name in only])
    return card


def headline(page):
    return plain(f"{page.text['question']} {page.text['answer']}").strip()


def outcomes(planner, **options):
    return Counter(row["outcome"] for row in figure8.simulate(planner, trips=100, **options))


def progress(card):
    [bar] = [model for model in card.all(models.LayoutDOM) if "progress" in model.css_classes]
    return bar.value


@pytest.mark.slow
def test_every_point_of_the_crash_chart_is_what_the_library_counts(page):
    card = lab(page, "clearance=0.07")
    page.work()
    found = {(d["words"].split(" on ")[0], d["x"]): d["y"] for d in card.data("crashes", DOTS)}
    expected = {}
    for error in ERRORS:
        for name in PLANNERS:
            alone = outcomes(name, error=error, clearance=0.07)
            expected[f"{name}: crashed", error] = alone["crashed"] / 100
        shared = outcomes("steady", error=error, clearance=0.07, shared=True)
        for outcome in ("crashed", "waited"):
            expected[f"shared number: {outcome}", error] = shared[outcome] / 100
    assert found == expected and expected["shared number: waited", 0.02] == 1
    assert len(card.data("crashes", BANDS)) == len(PLANNERS) + 2


def test_the_chart_fills_in_with_progress_and_the_headline_waits_for_results(page):
    card, seen = lab(page, only=["paper", "shared number"]), []
    assert (card.caption, headline(page)[:15]) == ("Measuring…", "Do robots crash")
    page.work(until=lambda: seen.append((progress(card), len(card.data("crashes", DOTS)))))
    assert (
        list(dict.fromkeys(seen)) == [(0, 0), (12, 1), (25, 3), (50, 6), (75, 9)]
        and progress(card) == 100
    )
    crashed = outcomes("paper")["crashed"]
    assert f"paper crashed on {crashed} of 100 trips" in card.caption
    assert headline(page) == (
        f"With sensors off by up to 0.01, paper crashed on {crashed}.0% of trips. "
        "A shared number gave no crashes."
    )


@pytest.mark.parametrize(
    "link, planner, words",
    [
        ("track=segment", "taut", "nobody crashed in 100 trips."),
        ("clearance=0.03", "paper", "A shared number gave no crashes and 100% waits."),
        ("start=A0.3", "steady", "One robot cannot crash."),
    ],
)
def test_the_headline_says_only_what_was_measured(page, link, planner, words):
    card = lab(page, link, only=[planner, "shared number"])
    page.work(until=lambda: progress(card) >= 25)
    page.send("refresh")
    assert words in headline(page)


def test_a_new_choice_keeps_what_has_been_measured_but_a_new_clearance_does_not(page):
    card = lab(page, only=["taut"])
    page.work()
    card.select("Sensor error", "±0.02")
    card.select("Planner", "taut")
    assert progress(card) == 100
    assert f"on {outcomes('taut', error=0.02)['crashed']} of 100" in card.caption
    card.select("Trips", "300")
    assert progress(card) == 33
    card.change(card.titled("Clearance"), value=0.2)
    assert (progress(card), card.data("crashes", DOTS)) == (0, [])


def test_nothing_is_measured_outside_the_lab(page):
    lab(page)
    assert "progress" in page.send("refresh")
    assert "progress" not in page.send("show", view="plan")


@pytest.mark.parametrize("series", ["taut", "shared number"])
def test_the_scatter_and_the_saved_file_hold_the_librarys_rows(page, capsys, series):
    card, is_shared = lab(page, "clearance=0.12", only=[series]), series != "taut"
    card.select("Planner", series)
    card.select("Sensor error", "±0.02")
    options = "steady --shared" if is_shared else "taut"
    main(f"simulate {options} --trips 100 --error 0.02 --clearance 0.12".split())
    assert page.download("trips") == capsys.readouterr().out  # it waits for the measuring

    card.choose("Durations")
    rows = figure8.simulate(page.scene.query.planner, "eight", 2, 0.02, 100, 0, 0.12, is_shared)
    for glyph, outcome in ((ARRIVED, "arrived"), (CRASHED, "crashed")):
        assert [tuple(point.values()) for point in card.data("durations", glyph)] == [
            pytest.approx((number, row["shortest"], row["duration"]), abs=1e-4)
            for number, row in enumerate(rows, 1)
            if row["outcome"] == outcome
        ]
    moved = [row for row in rows if row["duration"]]
    stretch = sum(row["duration"] for row in moved) / sum(row["shortest"] for row in moved)
    assert f"took {stretch:.2f}×" in card.caption
    assert (f"leaves out {100 - len(moved)} that waited" in card.caption) == is_shared


@pytest.mark.parametrize("glyph, outcome", [(ARRIVED, "arrive"), (CRASHED, "crash")])
def test_a_tap_plays_that_trip_until_the_query_changes(page, glyph, outcome):
    card = lab(page, "experiment=band", only=["paper"])
    card.choose("Durations")
    page.work(until=lambda: card.data("durations", glyph))
    point = card.data("durations", glyph)[1]
    assert "clock" in card.tap("durations", point["x"], point["y"])
    row = figure8.simulate(trips=int(point["number"]))[-1]
    assert page.scene.route.legs == figure8.plan(row["start"], row["goal"]).legs
    assert re.match(rf"Trip {point['number']:.0f} .* {outcome}\.", plain(page.text["verdict"]))
    assert card.data("durations", RING) == [pytest.approx({k: point[k] for k in "xy"}, abs=1e-4)]

    network, end = page.scene.network, driven(page.scene).goal
    has_ring = bool(page.plot("track")["layers"]["others"]["marks"])
    assert (separation(network, end) < 1e-5) == has_ring == (outcome == "crash")
    assert (displacement(network, end, page.scene.query.goal) <= 0.01) == (outcome == "arrive")
    page.set("swap")
    assert (driven(page.scene), card.data("durations", RING)) == (None, [])


def test_the_button_steps_through_the_crashes_and_a_shared_number_mends_the_one_on_show(page):
    card = lab(page, only=["paper"])
    page.work()
    crashes = [k for k, r in enumerate(figure8.simulate(trips=100)) if r["outcome"] == "crashed"]
    for number in [*crashes, crashes[0]]:
        card.press("Play a crash")
        assert page.scene.watched[:2] == (number, "crashed")
    card.select("Planner", "shared number")
    assert page.scene.watched[:2] == (crashes[0], "arrived")
    card.choose("paper")  # by its radio button
    assert page.scene.watched[:2] == (crashes[0], "crashed")


def test_a_tap_on_the_crash_chart_plays_a_crash_of_that_planner_and_error(page):
    card = lab(page, only=["taut"])
    page.work()
    card.tap("crashes", 0.02, card.data("crashes", DOTS)[-1]["y"])
    assert measuring.key_of(page.scene) == ("taut", 0.02)
    assert page.scene.watched.outcome == "crashed"


def test_a_tap_on_the_shared_numbers_points_plays_its_own_kind_of_trip(page):
    card = lab(page, only=["direct", "shared number"])
    page.work()
    card.tap("crashes", 0.02, outcomes("steady", error=0.02, shared=True)["waited"] / 100)
    assert "No number is safe" in page.text["verdict"] and driven(page.scene).duration == 0
    card.tap("crashes", 0.005, 0)
    assert "The robots share a number, and all arrive" in plain(page.text["verdict"])


def test_a_crowds_errors_fill_in_together_while_its_goal_map_is_still_being_drawn(page):
    card = lab(page, "start=A0.2,A0.5,B0.5", only=["steady"])
    page.set("goal_map", True)
    page.work(until=lambda: "of 20 trips" in card.caption)
    assert min(tally.trips for tally in measuring.tallies(page.scene).values()) == 10
    [image] = page.plot("flat")["layers"]["ground"]["images"] or [None]
    assert not image or image["rows"] < goal_map.FINE


def test_a_planner_without_a_box_is_not_unticked(page):
    card = lab(page, "start=A0.2,A0.5,A0.8,B0.5", only=["steady"])
    page.set("fewer")
    ticks = card.group("steady", models.CheckboxGroup)
    assert [ticks.labels[k] for k in ticks.active] == ["steady", "shortest"]


@pytest.mark.slow
@pytest.mark.parametrize("link", ["start=A0.3,B0.15,B0.7", "track=dumbbell", "track=k4"])
def test_a_crash_plays_in_the_pictures_of_other_spaces(page, link):
    card = lab(page, f"{link}&planner=steady", only=["steady"])
    card.select("Sensor error", "±0.02")
    card.select("Trips", "300")
    page.work(until=lambda: any(b.label == "Play a crash" for b in card.all(models.Button)))
    for beside in ("flat", "chain"):
        page.set("beside", beside)
        plots = card.press("Play a crash") and page.send("refresh", page=beside)["plots"]
        assert all(plot["cast"]["lead"] for plot in plots.values()) and not page.text["notice"]


def test_shortest_is_not_measured_with_many_robots_and_the_card_says_so(page):
    card = lab(page, "start=A0.2,A0.5,A0.8,B0.5&planner=shortest")
    assert card.group("steady", models.CheckboxGroup).labels == ["steady", "shared number"]
    assert card.caption == "shortest is too slow to measure here."
    assert "no trip has been measured" in card.press("Play a trip")["text"]["notice"].lower()
    assert "no trip has been measured" in page.send("download", what="trips")["refusal"].lower()


def test_a_planner_whose_search_gives_up_is_dropped_and_the_rest_go_on(page, monkeypatch):
    card = lab(page, "start=A0.2,A0.5,B0.5")
    monkeypatch.setattr("app.session._WORK_LIMIT", 3)
    page.work(until=lambda: card.data("crashes", DOTS))
    assert card.group("steady", models.CheckboxGroup).labels == ["steady", "shared number"]
    assert not page.text["notice"]


@pytest.mark.parametrize("rate", [0.005, 0.02, 0.3])
def test_the_band_holds_the_true_rate_about_95_times_in_100(rate):
    def holds(count):
        low, high = measuring.interval(count, 1000)
        return low <= rate <= high

    chance = sum(comb(1000, k) * rate**k * (1 - rate) ** (1000 - k) for k in range(500) if holds(k))
    assert chance == pytest.approx(0.95, abs=0.02)


@pytest.mark.parametrize("heights", [[0, 0, 0], [0, 0.5, 0.5, 0.52], [0.95, 1, 1], []])
def test_labels_are_moved_apart_inside_the_chart(heights):
    moved = np.array(spread_out(heights, 0.1, 1))
    assert (np.diff(moved) > 0.1 - 1e-9).all() and ((moved >= 0) & (moved <= 1)).all()
    assert (abs(moved - heights) <= 0.2).all()
