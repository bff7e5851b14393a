"""Graphs to rank: the paper's three small examples, and a catalogue of real networks."""

from hubauth.data.catalogue import available, catalogue, fetch, load
from hubauth.data.embedded import example

__all__ = ["available", "catalogue", "example", "fetch", "load"]
