"""Days and occurrences put into words, as plain values for the writers."""
