import functools

import pytest

import packages

collect_ignore = ["windows"]  # those run in a Windows Python


@pytest.fixture(scope="session")
def unpacked(tmp_path_factory):
    """Gives the folder of the package of a kind and a system."""
    return functools.cache(
        lambda kind, system: packages.unpack(kind, system, tmp_path_factory.mktemp(kind)))
