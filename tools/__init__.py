"""Commands for a checkout of the course, run through run.py."""
