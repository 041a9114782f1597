from django.contrib.auth.views import LoginView, LogoutView
from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.accounts.api import InvitationViewSet, MemberViewSet, TeamViewSet

api = SimpleRouter(use_regex_path=False)
api.register("teams", TeamViewSet, "api-team")
api.register("teams/<int:team_id>/members", MemberViewSet, "api-member")
api.register("teams/<int:team_id>/invitations", InvitationViewSet, "api-invitation")

urlpatterns = [
    path("accounts/login/", LoginView.as_view(template_name="accounts/login.html"), name="login"),
    path("accounts/logout/", LogoutView.as_view(), name="logout"),
    path("api/v1/", include(api.urls)),
]
