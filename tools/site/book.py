"""The front page and the lessons' pages, built by Sphinx and MyST-NB from the stored outputs."""

import base64
import copy
import hashlib
import io
import re
import shutil
import sys
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx
from sphinx.errors import SphinxError
from sphinx.util.console import strip_escape_sequences
from sphinx.util.docutils import docutils_namespace, patch_docutils

import hubauth as ha
from hubauth.teaching.exercises.marking import UNANSWERED
from hubauth.teaching.lab import lab, live_html
from hubauth.teaching.style import AUTHORITY
from tools.site import ASSETS, TEMPLATES, ExportError
from tools.site.lesson import Lesson, fold_label, output_html
from tools.site.prose import markdown
from tools.site.python import MEGABYTES

TITLE = "Hubs and authorities"
LIGHT_BLUE = "#4AA8E6"
SETTINGS = {
    "project": TITLE,
    "language": "en",
    "extensions": ["myst_nb"],
    "nb_execution_mode": "off",
    "myst_enable_extensions": ["dollarmath"],
    "myst_dmath_double_inline": True,
    "myst_heading_anchors": 3,
    "suppress_warnings": ["myst.header"],  # A quick question is a small heading wherever it is.
    "templates_path": [str(TEMPLATES)],
    "html_theme": "furo",
    "html_title": TITLE,
    "html_favicon": str(ASSETS / "icon.svg"),
    "html_static_path": [str(ASSETS / "book.css"), str(ASSETS / "front.css")],
    "html_css_files": [("book.css", {"priority": 900})],
    "html_copy_source": False,
    "html_show_copyright": False,
    "html_use_index": False,
    "html_theme_options": {
        "top_of_page_buttons": [],
        **{
            f"{mode}_css_variables": {
                f"color-brand-{use}": colour for use in ("primary", "content", "visited")
            }
            for mode, colour in (("light", AUTHORITY), ("dark", LIGHT_BLUE))
        },
    },
    "mathjax_path": "../mathjax/tex-chtml-full.js",
}


def write(lessons: list[Lesson], site: Path, scratch: Path) -> None:
    """Write index.html, search.html and STEM.html for each lesson."""
    source = scratch / "book"
    source.mkdir()
    (site / "figures").mkdir()
    stems = {lesson.path.stem: lesson for lesson in lessons}
    contents = "\n".join([f"# {TITLE}", "```{toctree}", *stems, "```"])
    (source / "index.md").write_text(contents, "utf-8")
    for lesson in lessons:
        nbformat.write(_for_reading(lesson, site), source / lesson.path.name)

    def choose_template(app: Sphinx, name: str, _: str, context: Any, tree: Any) -> str | None:
        context["megabytes"] = MEGABYTES
        if name == "index":
            context |= {"lessons": lessons, "lab": _painters(), "markdown": markdown}
            return "front.html"
        context["lesson"] = stems.get(name)
        return "lesson.html" if name in stems else None

    warnings = io.StringIO()
    built = scratch / "html"
    try:
        with patch_docutils(), docutils_namespace():
            settings = copy.deepcopy(SETTINGS)
            app = Sphinx(source, None, built, scratch / "trees", "html", settings, None, warnings)
            app.connect("html-page-context", choose_template)
            app.build()
    except SphinxError as error:
        raise ExportError(f"Sphinx could not build the pages: {error}") from error
    sys.stderr.write(strip_escape_sequences(warnings.getvalue()).replace(str(source), "notebooks"))
    unused = shutil.ignore_patterns(".buildinfo", "objects.inv", "_sources", "*.map")
    shutil.copytree(built, site, ignore=unused, dirs_exist_ok=True)


def _painters() -> str | None:
    painters = lab(ha.datasets.load("painters"), show=["rankings"], role="authority")
    data, metadata = painters._repr_mimebundle_()
    return live_html({"data": data, "metadata": metadata})


def _for_reading(lesson: Lesson, site: Path) -> Any:
    """A copy of the notebook with its folds in MyST-NB's terms, and its outputs as HTML."""
    notebook = copy.deepcopy(lesson.notebook)
    for cell in notebook.cells[1:]:
        if cell.cell_type == "markdown" and cell.source.startswith("# "):
            cell.source = f"#{cell.source}"  # A second title would be listed as another lesson.
        if cell.cell_type != "code":
            continue
        if label := fold_label(cell):
            label = label.replace("{", "{{").replace("}", "}}")  # MyST-NB formats it.
            cell.metadata.tags = ["hide-input"]
            cell.metadata.mystnb = {"code_prompt_show": label, "code_prompt_hide": label}
        cell.outputs = [
            nbformat.v4.new_output("display_data", {"text/html": _shown(o, cell, lesson, site)})
            for o in cell.outputs
        ]
    return notebook


def _shown(output: Any, cell: Any, lesson: Lesson, site: Path) -> str:
    """An output. Where it would take Python to answer the reader, it says how to get that."""
    data = output.get("data", {})
    invitation = f'<p class="invitation"><a href="{lesson.run}">Run this lesson</a> to {{}}.</p>'
    if data.get("text/plain") == UNANSWERED.message:
        return invitation.format("have your answer checked")
    if "image/png" not in data or live_html(output):
        return output_html(output)
    png = base64.b64decode(data["image/png"])
    address = f"figures/{hashlib.sha256(png).hexdigest()[:16]}.png"
    (site / address).write_bytes(png)
    figure = f'<a class="figure" href="{address}">{output_html(output, address)}</a>'
    if re.search(r"^(explore|draw\.browse)\(", cell.source, re.MULTILINE):
        figure += invitation.format("bring this picture to life")
    return figure
