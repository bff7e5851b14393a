"""Run lessons and store their outputs. Arguments pick lessons by how their names start."""

import os
import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

import hubauth as ha
from hubauth.course import lessons

WIDGET = "application/vnd.jupyter.widget-view+json"


def refresh(path: Path) -> bool:
    """Run one notebook, and rewrite it only if something changed. Say whether it did."""
    before = path.read_text(encoding="utf-8")
    notebook = nbformat.reads(before, as_version=4)
    client = NotebookClient(
        notebook, record_timing=False, store_widget_state=False, coalesce_streams=True
    )
    client.execute(cwd=path.parent, env=os.environ | {"TQDM_DISABLE": "1"})
    notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
    notebook.metadata.pop("widgets", None)
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)  # Its id dies with the kernel.
    after = nbformat.writes(notebook) + "\n"
    if path.read_text(encoding="utf-8") != before:
        raise SystemExit(f"{path.name} was edited while it ran, so it is left as it is.")
    if after != before:
        draft = path.with_suffix(".tmp")
        draft.write_text(after, encoding="utf-8", newline="\n")
        draft.replace(path)
    return after != before


def main(starts: list[str]) -> None:
    """Refresh the chosen lessons, or all of them."""
    chosen = [path for path in lessons() if path.name.startswith(tuple(starts) or "")]
    if not chosen:
        raise SystemExit(f"No lesson's name starts with {' or '.join(starts)}.")
    for path in chosen:
        needs = nbformat.read(path, 4).metadata.get("hubauth", {}).get("datasets", [])
        if not all(map(ha.datasets.available, needs)):
            print(f"{path.name}: skipped, as its data is missing (python3 run.py data)")
            continue
        start = time.perf_counter()
        state = "updated" if refresh(path) else "unchanged"
        print(f"{path.name}: {state}, {time.perf_counter() - start:.0f} s", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
