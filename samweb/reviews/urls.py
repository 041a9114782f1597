from django.urls import path

from samweb.reviews import pages
from samweb.reviews.api import comments, inbox, reviews

_API = {
    "processes/<int:pk>/reviews/": reviews.ReviewList,
    "processes/<int:pk>/review-status/": reviews.ReviewStatus,
    "reviews/<int:pk>/": reviews.ReviewDetail,
    "reviews/<int:pk>/findings/": reviews.ReviewFindings,
    "reviews/<int:pk>/elements/": reviews.ReviewElements,
    "reviews/<int:pk>/decisions/": reviews.Decisions,
    "reviews/<int:pk>/withdrawal/": reviews.Withdrawal,
    "processes/<int:pk>/people/": comments.People,
    "processes/<int:pk>/threads/": comments.ThreadList,
    "threads/<int:pk>/": comments.ThreadDetail,
    "threads/<int:pk>/comments/": comments.Replies,
    "comments/<int:pk>/": comments.CommentDetail,
    "inbox/": inbox.Inbox,
    "inbox/<int:pk>/": inbox.Dismissal,
}

urlpatterns = [
    path("inbox/", pages.inbox_page, name="inbox"),
    path("inbox/<int:pk>/done/", pages.dismiss, name="inbox-done"),
    path("reviews/<int:pk>/", pages.review_page, name="review"),
    path("processes/<int:pk>/approved/", pages.approved_page, name="process-approved"),
    *(path(f"api/v1/{route}", view.as_view()) for route, view in _API.items()),
]
