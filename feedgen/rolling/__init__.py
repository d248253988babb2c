"""The rolling feed: a town's shared parts, a subscription's own events, and a size to fit."""
