"""Run a lesson in this process, and move its explorers' controls."""

import ast
import functools
import itertools
from datetime import datetime

import ipywidgets as widgets
import matplotlib as mpl
import numpy as np
import pandas as pd

from hubauth.teaching import explore, lab, upload
from hubauth.teaching.explorer import Explorer
from hubauth.teaching.lab.still import still


def run_lesson(notebook):
    """The lesson's variables, and its cells' values. The display settings are put back."""
    namespace, values = {}, []
    with mpl.rc_context(), np.printoptions(), pd.option_context("display.float_format", None):
        for cell in notebook.cells:
            if cell.cell_type == "code":
                tree = ast.parse(cell.source)
                last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
                exec(compile(tree, cell.id, "exec"), namespace)
                if last:
                    values.append(eval(ast.unparse(last), namespace))
    return namespace, values


def explorers(values):
    """The explorers among the values. A lab counts as one that draws its still picture."""
    found = (_still_of(value) if isinstance(value, lab) else value for value in values)
    return [value for value in found if isinstance(value, Explorer)]


def _still_of(control):
    return explore(functools.partial(still, beta=control.beta, setup=control._setup), g=control)


def uploaded(name, content):
    facts = {"name": name, "type": "", "size": len(content), "last_modified": datetime.now()}
    return (facts | {"content": memoryview(content)},)


def settings(control):
    """Each extreme state of a control, as a list of (widget, trait, value)."""
    if isinstance(control, lab):
        graphs = [start["graph"] for start in control._setup["starts"]]
        pairs = itertools.product(range(len(graphs[-1]["nodes"])), repeat=2)
        every = [{"from": i, "to": j, "weight": 1} for i, j in pairs]
        graphs += [graphs[-1] | {"edges": edges} for edges in (every, [])]
        return [[(control, "_graph", graph)] for graph in graphs]
    if isinstance(control, upload):
        files = [b"a b\n", b"source,target,weight\n$x^$,<b>,1e6\n<b>,<b>,2\n"]
        return [[(control.button, "value", uploaded("mine.csv", file))] for file in files]
    if isinstance(control, widgets.ToggleButtons):
        return [[(control, "index", i)] for i in range(len(control.options))]
    if isinstance(control, widgets.FloatLogSlider):
        return [[(control, "value", 10**end)] for end in (control.min, control.max)]
    return [[(control, "value", end)] for end in (control.min, control.max)]


def drive(explorer):
    """Go through every combination of the controls' extremes, yielding after each move."""
    for combination in itertools.product(*map(settings, explorer.controls.values())):
        for widget, trait, value in itertools.chain(*combination):
            if getattr(widget, trait) != value:
                setattr(widget, trait, value)
                yield
