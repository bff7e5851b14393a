"""Write the course as linked pages and slide decks that need no network and no Python."""

import html
import re
import shutil
import sys
from pathlib import Path
from string import Template
from typing import Any

import nbformat
from jupyter_server_mathjax.app import STATIC_ASSETS_PATH as MATHJAX
from nbconvert.filters import Highlight2HTML, markdown2html_mistune
from pygments.formatters import HtmlFormatter

from hubauth.course import lessons
from hubauth.teaching.lab import live_html

ASSETS = Path(__file__).parent / "site"
MARKER = ".hubauth-site"


def markdown(source: str) -> str:
    """Markdown as HTML, with links between lessons leading to their pages."""
    return re.sub(r'(href="\w+)\.ipynb', r"\1.html", markdown2html_mistune(source))


def output_html(output: Any) -> str:
    """One stored output, in its richest form."""
    if live := live_html(output):
        return live
    data = output.get("data", {})
    if "image/png" in data:
        facts = output.metadata.get("image/png", {})
        alt, width = html.escape(facts.get("alt", "")), facts.get("width", "")
        return f'<img alt="{alt}" width="{width}" src="data:image/png;base64,{data["image/png"]}">'
    if "text/latex" in data:
        return f"<p>{html.escape(data['text/latex'])}</p>"
    if "text/html" in data:
        return str(data["text/html"])
    return f"<pre>{html.escape(output.get('text') or data.get('text/plain', ''))}</pre>"


def cell_html(cell: Any) -> str:
    """A cell with its outputs. Code that is folded in the notebook stays folded."""
    if cell.cell_type == "markdown":
        return markdown(cell.source)
    code = Highlight2HTML(pygments_lexer="python")(cell.source)
    if cell.metadata.get("jupyter", {}).get("source_hidden"):
        summary = html.escape(cell.source.partition("\n")[0].lstrip("# "))
        code = f'<details class="code"><summary>{summary}</summary>{code}</details>'
    return code + "".join(f'<div class="output">{output_html(o)}</div>' for o in cell.outputs)


def deck_html(cells: list[Any]) -> str:
    """The cells grouped into slides, each with its speaker's notes."""
    slides: list[tuple[list[str], list[str]]] = []
    for cell in cells:
        kind = cell.metadata.get("slideshow", {}).get("slide_type")
        if kind in ("slide", "subslide") or not slides:
            slides.append(([], []))
        if kind != "skip":
            slides[-1][kind == "notes"].append(cell_html(cell))
    return "".join(
        f'<section><div class="slide">{"".join(shown)}</div>'
        f"<aside>{''.join(notes)}</aside></section>"
        for shown, notes in slides
    )


def export(folder: Path) -> None:
    """Write index.html, and a page and a deck for each lesson."""
    if folder.is_dir() and any(folder.iterdir()) and not (folder / MARKER).exists():
        raise SystemExit(f"{folder} holds other files. Name a new or empty folder.")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / MARKER).touch()
    shutil.copytree(MATHJAX, folder / "mathjax", dirs_exist_ok=True)
    shutil.copy(ASSETS / "deck.js", folder)
    style = (ASSETS / "style.css").read_text(encoding="utf-8")
    colours = HtmlFormatter().get_token_style_defs(".highlight")
    (folder / "style.css").write_text(style + "\n".join(colours), encoding="utf-8")
    template = Template((ASSETS / "page.html").read_text(encoding="utf-8"))

    def write(name: str, title: str, kind: str, body: str) -> None:
        page = template.substitute(title=html.escape(title), kind=kind, body=body)
        (folder / name).write_text(page, encoding="utf-8")

    contents = []
    for path in lessons():
        cells = nbformat.read(path, as_version=4).cells
        title = cells[0].source.partition("\n")[0].lstrip("# ")
        page, deck = f"{path.stem}.html", f"{path.stem}.slides.html"
        links = f'<nav><a href="index.html">Contents</a> · <a href="{deck}">Slides</a></nav>'
        write(page, title, "page", links + "".join(map(cell_html, cells)) + links)
        write(deck, title, "deck", deck_html(cells) + '<script src="deck.js"></script>')
        contents.append(f"| [{title}]({page}) | [slides]({deck}) |")
    index = (ASSETS / "index.md").read_text(encoding="utf-8") + "\n".join(contents)
    write("index.html", "hubauth", "page", markdown(index))


if __name__ == "__main__":
    target = Path(sys.argv[1] if len(sys.argv) > 1 else "site")
    try:
        export(target)
    except OSError as error:
        sys.exit(f"Could not write the site: {error}")
    print(f"Open {(target / 'index.html').resolve()}. Nothing in it needs a network.")
