from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.processes import editing_api, history_api
from samweb.processes.api import ProcessViewSet

api = SimpleRouter(use_regex_path=False)
api.register("processes", ProcessViewSet, "api-process")

_VIEWS = {
    "undo/": editing_api.Undo,
    "submissions/": editing_api.SubmissionList,
    "submissions/<int:submission>/": editing_api.SubmissionDetail,
    "submissions/<int:submission>/choice/": editing_api.Choice,
    "history/": history_api.History,
    "comparison/": history_api.Comparison,
    "revisions/": history_api.RevisionList,
    "revisions/<int:number>/": history_api.RevisionDetail,
    "revisions/<int:number>/file/": history_api.RevisionFile,
    "revisions/<int:number>/restore/": history_api.Restoration,
}

urlpatterns = [
    path("", include("samweb.processes.page_urls")),
    path("api/v1/", include(api.urls)),
    path(
        "api/v1/processes/<int:pk>/original/",
        history_api.OriginalFile.as_view(),
        name="api-process-original",
    ),
    *(path(f"api/v1/processes/<int:pk>/{route}", view.as_view()) for route, view in _VIEWS.items()),
]
