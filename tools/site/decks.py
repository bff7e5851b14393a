"""A slide deck for each lesson, from the slide types of its cells."""

import html
from pathlib import Path
from string import Template
from typing import Any

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from tools.site import TEMPLATES
from tools.site.lesson import Lesson, fold_label, output_html
from tools.site.prose import markdown


def write(lessons: list[Lesson], site: Path) -> None:
    """Write STEM.slides.html for each lesson."""
    template = Template((TEMPLATES / "deck.html").read_text("utf-8"))
    colours = "\n".join(HtmlFormatter().get_token_style_defs(".highlight"))
    for lesson in lessons:
        deck = template.substitute(
            title=html.escape(lesson.title),
            colours=colours,
            slides=_slides(lesson.notebook.cells),
            page=lesson.page,
            run=lesson.run,
        )
        (site / lesson.deck).write_text(deck, "utf-8")


def _slides(cells: list[Any]) -> str:
    """The cells grouped into slides, each with its speaker's notes."""
    slides: list[tuple[list[str], list[str]]] = []
    for cell in cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type")
        if kind in ("slide", "subslide") or not slides:
            slides.append(([], []))
        if kind != "skip":
            slides[-1][kind == "notes"].append(_cell(cell))
    return "".join(
        f'<section><div class="slide">{"".join(shown)}</div>'
        f"<aside>{''.join(notes)}</aside></section>"
        for shown, notes in slides
    )


def _cell(cell: Any) -> str:
    """A cell with its outputs. Code that is folded in the notebook is left out."""
    if cell.cell_type != "code":
        return markdown(cell.source)
    code = "" if fold_label(cell) else highlight(cell.source, PythonLexer(), HtmlFormatter())
    return code + "".join(f'<div class="output">{output_html(o)}</div>' for o in cell.outputs)
