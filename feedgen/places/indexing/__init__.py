"""Builds the index of places from its sources. Only the building process imports this."""
