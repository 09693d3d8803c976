"""The installed wheel's dashboard under `panel serve`, in JupyterLab and in saved files."""

import re
import shutil
import sys

import panel as pn
import pytest
from nbconvert import HTMLExporter

import figure8
from figure8.builder.source import SOURCE
from tests.installing import run

from .boards import (
    JUPYTERLAB,
    KERNEL,
    PANEL,
    PATIENCE,
    board_on,
    click,
    command,
    expect,
    goal_of,
    press,
    serving,
    with_kernel,
    write_notebook,
)

README = next(
    lines
    for lines in re.findall(r"```python\n(.*?)```", (SOURCE / "README.md").read_text("utf-8"), re.S)
    if "figure8.dashboard(" in lines
)
HEAD = """
import panel as pn
import figure8

assert "installed" in figure8.__file__
"""
SCRIPTS = {
    "linked": """
board, other = figure8.dashboard(planner="direct"), figure8.dashboard(track="dumbbell")
move = pn.widgets.Button(label="Move the goal")
move.on_click(lambda _: setattr(board, "goal", "A0.2,A0.7"))
report = pn.bind(lambda route: f"Python has {route.goal}", board.param.route)
pn.Column(move, report, board, other, sizing_mode="stretch_width").servable()
""",
    "faulty": """
figure8.dashboard().servable()
from figure8._app.input.controls import CONTROLS, Control
CONTROLS["random"] = Control(lambda *_: 1 / 0)
""",
    "tabs": """
boards = [(name, figure8.dashboard(track=name)) for name in ("eight", "y")]
pn.Tabs(*boards, dynamic=True, sizing_mode="stretch_width").servable()
""",
    "sized": """
board = figure8.dashboard(width=700, height=450)
size = pn.widgets.LiteralInput(label="Size")
size.param.watch(lambda event: board.param.update(event.new), "value")
pn.Column(size, board, "What follows").servable()
""",
    "dark": """
pn.template.BootstrapTemplate(theme="dark", main=[figure8.dashboard()]).servable()
""",
}
# The parts that stick out sideways or hide some of their text, and the cards that overlap.
SPOILT = """(root) => {
  const shown = (selector) => [...root.querySelectorAll(selector)].filter((e) => e.offsetWidth);
  const cut = shown("#app, .card, [type=text], small")
    .filter((e) => e.scrollWidth > e.clientWidth + 1);
  const boxes = shown("#views .card, #sidebar, #bar > *")
    .map((part) => [part, part.getBoundingClientRect()]);
  const meet = (a, b) => a.left < b.right - 1 && b.left < a.right - 1
    && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  const under = boxes.filter(([, a]) => boxes.some(([, b]) => a !== b && meet(a, b)));
  const small = shown(".plot").filter((plot) => plot.offsetHeight < 100);
  return [...cut, ...under.map(([part]) => part), ...small].map((e) => e.outerHTML.slice(0, 60));
}"""
DARK_PAGE, DARK_RAIL = "rgb(16, 19, 27)", "#444a58"


@pytest.fixture(scope="module")
def installed(wheel, tmp_path_factory):
    """A folder with the wheel in it. Panel and JupyterLab come from the checks' environment."""
    folder = tmp_path_factory.mktemp("installed")
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", folder, wheel)
    return folder


@pytest.fixture(scope="module")
def server(installed, tmp_path_factory):
    folder = tmp_path_factory.mktemp("scripts")
    scripts = {name: HEAD + script for name, script in SCRIPTS.items()} | {"readme": README}
    for name, script in scripts.items():
        (folder / f"{name}.py").write_text(script, "utf-8")
    files = " ".join(f"{name}.py" for name in scripts)
    with serving(installed, folder, f"panel serve {files} {PANEL}") as url:
        yield url


@pytest.fixture(scope="module")
def notebooks(tmp_path_factory):
    return tmp_path_factory.mktemp("notebooks")


@pytest.fixture(scope="module")
def lab(installed, notebooks):
    """Gives the address of a notebook."""
    with serving(installed, notebooks, JUPYTERLAB) as url:
        yield lambda name: f"{url}/doc/tree/{name}.ipynb?token=test"


@pytest.fixture
def open_page(browser):
    """Opens an address. No request may go to another host."""
    pages, strays = [], []

    def open_page(url, prepare=lambda page: None, **options):
        # Without motion, since frames take the time that the hosts need.
        options |= {"viewport": {"width": 1400, "height": 1100}, "reduced_motion": "reduce"}
        page = browser.new_context(**options).new_page()
        page.set_default_timeout(PATIENCE)
        origin = "/".join(url.split("/")[:3])
        page.on(
            "request",
            lambda r: (
                r.url.startswith("http") and not r.url.startswith(origin) and strays.append(r.url)
            ),
        )
        page.on("console", lambda message: message.type == "error" and print(message.text))
        page.on("pageerror", print)
        prepare(page)
        page.goto(url)
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.context.close()
    assert strays == []


def shows_a_still(page, words):
    still = page.locator(".figure8-still:visible")
    expect(still).to_have_count(1)
    expect(still).to_contain_text(re.compile(f"To make it live.*{words}.*triangle", re.S))
    decoded = "(images) => Promise.all(images.map((image) => image.decode().then(() => true)))"
    return still.locator("img:visible").evaluate_all(decoded) == [True] * 3


def test_panel_serve_links_views_and_parameters_and_shares_nothing(server, open_page):
    page, visitor = open_page(f"{server}/linked"), open_page(f"{server}/linked")
    board, other, theirs = board_on(page), board_on(page, 1), board_on(visitor)
    click(board, "flat", [1.5, 0.5])
    expect(page.get_by_text("Python has (1.5, 0.5)")).to_be_visible()
    press(page, "Move the goal")
    goal_of(board).to_have_value("A0.2,A0.7")
    duration = figure8.plan("A0.3,B0.15", "A0.2,A0.7", "direct").duration
    assert float(board.get_attribute("data-duration")) == pytest.approx(duration)

    click(other, "flat", [1, 2.6])
    goal_of(other).not_to_have_value("C0.45,A0.55")
    goal_of(board).to_have_value("A0.2,A0.7")
    goal_of(theirs).to_have_value("B0.3,A0.9")
    assert (other.get_attribute("data-complexity"), page.workers) == ("5", [])
    assert page.locator(".board").count() == 2


def test_the_readmes_lines_are_served_as_printed_and_a_light_page_stays_light(server, open_page):
    page = open_page(f"{server}/readme", color_scheme="dark")
    board = board_on(page)
    expect(board).to_have_attribute("data-complexity", "5")
    expect(board).not_to_have_css("background-color", DARK_PAGE)
    assert page.locator(".board").count() == 1


def test_a_dark_template_has_a_dark_board_with_dark_pictures(server, open_page):
    page = open_page(f"{server}/dark")
    expect(board_on(page)).to_have_css("background-color", DARK_PAGE)
    rails = "Bokeh.documents.at(-1).get_model_by_name('track-backdrop-lines').data_source.data"
    page.wait_for_function(f"{rails}.color.includes('{DARK_RAIL}')")


def test_a_lost_reply_and_an_error_are_told_and_got_over(server, open_page):
    losing = False

    def tamper(socket):
        def pass_on(message):
            # Bokeh's header has gone by already, and must have something after it.
            socket.send('{"events": []}' if losing and "esm_event" in message else message)

        socket.connect_to_server().on_message(pass_on)

    def prepare(page):
        page.clock.install()
        page.route_web_socket(re.compile(".*"), tamper)

    page = open_page(f"{server}/faulty", prepare)
    board, alert = board_on(page), page.locator("#failure")
    losing = True
    press(board, "Swap")
    page.clock.fast_forward(7000)
    expect(alert).to_contain_text("Python is not answering")
    expect(board).to_have_attribute("data-state", "failed")
    losing = False
    page.clock.fast_forward(60_000)
    goal_of(board_on(page)).to_have_value("A0.3,B0.15")
    expect(alert).to_be_hidden()

    press(board, "Random")
    expect(alert).to_contain_text("ZeroDivisionError")
    press(board, "Swap")
    goal_of(board_on(page)).to_have_value("B0.3,A0.9")
    expect(alert).to_be_hidden()


def test_a_board_that_is_switched_away_leaves_nothing_behind(server, open_page):
    page = open_page(f"{server}/tabs")
    held = "[Bokeh.documents.length, [...Bokeh.index].length]"
    board = board_on(page)
    before = page.evaluate(held)
    for name, complexity in [("y", "2"), ("eight", "3")] * 2:
        board.evaluate("(root) => void (window.gone ??= []).push(new WeakRef(root))")
        page.locator(".bk-tab").get_by_text(name, exact=True).click()
        expect(board).to_have_attribute("data-complexity", complexity)
        board_on(page)
    assert page.evaluate(held) == before
    page.request_gc()
    assert page.evaluate("gone.filter((root) => root.deref()).length") <= 1  # the last may linger


def test_a_board_has_the_size_that_it_is_given_and_is_whole(server, open_page):
    page = open_page(f"{server}/sized")
    board, frame, size = board_on(page), page.locator(".board"), page.get_by_label("Size")
    sizes = [(700, 450), (1000, 550), (1280, 800), (400, 600)]
    sizes += [(width, None) for width in (340, 640, 1000, 1240)]
    for view in ("Planner", "Add a robot", "Other tracks", "Why three?"):
        press(board, view)
        expect(board).not_to_have_attribute("data-busy", re.compile(""))
        for width, height in sizes:
            size.fill(repr({"width": width, "height": height}))
            size.press("Enter")
            expect(frame).to_have_css("width", f"{width}px")
            expect(frame).to_have_css("overflow-y", "auto" if height else "visible")
            box = frame.bounding_box()
            assert box["height"] == (height or board.bounding_box()["height"])
            assert page.get_by_text("What follows").bounding_box()["y"] >= box["y"] + box["height"]
            assert board.evaluate(SPOILT) == [], (view, width, height)

    size.fill(repr({"width": 700, "height": 450}))
    size.press("Enter")
    expect(frame).to_have_css("height", "450px")
    press(board, "Enlarge this section’s pictures")
    expect(board).to_have_attribute("data-enlarged", "guide")
    card, box = board.locator("#figure").bounding_box(), frame.bounding_box()
    assert card["width"] > 670
    assert box["y"] <= card["y"] < card["y"] + card["height"] <= box["y"] + 450
    assert card["height"] > 320


def test_a_saved_layout_shows_a_still(open_page, tmp_path):
    pn.Column(figure8.dashboard(goal="A0.2,A0.7")).save(tmp_path / "a.html", resources="inline")
    page = open_page((tmp_path / "a.html").as_uri())
    expect(page.locator(".board")).to_be_attached()
    assert shows_a_still(page, "to A0.2,A0.7")


def use_the_cards(board):
    """Choose a planner in Compare, and play a trip from the lab's card."""
    press(board, "Compare planners")
    board.get_by_role("radio", name="steady").click()
    expect(board.locator("[data-text=announcement]")).to_contain_text("Planner steady")
    press(board, "Stability lab")
    board.get_by_role("combobox", name="Trips").select_option("100")
    expect(board.locator("[data-text=answer]")).to_contain_text("shared number gave no crashes")
    board.get_by_role("button", name="Play a").click()
    expect(board.locator("#verdict")).to_contain_text("Trip")
    assert board.get_by_role("img", name="Crash rate").bounding_box()["height"] > 200


def test_panels_cards_work_on_a_server_and_reach_the_parameters(server, open_page):
    page = open_page(f"{server}/linked")
    use_the_cards(board := board_on(page))
    goal = board.locator("[data-control=goal] textarea").input_value()
    expect(page.get_by_text(f"Python has {figure8.plan(goal, goal).goal}")).to_be_attached()


def test_the_example_notebook_runs_in_jupyterlab(lab, notebooks, open_page):
    shutil.copy(SOURCE / "docs/example.ipynb", notebooks)
    page = with_kernel(open_page(lab("example")))
    command(page, "notebook:run-all-cells")
    expect(page.get_by_text("Instructions needed: 5", exact=True)).to_be_attached()
    page.evaluate("jupyterapp.shell.currentWidget.content.scrollToItem(1)")
    board = board_on(page)
    goal_of(board).to_have_value("A0.2,A0.7")
    click(board, "flat", [1.5, 0.5])
    route = figure8.plan("A0.1,B0.25", "B0.5,A0.5", "direct")
    report = f"Instruction {route.instruction} takes {route.duration:.3f}"
    expect(page.get_by_text(report)).to_be_attached()

    board.locator("[data-plot=track] .handle").nth(2).press("ArrowUp")
    goal_of(board).to_have_value("B0.55,A0.5")

    # The keys that follow a click are the board's.
    cells = page.locator(".jp-Cell").count()
    click(board, "flat", [1.3, 0.2])
    for key in ("Space", "Control+z", "d", "d"):
        page.keyboard.press(key)
    expect(board.locator("#play")).to_have_attribute("aria-label", "Pause")
    press(board, "Pause")
    press(board, "Other tracks")
    press(board, "Clear")  # which disables the button that has the focus
    expect(board).to_be_focused()
    for key in ("d", "d", "Control+z"):
        page.keyboard.press(key)
    expect(board.get_by_role("button", name="Clear")).to_be_enabled()
    assert page.locator(".jp-Cell").count() == cells

    press(board, "Planner")
    use_the_cards(board)

    command(page, "apputils:change-theme", theme="JupyterLab Dark")
    expect(board).to_have_css("background-color", DARK_PAGE)


@pytest.mark.filterwarnings("ignore:Your element with mimetype")  # Panel's empty output
def test_the_readmes_cell_outlives_reruns_a_reload_and_its_kernel(lab, notebooks, open_page):
    file = notebooks / "readme.ipynb"
    write_notebook(file, HEAD + README)
    page = with_kernel(open_page(lab("readme")))
    for _ in range(2):
        command(page, "notebook:run-cell")
        board_on(page)
    assert page.locator(".figure8-still:visible").count() == 0
    command(page, "docmanager:save")
    assert file.stat().st_size < 1_000_000

    page.evaluate(f"{KERNEL}.restart()")
    press(page.locator(".board"), "Swap")
    expect(page.locator("#failure")).to_contain_text("run the cell again")

    page.reload()
    expect(page.locator(".board")).to_be_attached()
    assert shows_a_still(page, "Planner paper")
    command(with_kernel(page), "notebook:run-cell")
    expect(board_on(page)).to_have_attribute("data-complexity", "5")

    # With no scripts at all, as in a notebook that is not trusted.
    exported = notebooks / "readme.html"
    exported.write_text(HTMLExporter().from_filename(str(file))[0], "utf-8")
    plain = open_page(exported.as_uri(), java_script_enabled=False)
    expect(plain.locator(".figure8-still")).to_contain_text("To make it live")
    expect(plain.locator(".figure8-still img:visible")).to_have_count(3)
