"""Inputs that are not part of the project, in the folder that `SAMWEB_TEST_DATA` names."""

import os
from pathlib import Path

import pytest


def shared_path(name):
    """The file or folder of that name. Skips the calling test where no folder is named."""
    folder = os.environ.get("SAMWEB_TEST_DATA")
    if not folder:
        pytest.skip("SAMWEB_TEST_DATA is not set")
    return Path(folder, name)
