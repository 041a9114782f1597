"""The Celery application."""

import os
from typing import Any

from celery import Celery
from celery.signals import setup_logging, task_prerun
from django.db import close_old_connections

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "samweb.settings")

app = Celery("samweb")
app.config_from_object("django.conf:settings", namespace="CELERY")


@setup_logging.connect
def keep_djangos_logging(**_: Any) -> None:
    """Celery leaves logging alone if this signal has a receiver."""


@task_prerun.connect
def replace_broken_connections(**_: Any) -> None:
    """A worker keeps its connection to the database from task to task."""
    close_old_connections()
