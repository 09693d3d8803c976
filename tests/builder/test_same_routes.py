"""`steady` gives the very same routes here and under the site's Python, which has 32-bit hashes."""

import json
import shutil
from itertools import islice
from pathlib import Path

import figure8
from figure8.builder import fetch, pins, python, tools
from figure8.stability import uniform_queries
from tests.core.support import TRACKS

PLAN = """
routes = [figure8.plan(*query, "steady", track=track) for track, query in queries]
found = json.dumps([[route.instruction, route.reach, route.legs] for route in routes])
"""
INSIDE = f"""
import json, sys
sys.path += ["/project", "/library/site-packages"]
import figure8
with open("/project/queries.json") as file:
    queries = json.load(file)
{PLAN}
with open("/project/found.json", "w") as file:
    file.write(found)
"""


def test_steady_plans_alike_under_pyodide(tmp_path):
    queries = [
        (str(track), query.tolist())
        for track in TRACKS.values()
        for robots in (1, 2, 3, 8)
        for query in islice(uniform_queries(track.network, 0, robots), 1)
    ]
    project = tmp_path / "project"
    shutil.copytree(Path(figure8.__file__).parent, project / "figure8")
    (project / "queries.json").write_text(json.dumps(queries))
    (tmp_path / "inside.py").write_text(INSIDE)
    python.write_tree(tmp_path / "pyodide", fetch.npm_files(pins.PYODIDE))
    library = python._library(tmp_path, list(map(fetch.fetch, pins.WHEELS)))
    runner = Path(python.__file__).with_name("pyodide_run.mjs")
    arguments = [runner, tmp_path / "pyodide", tmp_path / "inside.py"]
    mounts = f"/project={project}", f"/library={library}"
    tools.run([*tools.node_and_npm()[0], *arguments, *mounts], "plan under Pyodide")

    here = {"figure8": figure8, "json": json, "queries": queries}
    exec(PLAN, here)
    assert json.loads((project / "found.json").read_text()) == json.loads(here["found"])
