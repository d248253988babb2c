"""A temple's or a community's own events."""
