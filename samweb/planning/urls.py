from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.planning.api import MenuViewSet, PlanViewSet

api = SimpleRouter(use_regex_path=False)
api.register("plans", PlanViewSet, "api-plan")
api.register("menus", MenuViewSet, "api-menu")

urlpatterns = [
    path("api/v1/", include(api.urls)),
]
