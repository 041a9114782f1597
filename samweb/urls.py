"""Every route. Each app lists its own."""

from django.contrib import admin
from django.urls import include, path
from drf_spectacular.views import SpectacularAPIView

from samweb.server.health import healthz
from samweb.server.metrics import metrics

admin.site.site_header = admin.site.site_title = "samweb administration"

APPS = (
    "accounts",
    "catalog",
    "planning",
    "processes",
    "conformance",
    "composing",
    "modeling",
    "reviews",
    "handbook",
)

urlpatterns = [
    *(path("", include(f"samweb.{app}.urls")) for app in APPS),
    path("", include("samweb.help.urls")),
    path("admin/", admin.site.urls),
    path("healthz", healthz, name="healthz"),
    path("metrics", metrics, name="metrics"),
    path("api/v1/schema/", SpectacularAPIView.as_view(), name="api-schema"),
]

handler400 = "samweb.api.errors.bad_request"
handler404 = "samweb.api.errors.not_found"
handler500 = "samweb.api.errors.server_error"
