"""The shapes of the team API."""

from typing import Any

from rest_framework import serializers

from planner.errors import InputError
from samweb.accounts import invitations
from samweb.accounts.models import Invitation, Membership, Role, Team, User
from samweb.accounts.names import user_named
from samweb.accounts.policy import MOST_REVIEWERS


class TeamNameSerializer(serializers.ModelSerializer[Team]):
    class Meta:
        model = Team
        fields = ("name",)


class TeamSerializer(serializers.ModelSerializer[Team]):
    role = serializers.ChoiceField(Role.choices, help_text="The caller's role.")

    class Meta:
        model = Team
        fields = ("id", "name", "role")


class PolicySerializer(serializers.Serializer[Any]):
    approvals = serializers.IntegerField(
        min_value=1, max_value=MOST_REVIEWERS, required=False, help_text="The least number."
    )
    required_approvers = serializers.ListField(
        source="required",
        child=serializers.CharField(max_length=150),
        max_length=MOST_REVIEWERS,
        required=False,
    )
    exclude_authors = serializers.BooleanField(
        required=False, help_text="Bars those who edited since the last approval."
    )


class MemberRoleSerializer(serializers.Serializer[Any]):
    role = serializers.ChoiceField(Role.choices)


class MemberSerializer(serializers.ModelSerializer[Membership]):
    user = serializers.CharField(max_length=150, help_text="A user's name.")

    class Meta:
        model = Membership
        fields = ("user", "role")

    def validate_user(self, name: str) -> User:
        try:
            return user_named(name)
        except InputError as error:
            raise serializers.ValidationError(str(error)) from error


class InvitationSerializer(serializers.ModelSerializer[Invitation]):
    inviter = serializers.CharField(read_only=True)
    admits_newcomers = serializers.SerializerMethodField(
        help_text="False if it is only for someone who has an account."
    )

    class Meta:
        model = Invitation
        fields: tuple[str, ...] = ("id", "role", "note", "inviter", "expires", "admits_newcomers")
        read_only_fields = ("expires",)

    def get_admits_newcomers(self, invitation: Invitation) -> bool:
        return invitations.admits_newcomers(invitation)


class CreatedInvitationSerializer(InvitationSerializer):
    link = serializers.URLField(read_only=True, help_text="It cannot be shown again.")

    class Meta(InvitationSerializer.Meta):
        fields = (*InvitationSerializer.Meta.fields, "link")
