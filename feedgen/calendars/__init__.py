"""Months, years and days in each regional reckoning."""
