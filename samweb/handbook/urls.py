from django.urls import path

from samweb.handbook import api, pages

urlpatterns = [
    path("processes/<int:pk>/handbook/", pages.handbook_page, name="handbook"),
    path(
        "api/v1/processes/<int:pk>/handbook/<str:kind>/",
        api.HandbookFile.as_view(),
        name="api-handbook",
    ),
]
