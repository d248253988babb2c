"""The pages that need only a town and a calendar."""
