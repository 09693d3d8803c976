"""Starts the hosts of a Panel board, and drives boards in them."""

import json
import os
import socket
import subprocess
import sys
import time
from contextlib import contextmanager

from playwright.sync_api import Expect

PANEL = "--address 127.0.0.1 --port {port} --allow-websocket-origin 127.0.0.1:{port}"
JUPYTERLAB = """jupyterlab --no-browser --allow-root --ip=127.0.0.1 --port={port}
    --expose-app-in-browser
    --IdentityProvider.token=test --LabApp.news_url= --LabApp.extension_manager=readonly
    --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"""
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
PATIENCE = 120_000  # in ms; only a test that fails waits this long

# Nothing, until Bokeh has laid the figure out over the whole of its plot.
_PIXEL_OF = """([plot, [x, y]]) => {
  const view = [...Bokeh.index].find((view) => view.frame && plot.contains(view.el));
  const { x_scale, y_scale, bbox } = view.frame;
  const fits = Math.hypot(bbox.width - plot.offsetWidth, bbox.height - plot.offsetHeight) < 3;
  return fits && { x: x_scale.compute(x), y: y_scale.compute(y) };
}"""

expect = Expect()
expect.set_options(timeout=PATIENCE)


@contextmanager
def serving(installed, folder, command):
    """Runs a server on a free port of this machine, with nothing of the user's own settings."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    settings = os.environ | {"PYTHONPATH": str(installed), "HOME": str(folder)}
    words = [sys.executable, "-m", *command.format(port=port).split()]
    with (folder / "log").open("w") as log:
        server = subprocess.Popen(words, cwd=folder, env=settings, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + PATIENCE / 1000
        while server.poll() is None and not _listens(port) and time.monotonic() < deadline:
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.terminate()
        server.wait(PATIENCE / 1000)
        print((folder / "log").read_text())


def _listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def write_notebook(file, *sources):
    blank = {"cell_type": "code", "metadata": {}, "outputs": [], "execution_count": None}
    cells = [blank | {"id": f"c{n}", "source": source} for n, source in enumerate(sources)]
    metadata = {"kernelspec": {"name": "python3", "display_name": "Python"}}
    notebook = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
    file.write_text(json.dumps(notebook))


def command(page, name, **arguments):
    """Runs one of JupyterLab's commands to its end."""
    script = "([name, arguments_]) => jupyterapp.commands.execute(name, arguments_).then(() => 0)"
    page.evaluate(script, [name, arguments])


def with_kernel(page):
    page.wait_for_function(f"{KERNEL}?.status === 'idle'")
    return page


def board_on(page, index=0):
    board = page.locator(".board > .root").nth(index)
    expect(board).to_have_attribute("data-state", "ready")
    return board


def click(board, name, point):
    plot = board.locator(f"[data-plot={name}]")
    plot.scroll_into_view_if_needed()
    pixel = board.page.wait_for_function(_PIXEL_OF, arg=[plot.element_handle(), point])
    plot.click(position=pixel.json_value())


def press(board, label):
    if label in ("Swap", "Random") and board.locator("#query").is_hidden():
        press(board, "Settings")
    board.get_by_role("button", name=label, exact=True).click()


def goal_of(board):
    return expect(board.locator("[data-control=goal] textarea"))
