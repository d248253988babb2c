"""Which day a festival or fast falls on: a few rules, and a catalogue that uses them."""
