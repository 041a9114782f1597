from importlib import import_module

from django.apps import AppConfig


class LiveConfig(AppConfig):
    name = "samweb.live"

    def ready(self) -> None:
        import_module("samweb.live.receivers")
