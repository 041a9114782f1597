from django.urls import path

from samweb.help import pages

urlpatterns = [
    path("help/", pages.show, name="help"),
    path("help/<path:path>", pages.show, name="help"),
]
