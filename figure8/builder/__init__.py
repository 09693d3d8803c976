"""The site builder. It uses the standard library alone; see docs/building.md."""
