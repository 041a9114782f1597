"""/api/v1/processes/ID/handbook/KIND/"""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.views import APIView

from planner.handbook import Cover
from planner.handbook.excel import write_excel
from planner.handbook.word import write_word
from samweb.handbook.revisions import handbook_of, revision_for
from samweb.processes.visible import process_for

_OFFICE = "application/vnd.openxmlformats-officedocument"
_WRITERS = {
    "docx": (write_word, f"{_OFFICE}.wordprocessingml.document"),
    "xlsx": (write_excel, f"{_OFFICE}.spreadsheetml.sheet"),
}
_LONGEST_TITLE = 60


class HandbookFile(APIView):
    @extend_schema(
        parameters=[
            OpenApiParameter("kind", str, OpenApiParameter.PATH, enum=tuple(_WRITERS)),
            OpenApiParameter("revision", int, description="By default, the latest."),
        ],
        responses={(200, "*/*"): OpenApiTypes.BINARY},
    )
    def get(self, request: Request, pk: int, kind: str) -> HttpResponse:
        """A revision's handbook as a Word file, or its steps as an Excel list."""
        process = process_for(request, pk)
        if kind not in _WRITERS:
            raise NotFound(f"The formats are {', '.join(_WRITERS)}.")
        write, media_type = _WRITERS[kind]
        handbook = handbook_of(revision_for(request, process))
        disposition = content_disposition_header(True, f"{_file_stem(handbook.cover)}.{kind}")
        return HttpResponse(
            write(handbook), content_type=media_type, headers={"Content-Disposition": disposition}
        )


def _file_stem(cover: Cover) -> str:
    """Without what file systems refuse, or what could hide the file's ending."""
    visible = "".join(each if each.isprintable() else " " for each in cover.title)
    title = " ".join(re.sub(r'[\\/:*?"<>|]', " ", visible).split())[:_LONGEST_TITLE]
    return f"{title.strip('. ') or 'Process'} ({cover.standing})"
