"""The package as a user installs it: outside the checkout, on an old Python."""

import json
import re
import subprocess
import urllib.request
import zipfile

import pytest

import figure8
from figure8.builder.python import read_tree
from tests.installing import run
from tests.pythons import oldest_python


@pytest.fixture(scope="module")
def oldest():
    return oldest_python(11)


@pytest.fixture
def python(oldest, record_property):
    """The oldest supported Python that this machine has."""
    minor, path = oldest
    record_property("The installed package was checked on", f"Python 3.{minor}")
    return path


def test_the_wheel_adds_one_top_level_package(wheel):
    with zipfile.ZipFile(wheel) as archive:
        tops = {name.split("/")[0] for name in archive.namelist()}
    assert {top for top in tops if not top.endswith(".dist-info")} == {"figure8"}


def test_the_wheel_needs_numpy_alone_and_has_panel_as_an_extra(wheel):
    with zipfile.ZipFile(wheel) as archive:
        metadata = archive.read(
            next(n for n in archive.namelist() if n.endswith("METADATA"))
        ).decode()
    needs = re.findall(r"Requires-Dist: (\w+).*?(?:extra == .(\w+).)?\n", metadata)
    assert needs == [("numpy", ""), ("bokeh", "panel"), ("panel", "panel"), ("param", "panel")]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_plan_build_and_serve_work_once_installed(
    source, python, wheel, repository, tmp_path, site
):
    run(python, "-m", "venv", tmp_path / "env")
    run(
        tmp_path / "env/bin/pip",
        "install",
        wheel if source == "wheel" else f"git+{repository.as_uri()}",
    )
    command = tmp_path / "env/bin/figure8"

    route = json.loads(run(command, "plan", "A0.1,B0.25", "B0.8,B0.2", "--json", cwd=tmp_path))
    assert route["duration"] == 1.35
    crowd = "A0.2,A0.4,A0.6,A0.8", "A0.4,A0.8,A0.2,A0.6"
    route = json.loads(run(command, "plan", *crowd, "--json", cwd=tmp_path))
    assert route["duration"] == pytest.approx(figure8.plan(*crowd).duration, abs=1e-11)

    asked = [tmp_path / "env/bin/python", "-c", "import figure8; figure8.dashboard()"]
    said = subprocess.run(asked, cwd=tmp_path, capture_output=True, text=True).stderr
    assert 'pip install "figure8[panel]"' in said

    run(command, "build", "public", cwd=tmp_path)
    built = read_tree(tmp_path / "public")
    assert [name for name, data in site.items() if built.get(name) != data] == []

    if source == "git":  # it has built the same site, and serving would build that once more
        return
    serve = [command, "serve", "--port", "0"]
    with subprocess.Popen(serve, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as server:
        try:
            url = server.stdout.readline().split()[1]
            assert url.startswith("http://127.0.0.1:")
            wasm = next(name for name in site if name.endswith(".wasm"))
            with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(
                url + wasm
            ) as got:
                assert (got.headers["Content-Type"], got.read()) == ("application/wasm", site[wasm])
        finally:
            server.terminate()


def test_build_py_needs_no_numpy(python, repository, tmp_path):
    run(python, "-m", "venv", tmp_path / "env")
    run(tmp_path / "env/bin/python", "build.py", cwd=repository)
    assert (repository / "dist/index.html").exists()
