from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.composing.api import CompositionViewSet, StepMenuViewSet

api = SimpleRouter(use_regex_path=False)
api.register("compositions", CompositionViewSet, "api-composition")
api.register("composition-menus", StepMenuViewSet, "api-composition-menu")

urlpatterns = [path("api/v1/", include(api.urls))]
