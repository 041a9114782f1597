"""/api/v1/plans/ and /api/v1/menus/"""

from typing import Any

from samweb.accounts.models import User
from samweb.catalog.loading import load_model
from samweb.planning import jobs, serializers
from samweb.planning.job_api import JobViewSet, asking
from samweb.planning.kinds import MENU, PLAN
from samweb.planning.models import Job
from samweb.planning.questions import menu_task, plan_task


@asking(serializers.PlanQuestionSerializer)
class PlanViewSet(JobViewSet):
    """A plan for a goal, with its BPMN, or the reason why there is none."""

    kinds = (PLAN,)
    serializer_class = serializers.PlanSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        version = question.pop("model")
        plan_task(load_model(version), question)
        return jobs.submit(user, PLAN, version, question)


@asking(serializers.MenuQuestionSerializer)
class MenuViewSet(JobViewSet):
    """The values of an object that cannot be reached together with the goals chosen so far."""

    kinds = (MENU,)
    serializer_class = serializers.MenuSerializer

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        version = question.pop("model")
        menu_task(load_model(version), question)
        return jobs.submit(user, MENU, version, question)
