from django.urls import path

from samweb.processes import pages

urlpatterns = [
    path("", pages.list_processes, name="process-list"),
    path("processes/new/", pages.create, name="process-create"),
    path("processes/<int:pk>/", pages.editor, name="process-editor"),
]
