"""/api/v1/findings/, /api/v1/occurrences/ and /api/v1/rule-checks/"""

from typing import Any

from django.conf import settings

from planner.analysis.rules import parse_statuses
from samweb.accounts.models import User
from samweb.catalog.loading import load_model
from samweb.modeling import kinds
from samweb.modeling.api import serializers
from samweb.planning import jobs
from samweb.planning.job_api import JobViewSet, asking
from samweb.planning.models import Job


@asking(serializers.FindingsQuestionSerializer)
class FindingsViewSet(JobViewSet):
    """The values that are never reached and the actions that never apply."""

    kinds = (kinds.FINDINGS, kinds.ALL_FINDINGS)
    serializer_class = serializers.FindingsSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        version = question.pop("model")
        if "object" not in question:
            return jobs.submit(user, kinds.ALL_FINDINGS, version, question)
        load_model(version).object(question["object"])
        return jobs.submit(user, kinds.FINDINGS, version, question)


@asking(serializers.OccurrenceQuestionSerializer)
class OccurrenceViewSet(JobViewSet):
    """Whether some statuses can ever hold together: a path that shows it, or their conflict."""

    kinds = (kinds.OCCURRENCE,)
    serializer_class = serializers.OccurrenceSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        version = question.pop("model")
        parse_statuses(load_model(version), question["statuses"], settings.LIMITS)
        return jobs.submit(user, kinds.OCCURRENCE, version, question)


@asking(serializers.ModelQuestionSerializer)
class RuleCheckViewSet(JobViewSet):
    """How each saved rule stands in one version of its model."""

    kinds = (kinds.RULE_CHECK,)
    serializer_class = serializers.RuleCheckSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        return jobs.submit(user, kinds.RULE_CHECK, question["model"], {})
