from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.processes.api import ProcessViewSet

api = SimpleRouter(use_regex_path=False)
api.register("processes", ProcessViewSet, "api-process")

urlpatterns = [
    path("", include("samweb.processes.page_urls")),
    path("api/v1/", include(api.urls)),
]
