"""Reads family dates from the files that families have. `reader` is the way in."""
