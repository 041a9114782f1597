"""A model version as a file to download."""

from io import BytesIO
from pathlib import PurePath
from zipfile import ZIP_DEFLATED, ZipFile

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from planner.formats import WRITERS, Source
from planner.formats.naming import file_stem
from samweb.catalog.loading import load_model
from samweb.catalog.models import ModelVersion

FORMATS = tuple(WRITERS)
TEMPLATE_FORMATS = ("xlsx", "csv")

_MEDIA_TYPES = {
    ".json": "application/json",
    ".csv": "text/csv; charset=utf-8",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


def export(version: ModelVersion, format_name: str) -> Source:
    """Several files come as one zip. A model that the format cannot hold raises `InputError`."""
    files = WRITERS[format_name](load_model(version))
    stem = f"{file_stem(version.name)}-v{version.version}"
    if len(files) == 1:
        return Source(f"{stem}.{format_name}", files[0].data)
    packed = BytesIO()
    with ZipFile(packed, "w", ZIP_DEFLATED) as archive:
        for file in files:
            archive.writestr(file.name, file.data)
    return Source(f"{stem}-{format_name}.zip", packed.getvalue())


def download(file: Source) -> HttpResponse:
    return HttpResponse(
        file.data,
        content_type=_MEDIA_TYPES[PurePath(file.name).suffix],
        headers={"Content-Disposition": content_disposition_header(True, file.name)},
    )
