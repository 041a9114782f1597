"""/api/v1/compositions/ and /api/v1/composition-menus/"""

from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404

from planner.errors import InputError
from samweb.accounts.models import User
from samweb.catalog.loading import load_model
from samweb.composing import serializers
from samweb.composing.kinds import COMPOSITION, STEP_MENU
from samweb.composing.questions import request_of
from samweb.planning import jobs
from samweb.planning.job_api import JobViewSet, asking
from samweb.planning.models import Job
from samweb.processes import documents
from samweb.processes.visible import visible_processes


class ProcessJobViewSet(JobViewSet):
    """Nothing here changes the process, so whoever sees it may ask."""

    def submit(self, user: User, question: dict[str, Any]) -> Job:
        processes = visible_processes(self.request).select_related("model")
        process = get_object_or_404(processes, pk=question["process"])
        if process.model is None:
            raise InputError("the process has no model; choose one to compose with")
        model = load_model(process.model)
        request_of(model, question)
        if question.get("object"):
            question["object"] = model.object(question["object"]).name
        if "xml" in question:
            question["xml"] = documents.read_text(question["xml"]).xml
        elif question.setdefault("revision", process.revision) > process.revision:
            raise Http404
        return jobs.submit(user, self.kinds[0], process.model, question)


@asking(serializers.CompositionQuestionSerializer)
class CompositionViewSet(ProcessJobViewSet):
    """Plans for one step of a process, for a repair or for all steps, that serve every run."""

    kinds = (COMPOSITION,)
    serializer_class = serializers.CompositionSerializer


@asking(serializers.StepMenuQuestionSerializer)
class StepMenuViewSet(ProcessJobViewSet):
    """The statuses that earlier steps leave at a step, and the values that cannot be its goal."""

    kinds = (STEP_MENU,)
    serializer_class = serializers.StepMenuSerializer
