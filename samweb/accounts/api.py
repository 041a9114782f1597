"""/api/v1/teams/"""

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import status
from rest_framework.decorators import action
from rest_framework.mixins import ListModelMixin, RetrieveModelMixin
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.viewsets import GenericViewSet

from samweb.accounts import invitations, serializers, teams
from samweb.accounts.access import require_administering
from samweb.accounts.authentication import caller
from samweb.accounts.models import Invitation, Membership, Team
from samweb.accounts.policy import change_policy, policy_of
from samweb.accounts.serializers import (
    InvitationSerializer,
    MemberSerializer,
    PolicySerializer,
    TeamSerializer,
)
from samweb.accounts.visible import own_team, visible_team
from samweb.api.requests import validated
from samweb.api.schema import SEARCH
from samweb.listing import search


@extend_schema_view(list=extend_schema(parameters=[SEARCH]))
class TeamViewSet(ListModelMixin, RetrieveModelMixin, GenericViewSet[Team]):
    """The caller's teams."""

    queryset = Team.objects.all()
    serializer_class = TeamSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Team]:
        return search(self.request, teams.with_own_role(caller(self.request)), "name")

    @extend_schema(request=serializers.TeamNameSerializer, responses={201: TeamSerializer})
    def create(self, request: Request) -> Response:
        """Make a team that the caller owns."""
        given = validated(serializers.TeamNameSerializer, request)
        team = teams.create_team(caller(request), given["name"])
        created = teams.with_own_role(caller(request)).get(pk=team.pk)
        return Response(TeamSerializer(created).data, status.HTTP_201_CREATED)

    @extend_schema(request=serializers.TeamNameSerializer)
    def partial_update(self, request: Request, pk: int) -> Response:
        """Rename the team. For owners."""
        team = self.get_object()
        require_administering(caller(request), team)
        given = validated(serializers.TeamNameSerializer, request)
        teams.rename_team(caller(request), team, given["name"])
        return Response(TeamSerializer(team).data)

    def destroy(self, request: Request, pk: int) -> Response:
        """Delete a team that has no processes. For owners."""
        teams.delete_team(caller(request), self.get_object())
        return Response(status=status.HTTP_204_NO_CONTENT)

    @extend_schema(responses=PolicySerializer)
    @action(detail=True)
    def policy(self, request: Request, pk: int) -> Response:
        """What the team asks of an approval."""
        return Response(PolicySerializer(policy_of(self.get_object())).data)

    @extend_schema(request=PolicySerializer, responses=PolicySerializer)
    @policy.mapping.patch
    def change_policy(self, request: Request, pk: int) -> Response:
        """Change the review policy. For owners."""
        team = own_team(request, pk)
        changed = change_policy(caller(request), team, **validated(PolicySerializer, request))
        return Response(PolicySerializer(changed).data)


class MemberViewSet(ListModelMixin, GenericViewSet[Membership]):
    """A team's members."""

    queryset = Membership.objects.all()
    serializer_class = MemberSerializer
    lookup_field = "user__username"
    lookup_url_kwarg = "name"
    lookup_value_converter = "str"

    def get_queryset(self) -> QuerySet[Membership]:
        return teams.members(visible_team(self.request, self.kwargs["team_id"]))

    @extend_schema(responses={201: MemberSerializer})
    def create(self, request: Request, team_id: int) -> Response:
        """Add a member. One who is there already gets the role. For owners."""
        team = own_team(request, team_id)
        given = validated(MemberSerializer, request)
        membership = teams.set_role(caller(request), team, **given)
        return Response(MemberSerializer(membership).data, status.HTTP_201_CREATED)

    @extend_schema(request=serializers.MemberRoleSerializer)
    def partial_update(self, request: Request, team_id: int, name: str) -> Response:
        """Change a member's role. For owners."""
        team, user = own_team(request, team_id), self.get_object().user
        given = validated(serializers.MemberRoleSerializer, request)
        return Response(MemberSerializer(teams.set_role(caller(request), team, user, **given)).data)

    def destroy(self, request: Request, team_id: int, name: str) -> Response:
        """Remove a member. For owners, and for that member."""
        membership = self.get_object()
        teams.remove_member(caller(request), membership.team, membership.user)
        return Response(status=status.HTTP_204_NO_CONTENT)


class InvitationViewSet(ListModelMixin, GenericViewSet[Invitation]):
    """A team's open invitations. For owners."""

    queryset = Invitation.objects.all()
    serializer_class = InvitationSerializer
    lookup_value_converter = "int"

    def get_queryset(self) -> QuerySet[Invitation]:
        team = visible_team(self.request, self.kwargs["team_id"])
        return invitations.pending(caller(self.request), team)

    @extend_schema(responses={201: serializers.CreatedInvitationSerializer})
    def create(self, request: Request, team_id: int) -> Response:
        """Make a link that lets one person join."""
        team = own_team(request, team_id)
        given = validated(InvitationSerializer, request)
        invitation, key = invitations.invite(caller(request), team, **given)
        body = {**InvitationSerializer(invitation).data, "link": invitations.link(request, key)}
        return Response(body, status.HTTP_201_CREATED)

    def destroy(self, request: Request, team_id: int, pk: int) -> Response:
        """Revoke an invitation."""
        invitations.revoke(caller(request), visible_team(request, team_id), pk)
        return Response(status=status.HTTP_204_NO_CONTENT)
