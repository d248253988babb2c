"""For the tests that call the Swiss Ephemeris themselves."""

JULIAN = 1_721_424.5
"""Added to a moment, it gives the Julian day."""
