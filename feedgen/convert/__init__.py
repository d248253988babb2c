"""Conversion between Indian dates and Gregorian or Julian days."""
