import json
from itertools import count

import pytest

from app.session import Session


class Page:
    """Talks to a session as the page does, and keeps the words that it has been sent."""

    def __init__(self):
        self.session, self.text, self.data, self.link = Session(), {}, {}, None
        self.aside, self.controls, self.pages = "", {}, count()
        self.answer, self.listeners = self.session.answer, []
        self.send("open", link="")

    def send(self, kind, **more):
        reply = json.loads(self.answer(json.dumps({"kind": kind, **more})))
        for hear in self.listeners:
            hear(more, reply)
        self.text |= reply.get("text", {})
        self.controls |= reply.get("controls", {})
        self.data |= reply.get("page", {})
        self.link, self.aside = reply.get("link", self.link), reply.get("aside", self.aside)
        return reply

    def point(self, kind, plot, point, **more):
        x, y = map(float, point)
        pixel = 0.007 if plot == "flat" else 0.014
        return self.send(kind, plot=plot, x=x, y=y, pixel=pixel, tolerance=10, **more)

    def plot(self, name):
        """All that a page is sent of one plot, and not just what has changed."""
        return self.send("refresh", page=f"new {next(self.pages)}")["plots"][name]

    def set(self, name, value=None):
        return self.send("control", name=name, value=value, pressed=value is None)

    def work(self, until=lambda: False):
        """Give time slices to slow work until it is done, or something has come of it."""
        while not until() and "progress" in self.send("work"):
            pass

    def download(self, what, **more):
        while (file := self.send("download", what=what, **more)["file"]) is None:
            pass
        return file

    @property
    def scene(self):
        return self.session.scene


@pytest.fixture(autouse=True)
def even_time_slices(monkeypatch):
    """A step of slow work takes 2 ms by this clock, so a time slice does the same on any
    machine.
    """
    monkeypatch.setattr("app.scheduler.monotonic", count(step=0.002).__next__)


@pytest.fixture
def page():
    return Page()
