from django.urls import include, path

from samweb.processes import pages

_process = [
    path("", pages.editor, name="process-editor"),
    path("rename/", pages.rename, name="process-rename"),
    path("duplicate/", pages.duplicate, name="process-duplicate"),
    path("move/", pages.move, name="process-move"),
    path("archive/", pages.set_archived, {"archived": True}, name="process-archive"),
    path("restore/", pages.set_archived, {"archived": False}, name="process-restore"),
    path("delete/", pages.delete, name="process-delete"),
]

urlpatterns = [
    path("", pages.list_processes, name="process-list"),
    path("processes/new/", pages.create, name="process-create"),
    path("processes/import/", pages.import_file, name="process-import"),
    path("processes/<int:pk>/", include(_process)),
]
