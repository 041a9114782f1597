from importlib import import_module

from django.apps import AppConfig


class ModelingConfig(AppConfig):
    name = "samweb.modeling"

    def ready(self) -> None:
        import_module("samweb.modeling.kinds")
        import_module("samweb.modeling.rules")
