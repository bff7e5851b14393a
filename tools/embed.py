"""Remake the built-in data set `sympy-imports` from the installed SymPy."""

import numpy as np
import pandas as pd

import hubauth as ha
from hubauth.datasets.embedded import SYMPY_IMPORTS

if __name__ == "__main__":
    g = ha.import_graph("sympy")
    imports = [" ".join(map(str, row)) for row in np.split(g.A.indices, g.A.indptr[1:-1])]
    table = pd.DataFrame({"module": g.labels, "imports": imports})
    table.to_csv(SYMPY_IMPORTS, index=False, lineterminator="\n")
