"""Who may have how much computed or written, and in what order."""
