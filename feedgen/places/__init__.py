"""Finding a place and its time zone."""
