from django.apps import AppConfig
from django.conf import settings
from django.db.models.signals import post_save


class ProcessesConfig(AppConfig):
    name = "samweb.processes"

    def ready(self) -> None:
        from samweb.processes.examples import welcome

        post_save.connect(welcome, sender=settings.AUTH_USER_MODEL)
