"""Birthdays, anniversaries and shraddhas: reading them, and finding their returns."""
