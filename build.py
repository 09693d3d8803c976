"""Build the website into dist/. With --serve, also serve it. Needs only Python 3.11 and pip."""

import argparse
from pathlib import Path

from figure8.builder import commands

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--serve", action="store_true", help="serve the site once it is built")
    commands.add_port(parser)
    commands.add_pyodide(parser)
    options = parser.parse_args()
    if options.port != parser.get_default("port") and not options.serve:
        parser.error("--port goes with --serve")
    port = options.port if options.serve else None
    raise SystemExit(commands.run(Path(__file__).parent / "dist", port))
