from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.conformance.api import ConformanceViewSet

api = SimpleRouter(use_regex_path=False)
api.register("processes", ConformanceViewSet, "api-conformance")

urlpatterns = [path("api/v1/", include(api.urls))]
