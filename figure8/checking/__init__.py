"""Looking for faults in someone's own planner. docs/checking.md has the method."""
