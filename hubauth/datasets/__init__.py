"""Graphs to rank: the paper's three small examples, and a catalogue of real networks."""

from hubauth.datasets.embedded import example
from hubauth.datasets.loading import available, catalogue, fetch, load

__all__ = ["available", "catalogue", "example", "fetch", "load"]
