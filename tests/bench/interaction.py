"""Frames, clicks, drags and memory in the real page."""

import random
from math import dist
from statistics import median

import figure8
from figure8.tracks.gallery import GALLERY
from tests.browser.host import Host
from tests.browser.smoke import ANSWER_TIMES

from .loading import fresh_visitor, marks, site
from .planners import PLANNERS
from .report import report

FRAME_RATE = """() => new Promise((done) => {
  let frames = 0;
  const began = performance.now();
  const count = (now) =>
    now - began < 2000 ? (frames++, requestAnimationFrame(count)) : done(frames / 2);
  requestAnimationFrame(count);
})"""

# Notes every message to Python, request for a frame, repaint of a figure and pointer event.
PROBES = """() => {
  window.log = { messages: [], requests: [], flat: [], guide: [], chain: [], pointer: [] };
  const spy = (owner, method, list) => {
    const plain = owner[method].bind(owner);
    owner[method] = (...values) => (log[list].push(performance.now()), plain(...values));
  };
  spy(boot.worker, "postMessage", "messages");
  spy(window, "requestAnimationFrame", "requests");
  for (const name of ["flat", "guide", "chain"]) {
    const view = Bokeh.index.find_one(Bokeh.documents[0].get_model_by_name(name));
    view.repainted.connect(() => log[name].push(performance.now()));
  }
  for (const type of ["pointerup", "pointermove"]) {
    addEventListener(type, (event) => log.pointer.push(event.timeStamp), true);
  }
}"""

TIME_TO_PAUSE = """() => {
  window.paused = new Promise((done) => play.addEventListener("click", (event) =>
    requestAnimationFrame(() => done(performance.now() - event.timeStamp)), { once: true }));
}"""

WORKER_MEMORY = """() => [pyodide._module.HEAP8.length / 1e6,
  pyodide.runPython("import gc; gc.collect(); len(gc.get_objects())")]"""


def watch(visitor, action, rest=300):
    """What the probes note during an action and a short rest after it."""
    page = visitor.page
    page.evaluate("Object.values(log).forEach((list) => (list.length = 0))")
    action()
    page.wait_for_timeout(rest)
    return page.evaluate("log")


def free_point(rng):
    y = rng.uniform(0.05, 1.95)
    return y + rng.uniform(0.2, 1.8), y


def click_times(visitor, rng, count, point=free_point):
    times = []
    for _ in range(count):
        x, y = visitor.pixel("flat", point(rng))
        visitor.page.mouse.move(x, y)
        visitor.page.wait_for_timeout(100)
        log = watch(visitor, lambda x=x, y=y: visitor.page.mouse.click(x, y))
        if log["flat"]:  # a click on a collision repaints nothing
            times.append(log["flat"][0] - log["pointer"][-1])
    return times


def drag(visitor, plot, start, end):
    """Repaints a second while a finger drags for 1.5 s, and how long the picture lags after it.

    The browser itself moves the finger on every frame. Playwright's mouse waits for each move to
    be handled, and so moves on every second frame at best.
    """
    if plot == "flat":
        visitor.click(plot, start)  # puts a marker there; elsewhere a finger would scroll
    (x, y), (to_x, to_y) = visitor.pixel(plot, start), visitor.pixel(plot, end)
    gesture = {"x": x, "y": y, "xDistance": to_x - x, "yDistance": to_y - y}
    gesture |= {"speed": round(dist((x, y), (to_x, to_y)) / 1.5), "gestureSourceType": "touch"}
    devtools = visitor.page.context.new_cdp_session(visitor.page)
    log = watch(visitor, lambda: devtools.send("Input.synthesizeScrollGesture", gesture), 800)
    began, ended = log["pointer"][0], log["pointer"][-1]
    painted = min((t for t in log[plot] if t > ended), default=ended)
    rate = 1000 * sum(began <= t <= ended for t in log[plot]) / (ended - began)
    return rate, f"{rate:.0f} repaints a second, {painted - ended:.0f} ms behind at the end"


def playback(visitor, idle):
    page = visitor.page
    rate = median(page.evaluate(FRAME_RATE) for _ in range(3))
    report("playback", f"{rate:.0f} frames a second, {rate / idle:.2f}× idle", rate >= 0.9 * idle)
    calls = len(watch(visitor, lambda: None, 2000)["messages"])
    report("Python calls in 2 s of playback", calls, calls == 0)
    visitor.press("Pause")
    requests = len(watch(visitor, lambda: None, 2000)["requests"])
    report("frames requested in 2 s of pause", requests, requests == 0)
    visitor.press("Play")


def throttled(visitor, devtools):
    devtools.send("Emulation.setCPUThrottlingRate", {"rate": 4})
    waits = []
    for _ in range(7):
        visitor.page.evaluate(TIME_TO_PAUSE)
        visitor.press("Pause")
        waits.append(visitor.page.evaluate("paused"))
        visitor.press("Play")
    report("pause at 4× throttling", f"{median(waits):.0f} ms", median(waits) <= 100)
    report("drag at 4× throttling", drag(visitor, "flat", (1.2, 0.3), (2.7, 1.8))[1])
    devtools.send("Emulation.setCPUThrottlingRate", {"rate": 1})


def memory(visitor, devtools, rng):
    worker = visitor.page.workers[0]
    for done in range(100, 301, 100):
        for _ in range(100):
            visitor.click("flat", free_point(rng))
        devtools.send("HeapProfiler.collectGarbage")
        heap = devtools.send("Runtime.getHeapUsage")["usedSize"] / 1e6
        models = visitor.page.evaluate("Bokeh.documents.reduce((n, d) => n + d.all_models.size, 0)")
        wasm, objects = worker.evaluate(WORKER_MEMORY)
        report(
            f"after {done} replans",
            f"page {heap:.1f} MB, {models} models; worker {wasm:.0f} MB, {objects} Python objects",
        )


def waits_while_panel_loads(host):
    """The time to `ready`, and the longest that Python takes to answer a click from then on."""
    rng = random.Random(8)
    with fresh_visitor(host) as visitor:
        ready = marks(visitor, "ready")["ready"]
        page = visitor.page
        page.evaluate(ANSWER_TIMES)
        while not page.evaluate("performance.getEntriesByName('panel').length"):
            page.wait_for_timeout(rng.uniform(170, 350))  # long enough for the import to go on
            page.mouse.click(*visitor.pixel("flat", free_point(rng)))
            visitor.settle()
        waits = page.evaluate("waits")
    longest = max(waits)
    text = f"at worst {longest:.0f} ms of {len(waits)} messages, {longest / ready:.2f}× ready"
    report("waiting for Python while Panel loads", text, longest <= 0.2 * ready)


def more_robots(visitor, rng, for_two, idle):
    """Clicks and drags are in the shadow, as two robots' are in the flat picture."""
    for robots, most in ((4, 2), (6, 4)):
        visitor.press("Add a robot").press("Add a robot")
        wait = median(click_times(visitor, rng, 25))
        text = f"{wait:.0f} ms, {wait / for_two:.1f}× two robots'"
        report(f"click with {robots} robots", text, wait <= most * for_two)
        rate, text = sorted(drag(visitor, "flat", (1.2, 0.3), (2.7, 1.8)) for _ in range(5))[2]
        is_met = rate >= 0.5 * idle if robots == 4 else None
        report(f"drag with {robots} robots", f"{text}; {rate / idle:.2f}× idle", is_met)
    rate = median(visitor.page.evaluate(FRAME_RATE) for _ in range(3))
    report("playback with 6 robots", f"{rate / idle:.2f}× idle", rate >= 0.9 * idle)
    for _ in range(4):
        visitor.press("Remove a robot")


def other_tracks(visitor, rng, on_the_eight, idle):
    worst = {}
    for name in GALLERY:
        visitor.press("Other tracks").page.click(f"#gallery [value={name}]")
        size = len(figure8.Track(name).edges)
        visitor.press("Planner")
        times = click_times(
            visitor, rng, 7, lambda c, n=size: sorted(c.uniform(0, n) for _ in "xy")
        )
        worst[name] = median(times) / on_the_eight
    name = max(worst, key=worst.get)
    text = f"{median(worst.values()):.1f}× the figure eight's, at most {worst[name]:.1f}× ({name})"
    report("click on a gallery track", text, worst[name] <= 2)

    frames = {}
    for name in GALLERY:
        visitor.press("Other tracks").page.click(f"#gallery [value={name}]")
        visitor.settle()  # the answer puts the tool back
        vertex = visitor.choose("Draw").pixel("track", figure8.Track(name).network.places[-1])
        visitor.page.mouse.click(*vertex)
        visitor.settle()
        log = watch(visitor, lambda v=vertex: visitor.page.mouse.click(*v), 700)  # adds a loop
        frames[name] = (log["flat"][0] - log["pointer"][-1]) * idle / 1000
    name = max(frames, key=frames.get)
    text = f"{median(frames.values()):.0f} frames, at most {frames[name]:.0f} ({name})"
    report("an edit of a gallery track", text, frames[name] <= 20)


def measure():
    rng = random.Random(8)
    with Host(site()) as host:
        waits_while_panel_loads(host)
    with Host(site()) as host, fresh_visitor(host) as visitor:
        idle = median(visitor.page.evaluate(FRAME_RATE) for _ in range(3))
        report("an idle page", f"{idle:.0f} frames a second")
        visitor.open(until="panel").page.evaluate(PROBES)
        visitor.page.wait_for_timeout(2000)
        devtools = visitor.page.context.new_cdp_session(visitor.page)

        playback(visitor, idle)
        wait = median(click_times(visitor, rng, 25))
        frames = wait * idle / 1000
        report("click to repainted route", f"{wait:.0f} ms, {frames:.1f} frames", frames <= 6)
        rate, text = sorted(drag(visitor, "flat", (1.2, 0.3), (2.7, 1.8)) for _ in range(5))[2]
        report("drag", f"{text}; {rate / idle:.2f}× idle", rate >= 0.85 * idle)
        more_robots(visitor, rng, wait, idle)
        throttled(visitor, devtools)
        memory(visitor, devtools, rng)
        other_tracks(visitor, rng, wait, idle)

        visitor.page.click("#gallery [value=eight]")
        visitor.press("Stability lab").choose("start").press("Settings").card("lab").finish_work()
        for planner in PLANNERS:
            visitor.select("Planner", planner)
            report(f"goal map, {planner}", drag(visitor, "flat", (1.3, 0.2), (2.7, 1.8))[1])
        visitor.press("Why three?").section("tori")
        report("turning the tori", drag(visitor, "guide", (-2.3, 1.6), (2.3, 1.6))[1])
