"""The directed graph that every method works on."""

import html
from collections.abc import Hashable, Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hubauth.values.columns import names_both_ends
from hubauth.values.errors import InputError, warn
from hubauth.values.frames import as_pandas, is_frame, with_row_labels
from hubauth.values.matrix import check_weights, real_numbers, square_matrix
from hubauth.values.tables import Table, _printable, as_text
from hubauth.values.totals import without_totals
from hubauth.values.two_mode import labels_kept_apart, side_positions


class Digraph:
    """A directed graph with non-negative weights: `A[i, j]` is the edge i → j.

    `A` is a square array or sparse matrix, and is copied. `labels` are the nodes' keys, 0 to
    n - 1 by default. `names` is display text, in node order or as a mapping from labels.
    `notes` says how the graph was read, and is shown with it. `attributes` is a DataFrame of
    facts about the nodes, with a row for each label, in any order. `sides` is None, or for a
    two-mode graph the positions of the nodes in each role.

    Raises InputError for a matrix that is empty or not square, a negative or non-finite weight,
    labels that repeat, or attributes that do not match the labels.

    >>> g = Digraph([[0, 1], [0, 0]], labels=["a", "b"])
    >>> g.n, g.m
    (2, 1)
    """

    # These defaults also serve graphs that were pickled without them.
    attributes: pd.DataFrame | None = None
    sides: dict[str, np.ndarray] | None = None

    def __init__(
        self,
        A: Any,
        labels: Iterable[Hashable] | None = None,
        names: Iterable[str] | Mapping[Any, str] | None = None,
        *,
        notes: Mapping[str, str] | None = None,
        attributes: pd.DataFrame | None = None,
    ) -> None:
        if is_frame(A):
            raise InputError("Digraph would ignore a DataFrame's labels. Use hubauth.as_digraph.")
        self.A: sparse.csr_array = square_matrix(A)
        self.labels: pd.Index = _index(range(self.n) if labels is None else labels)
        if len(self.labels) != self.n:
            raise InputError(f"There are {len(self.labels)} labels for {self.n} nodes.")
        self.names: pd.Series | None = None if names is None else _names(names, self.labels)
        self.notes: dict[str, str] = dict(notes or {})
        if attributes is not None:
            self.attributes = _attributes(attributes, self.labels)
        check_weights(self.A, self.labels)
        if not self.A.data.all():
            self.A.eliminate_zeros()

    @classmethod
    def from_edges(
        cls, edges: Iterable[Iterable[Any]], nodes: Iterable[Hashable] | None = None
    ) -> "Digraph":
        """Build from (source, target) pairs or (source, target, weight) triples.

        `nodes` fixes the order and may add isolated nodes. Otherwise integer labels are sorted,
        and others stand in order of first appearance.

        >>> Digraph.from_edges([("a", "b"), ("a", "c")]).labels.tolist()
        ['a', 'b', 'c']
        """
        rows = (
            [tuple(edge) if _is_list(edge) else () for edge in edges] if _is_list(edges) else [()]
        )
        widths = {len(row) for row in rows}
        if not (widths <= {2} or widths == {3}):
            raise InputError("Give every edge as (source, target), or every one with a weight too.")
        sources, targets = (_keys(row[place] for row in rows) for place in (0, 1))
        weights = [row[2] for row in rows] if widths == {3} else None
        return from_columns(sources, targets, weights, nodes=nodes)

    @classmethod
    def from_two_mode(
        cls,
        M: Any,
        rows: Iterable[Hashable] | None = None,
        columns: Iterable[Hashable] | None = None,
    ) -> "Digraph":
        """Build from a table of one kind of thing by another: rows are hubs, columns authorities.

        `M` is an array, a sparse matrix or a DataFrame, such as `pd.crosstab(people, events)`.
        `rows` and `columns` are labels: by default the DataFrame's, or numbers from 0. A label
        that is on both sides is followed by its side, as in "0 (hub)" and "0 (authority)".

        >>> g = Digraph.from_two_mode([[1, 1, 0], [0, 1, 1]], ["ann", "bob"], ["x", "y", "z"])
        >>> g.labels[g.sides["authority"]].tolist()
        ['x', 'y', 'z']
        """
        if is_frame(M):
            frame = _cross_table(as_pandas(M))
            rows = frame.index if rows is None else rows
            columns = frame.columns if columns is None else columns
            M = frame.to_numpy()
        M = M if sparse.issparse(M) else real_numbers(M)
        if M.ndim != 2 or 0 in M.shape:
            raise InputError(f"A two-mode table needs rows and columns, not the shape {M.shape}.")
        hubs = _index(range(M.shape[0]) if rows is None else rows)
        authorities = _index(range(M.shape[1]) if columns is None else columns)
        if (len(hubs), len(authorities)) != M.shape:
            raise InputError(f"There are {len(hubs)} by {len(authorities)} labels for {M.shape}.")
        if not sparse.issparse(M) and rows is not None:
            M, hubs, authorities = without_totals(M, hubs, authorities)
        block, n = sparse.coo_array(M), sum(M.shape)
        A = sparse.coo_array((block.data, (block.row, block.col + len(hubs))), shape=(n, n))
        g = cls(A, labels_kept_apart(_keys([*hubs, *authorities]), len(hubs)))
        g.sides = side_positions(len(hubs), n)
        return g

    @property
    def n(self) -> int:
        """The number of nodes."""
        return int(self.A.shape[0])

    @property
    def m(self) -> int:
        """The number of edges, self-loops included."""
        return int(self.A.nnz)

    def position(self, label: Hashable) -> int:
        """The row and column of `A` that belong to the node `label`."""
        if not isinstance(label, Hashable) or label not in self.labels:
            some = ", ".join(map(repr, self.labels[:4].tolist())) + (", …" if self.n > 4 else "")
            raise InputError(f"There is no node {label!r}. The labels are {some}.")
        return int(self.labels.get_loc(label))

    def edges(self) -> Table:
        """The edge list, with columns source, target and weight."""
        A = self.A.tocoo()
        return Table({"source": self.labels[A.row], "target": self.labels[A.col], "weight": A.data})

    def _facts(self) -> dict[str, str]:
        weights = self.A.data
        weighted = bool((weights != 1).any())
        sides = [len(side) for side in (self.sides or {}).values()]
        of_each = (
            "; {:,} on the hub side, {:,} on the authority side".format(*sides) if sides else ""
        )
        return {
            "nodes": f"{self.n:,}{of_each}",
            "edges": f"{self.m:,}",
            "self-loops": f"{np.count_nonzero(self.A.diagonal()):,}",
            "weights": f"{weights.min():g} to {weights.max():g}" if weighted else "none",
        } | self.notes

    def __repr__(self) -> str:
        lines = ["Digraph", *(f"  {key}: {fact}" for key, fact in self._facts().items())]
        text = "\n".join(lines)
        return _printable(text if _printable("→") == "→" else text.replace("→", "->"))

    def __str__(self) -> str:
        return repr(self).replace("→", "->")  # It may be printed to a file in any code page.

    def _repr_html_(self) -> str:
        rows = "".join(
            f'<tr><th>{html.escape(key)}</th><td style="text-align:left">{html.escape(fact)}</td>'
            "</tr>"
            for key, fact in self._facts().items()
        )
        return as_text(f"<b>Digraph</b><table>{rows}</table>")


def node_vector(g: Digraph, values: Any, what: str, least: float = 0) -> np.ndarray:
    """One float for each node, from a sequence in node order or from a mapping by label."""
    if isinstance(values, Mapping | pd.Series):
        by_position = {g.position(label): value for label, value in values.items()}
        values = [by_position.get(i, least) for i in range(g.n)]
    with suppress(TypeError, ValueError):
        vector = np.array(values, dtype=float)
        if vector.shape == (g.n,) and np.all((least <= vector) & (vector < np.inf)):
            return vector
    raise InputError(f"{what} must be {g.n} finite numbers, one for each node, from {least} up.")


def from_columns(
    sources: Any,
    targets: Any,
    weights: Any = None,
    *,
    nodes: Iterable[Hashable] | None = None,
    names: Iterable[str] | Mapping[Any, str] | None = None,
    notes: Mapping[str, str] | None = None,
) -> Digraph:
    """Build from parallel columns of labels, one entry an edge."""
    m = len(sources)
    pair = [pd.Series(sources), pd.Series(targets)]
    if mixed := pair[0].dtype != pair[1].dtype:  # As floats, long integers would merge.
        pair = [column.astype(object) for column in pair]
    ends = pd.concat(pair, ignore_index=True)
    if mixed and all(isinstance(end, int) for end in ends):
        ends = ends.infer_objects()
    if (missing := np.flatnonzero(ends.isna())).size:
        raise InputError(f"Edge number {missing[0] % m + 1} lacks an end. Fill it in or drop it.")
    if nodes is not None:
        labels = _index(nodes)
        codes = labels.get_indexer(_keys(ends))
        if (unknown := np.flatnonzero(codes < 0)).size:
            raise InputError(f"An edge uses {ends.tolist()[unknown[0]]!r}, which is not a node.")
    elif pd.api.types.is_integer_dtype(ends):
        codes, labels = pd.factorize(ends, sort=True)
    else:
        codes, labels = pd.factorize(ends.take(np.arange(2 * m).reshape(2, m).T.ravel()))
        codes = codes.reshape(m, 2).T.ravel()
    if labels.dtype == object and labels.map(str).has_duplicates:
        warn(
            "Some labels print alike but differ in type, as 2 and '2' do. They are separate nodes."
        )
    return from_positions(codes[:m], codes[m:], weights, labels, names=names, notes=notes)


def from_positions(
    rows: np.ndarray,
    columns: np.ndarray,
    weights: Any,
    labels: pd.Index,
    *,
    names: Iterable[str] | Mapping[Any, str] | None = None,
    notes: Mapping[str, str] | None = None,
) -> Digraph:
    """Build from the edges' positions in `labels`. Repeats count once, or add their weights."""
    # Without weights the entries are booleans, and True + True is True.
    values = np.ones(len(rows), dtype=bool) if weights is None else real_numbers(weights)
    edges = sparse.coo_array((values, (rows, columns)), shape=(len(labels), len(labels)))
    if weights is not None:
        check_weights(edges, labels)  # Before they add up, so that 2 cannot hide a -1.
    g = Digraph(edges, labels, names, notes=notes)
    distinct = g.m if values.all() else edges.tocsr().nnz
    if zeros := distinct - g.m:
        g.notes["edges of weight 0"] = f"{zeros:,}; left out"
    if repeats := len(rows) - distinct:
        fate = "each edge counts once" if weights is None else "their weights were added up"
        g.notes["repeated edges"] = f"{repeats:,}; {fate}"
        warn(f"Repeated edges: {repeats:,} of {len(rows):,}; {fate}.")
    return g


def from_links(
    links: list[list[int]],
    labels: pd.Index,
    *,
    names: Iterable[str] | None = None,
    notes: Mapping[str, str] | None = None,
) -> Digraph:
    """Build from a list for each node, of the positions that it points at."""
    rows = np.repeat(np.arange(len(links)), [len(targets) for targets in links])
    columns = np.array([target for targets in links for target in targets], dtype=int)
    return from_positions(rows, columns, None, labels, names=names, notes=notes)


def _cross_table(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with its rows' labels, unless it is a list of pairs."""
    table = with_row_labels(frame)
    words = any(isinstance(x, str) and x[:1].isalpha() for x in table.head(1).to_numpy().flat)
    if words or (frame.shape[1] <= 3 and names_both_ends(frame.columns.tolist())):
        raise InputError(
            "from_two_mode needs a table of numbers, with a row for each hub and a column for each "
            "authority. Make one from two columns of pairs with pandas.crosstab."
        )
    if pd.isna(table.to_numpy()).any():
        raise InputError("The table has empty cells. If they mean no link, use .fillna(0).")
    return table


def _is_list(items: Any) -> bool:
    return isinstance(items, Iterable) and not (isinstance(items, str | Mapping) or is_frame(items))


def _keys(keys: Iterable[Hashable]) -> pd.Index:
    keys = keys if isinstance(keys, range | pd.Index | pd.Series | np.ndarray) else list(keys)
    return pd.Index(keys, tupleize_cols=False)


def _index(labels: Iterable[Hashable]) -> pd.Index:
    index = _keys(labels).set_names(["node"])
    if not index.is_unique:
        raise InputError(f"Two nodes have the label {index[index.duplicated()].tolist()[0]!r}.")
    return index


def _names(names: Any, labels: pd.Index) -> pd.Series:
    if isinstance(names, Mapping | pd.Series):
        by_label = names.to_dict() if isinstance(names, pd.Series) else names
        names = [by_label.get(label, "") for label in labels]
    names = [str(name) for name in names]
    if len(names) != len(labels):
        raise InputError(f"There are {len(names)} names for {len(labels)} nodes.")
    return pd.Series(names, index=labels, name="name")


def _attributes(attributes: Any, labels: pd.Index) -> Table:
    """A copy, with its rows in node order."""
    if not isinstance(attributes, pd.DataFrame):
        raise InputError(f"attributes must be a DataFrame, not {type(attributes).__name__}.")
    rows = attributes.index
    faults = {
        "has several rows for": rows[rows.duplicated()],
        "has no row for": labels[~labels.isin(rows)],
        "has a row for what is not a node:": rows[~rows.isin(labels)],
    }
    for fault, found in faults.items():
        if len(found):
            raise InputError(f"attributes {fault} {found.tolist()[0]!r}. Index it by the labels.")
    return Table(attributes.reindex(labels))
