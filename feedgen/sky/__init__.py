"""The Sun and Moon: the timeline that all places share, and each place's horizon."""
