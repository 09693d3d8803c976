"""The stability lab: what small errors do to a route, and what cures them."""
