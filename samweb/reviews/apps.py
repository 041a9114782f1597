from importlib import import_module

from django.apps import AppConfig


class ReviewsConfig(AppConfig):
    name = "samweb.reviews"

    def ready(self) -> None:
        import_module("samweb.reviews.status")
        import_module("samweb.reviews.reviewing")
        import_module("samweb.reviews.new_versions")
