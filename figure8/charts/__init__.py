"""Charts: maps from states to points of a picture, and back. Geometry only, no drawing."""
