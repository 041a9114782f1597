"""Finding a review, thread or comment. Each answers 404 to whoever may not see its process."""

from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from samweb.processes.visible import visible_processes
from samweb.reviews.models import Comment, Review, Thread


def review_for(request: HttpRequest, pk: int) -> Review:
    reviews = Review.objects.select_related("process")
    return get_object_or_404(reviews, pk=pk, process__in=visible_processes(request))


def thread_for(request: HttpRequest, pk: int) -> Thread:
    threads = Thread.objects.select_related("process")
    return get_object_or_404(threads, pk=pk, process__in=visible_processes(request))


def comment_for(request: HttpRequest, pk: int) -> Comment:
    comments = Comment.objects.select_related("thread__process")
    return get_object_or_404(comments, pk=pk, thread__process__in=visible_processes(request))
