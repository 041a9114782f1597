from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.catalog.api import ModelViewSet

api = SimpleRouter(use_regex_path=False)
api.register("models", ModelViewSet, "api-model")

urlpatterns = [
    path("api/v1/", include(api.urls)),
]
