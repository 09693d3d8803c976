import hashlib
import json
import re
import shutil
import socket
import sys
import tomllib
from pathlib import Path

import pip
import pytest

from figure8.builder import commands, fetch, pins, publish, serve, tools
from figure8.builder import site as site_module
from figure8.builder.errors import BuildError
from figure8.builder.python import pack, read_tree, start_once
from figure8.cli import main
from tests.browser.host import gzipped

OLD = {"index.html": b"old", "assets/1/a.js": b"1"}
NEW = {"index.html": b"new", "assets/2/a.js": b"2", ".nojekyll": b""}


def contents(folder):
    return {name: data for name, data in read_tree(folder).items() if name != publish.RECORD}


def test_a_build_replaces_its_own_files_and_no_others(tmp_path):
    publish.publish(OLD, tmp_path)
    theirs = {"notes.txt": b"mine", "assets/logo.png": b"mine", ".nojekyll": b""}
    for name, data in theirs.items():
        (tmp_path / name).write_bytes(data)
    publish.publish(NEW, tmp_path)
    assert contents(tmp_path) == NEW | theirs
    assert not (tmp_path / "assets/1").exists()
    publish.publish(OLD, tmp_path)
    assert contents(tmp_path) == OLD | theirs


def test_a_build_will_not_overwrite_someone_elses_page(tmp_path):
    (tmp_path / "index.html").write_bytes(b"my home page")
    with pytest.raises(BuildError, match=r"index\.html was not written by figure8"):
        publish.publish(NEW, tmp_path)
    assert read_tree(tmp_path) == {"index.html": b"my home page"}


def test_a_built_file_that_someone_has_changed_is_theirs(tmp_path):
    publish.publish(OLD, tmp_path)
    (tmp_path / "assets/1/a.js").write_bytes(b"edited")
    publish.publish(NEW, tmp_path)
    (tmp_path / "index.html").write_bytes(b"edited")
    with pytest.raises(BuildError, match=r"index\.html"):
        publish.publish(NEW, tmp_path)
    assert contents(tmp_path) == NEW | {"index.html": b"edited", "assets/1/a.js": b"edited"}


def test_the_record_cannot_name_files_outside_the_folder(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "keep").write_bytes(b"")
    (tmp_path / "site" / publish.RECORD).write_text(
        f'[["../keep", "{hashlib.sha256().hexdigest()}"]]'
    )
    publish.publish(NEW, tmp_path / "site")
    assert (tmp_path / "keep").exists()


@pytest.mark.parametrize("writes", range(5))
def test_an_interrupted_build_leaves_a_whole_site(tmp_path, monkeypatch, writes):
    publish.publish(OLD, tmp_path)
    allowed, replace = iter(range(writes)), Path.replace

    def interrupting(path, target):
        if next(allowed, None) is None:
            raise KeyboardInterrupt
        return replace(path, target)

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", interrupting)
        publish.publish(NEW, tmp_path)
    found = contents(tmp_path)
    assert (OLD if found["index.html"] == b"old" else NEW).items() <= found.items()
    publish.publish(NEW, tmp_path)
    assert contents(tmp_path) == NEW


def test_a_failed_build_leaves_the_previous_site(tmp_path, monkeypatch, capsys):
    publish.publish(OLD, tmp_path)
    monkeypatch.setattr(pins, "PYODIDE", pins.PYODIDE._replace(name="damaged"))
    monkeypatch.setattr(fetch, "_download", lambda _, folder: written(folder / "p.tgz", b"bad"))
    assert commands.run(tmp_path, None) == 1
    assert "hash mismatch for p.tgz" in capsys.readouterr().err
    assert contents(tmp_path) == OLD


def written(path, data):
    path.write_bytes(data)
    return path


def test_the_cache_keeps_only_whole_files_and_mends_itself(tmp_path, monkeypatch):
    monkeypatch.setenv("FIGURE8_CACHE", str(tmp_path))
    part = pins.Part("pip", "thing", "1", hashlib.sha256(b"good").hexdigest())
    offers = iter([b"bad", b"good", b"good"])
    monkeypatch.setattr(fetch, "_download", lambda _, to: written(to / "thing.whl", next(offers)))
    with pytest.raises(BuildError, match=r"hash mismatch for thing\.whl"):
        fetch.fetch(part)
    assert list(tmp_path.iterdir()) == []
    fetch.fetch(part).write_bytes(b"go")
    assert fetch.fetch(part).read_bytes() == b"good"
    assert fetch.fetch(part).read_bytes() == b"good"  # with no offer left, so from the cache


def test_the_flag_for_a_pyodide_distribution_is_still_accepted(tmp_path, monkeypatch):
    monkeypatch.setattr(site_module, "build_site", lambda: NEW)
    assert main(["build", str(tmp_path), "--pyodide", "anywhere"]) == 0
    assert contents(tmp_path) == NEW


def test_a_busy_port_is_reported_before_building(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert commands.run(tmp_path, port) == 1
    said = capsys.readouterr().err
    assert said == f"figure8: port {port} is already in use; choose another with --port\n"


def test_the_server_queues_a_burst_of_requests(tmp_path):
    with serve.listen(tmp_path, 0) as server:
        waiting = [socket.create_connection(server.server_address, 0.5) for _ in range(60)]
        assert len({connection.getsockname() for connection in waiting}) == 60
        for connection in waiting:
            connection.close()


def test_a_port_is_busy_also_where_the_system_would_share_it(tmp_path, monkeypatch):
    monkeypatch.setattr(serve.Server, "allow_reuse_port", True)
    with (
        socket.create_server(("127.0.0.1", 0), reuse_port=True) as taken,
        pytest.raises(BuildError, match="already in use"),
    ):
        serve.listen(tmp_path, taken.getsockname()[1])


def test_node_is_fetched_whatever_pip_is_told_about_installing(tmp_path, monkeypatch):
    settings = {"USER": "yes", "REQUIRE_VIRTUALENV": "true", "PREFIX": "x", "REQUIRE_HASHES": "1"}
    for name, value in settings.items():
        monkeypatch.setenv(f"PIP_{name}", value)
    monkeypatch.setenv("FIGURE8_CACHE", str(tmp_path))
    monkeypatch.setattr(shutil, "which", lambda _: None)
    outside_any_venv = [sys._base_executable, pip.__path__[0]]
    monkeypatch.setattr(tools, "pip", lambda: outside_any_venv)
    node, npm = tools.node_and_npm.__wrapped__()
    assert tools.run([*node, "--version"], "run Node").strip() == "v" + pins.NODE.split("==")[1]
    assert tools.run([*npm, "--version"], "run npm")[0].isdigit()


def test_a_python_without_pip_or_ensurepip_is_told_what_it_lacks(monkeypatch):
    for name in ("pip", "ensurepip"):
        monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.setattr(shutil, "which", lambda _: None)
    with pytest.raises(BuildError, match="pip is needed"):
        tools.pip()


def test_a_tool_that_fails_is_quoted():
    with pytest.raises(BuildError, match=r"(?s)could not greet:.*unknown command"):
        tools.run([*tools.pip(), "greet"], "greet")


def test_packs_that_cannot_start_python_stop_the_build(site):
    build = re.search(rb'id="build">(.*?)</script>', site["index.html"])[1]
    assets, empty = json.loads(build)["assets"], pack({})
    assets["core.bin"]["size"] = len(empty)
    with pytest.raises(BuildError, match=r"(?s)could not start the site's Python.*encodings"):
        start_once(site | {assets["core.bin"]["url"]: empty}, assets)


def test_the_site_is_within_its_download_budget(site):
    sizes = {name: len(gzipped(data)) for name, data in site.items()}

    def size_of(pattern):
        return sum(size for name, size in sizes.items() if re.search(pattern, name))

    on_first_use = size_of(r"/desk|(panel|widgets)\.min\.js")
    every_visit = size_of("") - on_first_use
    assert on_first_use <= 0.5e6
    assert every_visit <= 10.5e6
    assert every_visit - size_of(r"(more|panel)\.bin") <= 7e6


def test_the_site_has_only_endings_that_iis_knows(site):
    known = {"", ".html", ".css", ".js", ".bin", ".wasm", ".txt"}
    assert {Path(name).suffix for name in site} == known


def test_the_site_is_ready_for_pages_and_carries_its_licences(site):
    assert ".nojekyll" in site
    for name in (
        "pyodide",
        "gifenc",
        "prism-code-editor",
        *(part.name for part in pins.WHEELS),
    ):
        assert f"=\n{name}" in site["licences.txt"].decode()


def test_the_checks_use_the_panel_and_bokeh_that_the_site_ships():
    project = tomllib.loads((site_module.SOURCE / "pyproject.toml").read_text())
    shipped = {f"{p.name}=={p.version}" for p in pins.WHEELS if p.name in ("panel", "bokeh")}
    assert shipped <= set(project["dependency-groups"]["dev"])
