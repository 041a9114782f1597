"""Django's settings for the tests that run in pytest's own process."""

import os
import tempfile
from unittest import mock

_folder = tempfile.TemporaryDirectory(prefix="samweb-tests-")
with mock.patch.dict(os.environ, {"SAMWEB_DATA_DIR": _folder.name}, clear=True):
    from samweb.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Playwright leaves an event loop running in the main thread, which Django takes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
