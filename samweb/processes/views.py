"""What the API's views of one process share."""

from typing import Any

from django.shortcuts import get_object_or_404
from rest_framework.request import Request

from samweb.accounts.access import Ability, require, visible_to
from samweb.accounts.authentication import caller
from samweb.processes.models import Process
from samweb.processes.serializers import ProcessSerializer


def process_for(request: Request, pk: int, ability: Ability = Ability.VIEW) -> Process:
    """Answers 404 if the caller may not see it, and 403 if they lack the ability."""
    process = get_object_or_404(visible_to(caller(request), Process.objects.all()), pk=pk)
    require(caller(request), ability, process)
    return process


def shown(request: Request, process: Process) -> dict[str, Any]:
    return ProcessSerializer(process, context={"request": request}).data
