from importlib import import_module

from django.apps import AppConfig


class ComposingConfig(AppConfig):
    name = "samweb.composing"

    def ready(self) -> None:
        import_module("samweb.composing.kinds")
