"""Rules for every test, the notebooks included: no downloads, and no skips in CI."""

import functools
import json
import os

import pytest

import hubauth as ha
from hubauth.datasets import downloads

os.environ["TQDM_DISABLE"] = "1"  # For the notebooks' kernels: a bar differs from run to run.


def require(name):
    if not ha.datasets.available(name):
        pytest.skip(f"needs the data set {name}: run `python3 run.py data`")


@pytest.fixture(scope="session")
def dataset():
    """Load a data set that is already on this machine."""

    @functools.cache
    def load(name):
        require(name)
        return ha.datasets.load(name)

    return load


@pytest.fixture(scope="session")
def data_file():
    """The path of one file of a data set that is already on this machine."""

    def path(name, file):
        require(name)
        return downloads.find(name) / file

    return path


def pytest_runtest_setup(item):
    if item.path.suffix == ".ipynb":
        for name in json.loads(item.path.read_bytes())["metadata"]["hubauth"]["datasets"]:
            require(name)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"In CI a skip is a failure: {report.longrepr}"
    return report
