"""The Celery application."""

import os
import warnings
from typing import Any

from celery import Celery
from celery.exceptions import CPendingDeprecationWarning
from celery.signals import setup_logging, task_prerun, worker_ready
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "samweb.settings")

app = Celery("samweb")
app.config_from_object("django.conf:settings", namespace="CELERY")


@setup_logging.connect
def keep_djangos_logging(**_: Any) -> None:
    """Celery leaves logging alone if this signal has a receiver."""


@worker_ready.connect
def hide_advice_for_developers(**_: Any) -> None:
    """On losing the broker, Celery recommends a setting that operators do not have."""
    warnings.filterwarnings("ignore", category=CPendingDeprecationWarning)


@task_prerun.connect
def replace_broken_connections(**_: Any) -> None:
    """A worker keeps its connection to the database from task to task."""
    close_old_connections()
