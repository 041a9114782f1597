"""Every route."""

from django.contrib import admin
from django.contrib.auth.views import LoginView, LogoutView
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView
from rest_framework.routers import SimpleRouter

from samweb.catalog import pages as catalog
from samweb.catalog.api import ModelViewSet
from samweb.planning.api import MenuViewSet, PlanViewSet
from samweb.processes import pages as processes
from samweb.processes.api import ProcessViewSet
from samweb.server.health import healthz

admin.site.site_header = admin.site.site_title = "samweb administration"

api = SimpleRouter(use_regex_path=False)
api.register("models", ModelViewSet, "api-model")
api.register("plans", PlanViewSet, "api-plan")
api.register("menus", MenuViewSet, "api-menu")
api.register("processes", ProcessViewSet, "api-process")

urlpatterns = [
    path("", processes.list_processes, name="process-list"),
    path("processes/new/", processes.create, name="process-create"),
    path("processes/<int:pk>/", processes.editor, name="process-editor"),
    path("models/", catalog.list_models, name="model-list"),
    path("models/import/", catalog.upload, name="model-import"),
    path("accounts/login/", LoginView.as_view(template_name="accounts/login.html"), name="login"),
    path("accounts/logout/", LogoutView.as_view(), name="logout"),
    path("admin/", admin.site.urls),
    path("healthz", healthz, name="healthz"),
    path("api/v1/schema/", SpectacularAPIView.as_view(), name="api-schema"),
    path("api/v1/", include(api.urls)),
]

handler400 = "samweb.api.errors.bad_request"
handler404 = "samweb.api.errors.not_found"
handler500 = "samweb.api.errors.server_error"
