from django.contrib.auth.views import LogoutView
from django.urls import include, path
from rest_framework.routers import SimpleRouter

from samweb.accounts.api import InvitationViewSet, MemberViewSet, TeamViewSet
from samweb.accounts.pages import (
    account,
    audit,
    invitations,
    login,
    model_editors,
    policy,
    sso,
    teams,
)

api = SimpleRouter(use_regex_path=False)
api.register("teams", TeamViewSet, "api-team")
api.register("teams/<int:team_id>/members", MemberViewSet, "api-member")
api.register("teams/<int:team_id>/invitations", InvitationViewSet, "api-invitation")

_account = [
    path("", account.profile, name="account"),
    path("login/", login.Login.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("address/<str:key>/", account.confirm_address, name="address-confirm"),
    path("password/", account.ChangePassword.as_view(), name="password-change"),
    path("reset/", login.ask_for_reset, name="password-reset"),
    path("reset/<uidb64>/<token>/", login.ChoosePassword.as_view(), name="password-reset-confirm"),
    path("tokens/", account.tokens, name="tokens"),
    path("tokens/<int:pk>/revoke/", account.revoke_token, name="token-revoke"),
    path("sso/", sso.start, name="sso-start"),
    path("sso/callback/", sso.callback, name="sso-callback"),
    path("sso/connect/", sso.connect, name="sso-connect"),
    path("sso/disconnect/", sso.disconnect, name="sso-disconnect"),
]

_team = [
    path("", teams.members, name="team"),
    path("rename/", teams.rename, name="team-rename"),
    path("delete/", teams.delete, name="team-delete"),
    path("members/", teams.add_member, name="member-add"),
    path("members/<int:user_id>/role/", teams.change_role, name="member-role"),
    path("members/<int:user_id>/remove/", teams.remove_member, name="member-remove"),
    path("invitations/", invitations.manage, name="team-invitations"),
    path("invitations/<int:pk>/revoke/", invitations.revoke, name="team-invitation-revoke"),
    path("policy/", policy.review_policy, name="team-policy"),
    path("audit/", audit.trail, name="team-audit"),
]

urlpatterns = [
    path("accounts/", include(_account)),
    path("teams/", teams.list_teams, name="team-list"),
    path("teams/new/", teams.create, name="team-create"),
    path("teams/<int:team_id>/", include(_team)),
    path("invitations/", invitations.manage, name="invitations"),
    path("invitations/<int:pk>/revoke/", invitations.revoke, name="invitation-revoke"),
    path("join/<slug:key>/", invitations.follow, name="invitation"),
    path("audit/", audit.trail, name="audit"),
    path("model-editors/", model_editors.manage, name="model-editors"),
    path("model-editors/<int:user_id>/remove/", model_editors.remove, name="model-editor-remove"),
    path("api/v1/", include(api.urls)),
]
