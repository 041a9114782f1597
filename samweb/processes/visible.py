"""Finding the processes that a caller may see."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from samweb.accounts.access import Ability, require, visible_to
from samweb.accounts.authentication import caller
from samweb.processes.models import Process


def visible_processes(request: HttpRequest) -> QuerySet[Process]:
    return visible_to(caller(request), Process.objects.all())


def process_for(request: HttpRequest, pk: int, ability: Ability = Ability.VIEW) -> Process:
    """Answers 404 if the caller may not see it, and 403 if they lack the ability."""
    process = get_object_or_404(visible_processes(request), pk=pk)
    require(caller(request), ability, process)
    return process
