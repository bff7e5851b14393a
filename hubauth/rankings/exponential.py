"""The ranking that this course is about.

M. Benzi, E. Estrada and C. Klymko, Ranking hubs and authorities using matrix functions, Linear
Algebra and its Applications 438 (2013), section 5.
"""

from hubauth.numerics.dense import log_cosh_excess
from hubauth.numerics.diagonal import log_diagonals
from hubauth.numerics.weights import scaled
from hubauth.values.convert import GraphLike, as_digraph
from hubauth.values.scores import Scores


def exponential(g: GraphLike, beta: float = 1.0) -> Scores:
    """The diagonal of exp(βB): hubs cosh(β √(AAᵀ))ᵢᵢ and authorities cosh(β √(AᵀA))ᵢᵢ.

    Every score is right to a relative 1e-8, for βσ₁ up to about 1e7. Warns at once if the
    work would take hours. Raises InputError unless `beta` is positive.

    For a small graph, this is all that it does:

    >>> import numpy as np
    >>> from scipy.linalg import expm
    >>> A = np.array([[0, 1, 1], [0, 0, 1], [1, 0, 0]])
    >>> B = np.block([[0 * A, A], [A.T, 0 * A]])
    >>> hub, authority = np.split(np.diag(expm(B)), 2)
    >>> s = exponential(A)
    >>> np.allclose(s.hub, hub), np.allclose(s.authority, authority)
    (True, True)
    """
    g = as_digraph(g)
    hub, authority = log_diagonals(scaled(g.A, beta), log_cosh_excess)
    method = "exponential" if beta == 1 else f"exponential, beta = {float(beta):.4g}"
    return Scores.from_logs(g, hub, authority, method, plus_one=True)
