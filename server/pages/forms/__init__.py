"""Forms as they were typed, and their choices."""
