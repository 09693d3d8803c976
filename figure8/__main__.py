"""`python -m figure8`."""

from .cli import main

raise SystemExit(main())
