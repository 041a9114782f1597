from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.processes import pages
from samweb.processes.api import ProcessViewSet

api = SimpleRouter(use_regex_path=False)
api.register("processes", ProcessViewSet, "api-process")

urlpatterns = [
    path("", pages.list_processes, name="process-list"),
    path("processes/new/", pages.create, name="process-create"),
    path("processes/<int:pk>/", pages.editor, name="process-editor"),
    path("api/v1/", include(api.urls)),
]
