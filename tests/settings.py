"""Django's settings for the tests that run in pytest's own process."""

import os
import tempfile
from unittest import mock

from tests.postgres import ON_POSTGRES, shared_postgres

_folder = tempfile.TemporaryDirectory(prefix="samweb-tests-")
_variables = {"SAMWEB_DATA_DIR": _folder.name}
if ON_POSTGRES:
    _variables["SAMWEB_DATABASE_URL"] = shared_postgres().create_database()
with mock.patch.dict(os.environ, _variables, clear=True):
    from samweb.settings import *  # noqa: F403

if not ON_POSTGRES:
    # pytest-django keeps a database in memory only for this engine. The stacks use ours.
    DATABASES["default"]["ENGINE"] = "django.db.backends.sqlite3"  # noqa: F405
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
# Otherwise each test client would read the list of all static files.
WHITENOISE_AUTOREFRESH = True
# Playwright leaves an event loop running in the main thread, which Django takes for async code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "true"
