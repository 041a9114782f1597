"""Finding a review, thread or comment. Each answers 404 to whoever may not see its process."""

from django.db.models import QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from samweb.accounts.access import visible_to
from samweb.accounts.authentication import caller
from samweb.processes.models import Process
from samweb.reviews.models import Comment, Review, Thread


def review_for(request: HttpRequest, pk: int) -> Review:
    reviews = Review.objects.select_related("process")
    return get_object_or_404(reviews, pk=pk, process__in=_processes(request))


def thread_for(request: HttpRequest, pk: int) -> Thread:
    threads = Thread.objects.select_related("process")
    return get_object_or_404(threads, pk=pk, process__in=_processes(request))


def comment_for(request: HttpRequest, pk: int) -> Comment:
    comments = Comment.objects.select_related("thread__process")
    return get_object_or_404(comments, pk=pk, thread__process__in=_processes(request))


def _processes(request: HttpRequest) -> QuerySet[Process]:
    return visible_to(caller(request), Process.objects.all())
