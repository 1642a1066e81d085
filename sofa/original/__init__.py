"""The 1981 side: a deck, a run, the quirks, and the model in which they can be repaired."""
