"""The parts of the exported site: the book, the decks, and JupyterLite with its Python."""

from pathlib import Path

ASSETS = Path(__file__).with_name("assets")
TEMPLATES = Path(__file__).with_name("templates")


class ExportError(Exception):
    """Why the site could not be built, in words for whoever asked for it."""
