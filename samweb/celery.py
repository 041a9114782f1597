"""The Celery application."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "samweb.settings")

app = Celery("samweb", include=["samweb.planning.tasks"])
app.config_from_object("django.conf:settings", namespace="CELERY")
