import os

from tests.postgres import postgres
from tests.stack import stack

__all__ = ["postgres", "stack"]


def pytest_xdist_auto_num_workers():
    """One more than there are cores, since many tests wait for a server."""
    return min(4, (os.cpu_count() or 1) + 1)
