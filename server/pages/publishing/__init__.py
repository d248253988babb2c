"""A calendar as others see it: its read link's page, its widget and its printed sheet."""
