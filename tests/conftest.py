import pytest

from hubauth.numerics import dense, lanczos


@pytest.fixture(params=["dense matrices", "sparse vectors", "dense vectors"])
def route(request, monkeypatch):
    """Send small graphs down each of the routes that large ones take."""
    if request.param != "dense matrices":
        monkeypatch.setattr(dense, "DENSE_SIZE", 1)
        monkeypatch.setattr(lanczos, "SPARSE_COST", 0 if "sparse" in request.param else 10**6)
