from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.processes import pages
from samweb.processes.api import editing, history
from samweb.processes.api.processes import ProcessViewSet

api = SimpleRouter(use_regex_path=False)
api.register("processes", ProcessViewSet, "api-process")

_PAGES = [
    path("", pages.editor, name="process-editor"),
    path("rename/", pages.rename, name="process-rename"),
    path("duplicate/", pages.duplicate, name="process-duplicate"),
    path("move/", pages.move, name="process-move"),
    path("archive/", pages.set_archived, {"archived": True}, name="process-archive"),
    path("restore/", pages.set_archived, {"archived": False}, name="process-restore"),
    path("delete/", pages.delete, name="process-delete"),
]

_API = {
    "undo/": editing.Undo,
    "submissions/": editing.SubmissionList,
    "submissions/<int:submission>/": editing.SubmissionDetail,
    "submissions/<int:submission>/choice/": editing.Choice,
    "history/": history.History,
    "moves/": history.MoveList,
    "comparison/": history.Comparison,
    "revisions/": history.RevisionList,
    "revisions/<int:number>/": history.RevisionDetail,
    "revisions/<int:number>/file/": history.RevisionFile,
    "revisions/<int:number>/restore/": history.Restoration,
}

urlpatterns = [
    path("", pages.list_processes, name="process-list"),
    path("processes/new/", pages.create, name="process-create"),
    path("processes/import/", pages.import_file, name="process-import"),
    path("processes/<int:pk>/", include(_PAGES)),
    path("api/v1/", include(api.urls)),
    path(
        "api/v1/processes/<int:pk>/original/",
        history.OriginalFile.as_view(),
        name="api-process-original",
    ),
    *(path(f"api/v1/processes/<int:pk>/{route}", view.as_view()) for route, view in _API.items()),
]
