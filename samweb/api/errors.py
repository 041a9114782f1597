"""Errors are JSON under /api/, and pages elsewhere."""

import re
import sys
from typing import Any

from django.core.exceptions import DisallowedHost, ObjectDoesNotExist
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.text import camel_case_to_spaces
from django.views import defaults
from rest_framework.exceptions import NotFound, ParseError
from rest_framework.renderers import JSONRenderer
from rest_framework.response import Response
from rest_framework.views import exception_handler

from planner.errors import InputError

_STOCK_404 = re.compile(r"No (\w+) matches the given query\.")


def _wants_json(request: HttpRequest) -> bool:
    return request.path.startswith("/api/")


def answer_error(error: Exception, context: dict[str, Any]) -> Response | None:
    """In JSON, also from a view whose answers are not."""
    request = context["request"]
    request.accepted_renderer, request.accepted_media_type = JSONRenderer(), "application/json"
    if isinstance(error, InputError):
        error = ParseError(str(error))
    elif isinstance(error, ObjectDoesNotExist):
        error = NotFound("It has just been deleted.")
    elif isinstance(error, Http404) and (stock := _STOCK_404.fullmatch(str(error))):
        error = NotFound(f"There is no such {camel_case_to_spaces(stock[1])}.")
    return exception_handler(error, context)


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    detail = "The request is malformed or too large."
    if isinstance(exception, DisallowedHost):
        detail = "This host name is in neither SAMWEB_URL nor SAMWEB_ALLOWED_HOSTS."
    if _wants_json(request):
        return JsonResponse({"detail": detail}, status=400)
    return HttpResponse(detail, status=400, content_type="text/plain")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if _wants_json(request):
        return JsonResponse({"detail": "Not found."}, status=404)
    return defaults.page_not_found(request, exception)


def server_error(request: HttpRequest) -> HttpResponse:
    if isinstance(sys.exception(), InterfaceError | OperationalError):
        return _no_database(request)
    if _wants_json(request):
        return JsonResponse({"detail": "The server failed. Try again in a moment."}, status=500)
    return defaults.server_error(request)


def _no_database(request: HttpRequest) -> HttpResponse:
    headers = {"Retry-After": "5"}
    if _wants_json(request):
        detail = "The database does not answer. Your saved work is safe. Try again in a moment."
        return JsonResponse({"detail": detail}, status=503, headers=headers)
    return HttpResponse(render_to_string("503.html"), status=503, headers=headers)
