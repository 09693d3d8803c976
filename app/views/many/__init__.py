"""The views of the space of three or more robots, which cannot be drawn whole."""
