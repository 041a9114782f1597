import pytest

from planner.errors import InputError
from planner.formats.model_file import from_document
from planner.formula import Fact
from planner.task import Task
from tests.planner.models import document, stored_model

QUOTE = stored_model("customer-quote.json")


def test_facts_match_in_any_case_and_keep_the_models_spelling():
    task = Task.parse(QUOTE, ["cq.FOLLOWUP:documentcreated", "CQ.followUp:documentCreated"])
    assert task.goal == (Fact("CQ.followUp", "documentCreated"),)


def test_start_overrides_single_statuses():
    task = Task.parse(QUOTE, ["CQ.archiving:archived"], ["CQ.approval:granted"])
    assert task.statuses == QUOTE.initial | {"CQ.approval": "granted"}


def test_names_that_differ_only_in_case_must_be_exact():
    model = from_document(document({"größe": "Klein klein"}, {}))
    assert model.fact("o.GRÖSSE:klein") == Fact("O.größe", "klein")
    with pytest.raises(InputError, match="ambiguous; write 'Klein' or 'klein'"):
        model.fact("O.größe:KLEIN")


@pytest.mark.parametrize(
    ("goal", "message"),
    [
        ([], "the goal is empty"),
        ("CQ.approval:granted", "must be a list of facts"),
        (["approval"], "is not a fact"),
        (["approval:granted"], "is not a fact"),
        (["QC.approval:granted"], "no object 'QC'; the nearest is 'CQ'"),
        (["CQ.aproval:granted"], "no variable 'aproval'; the nearest is 'approval'"),
        (["CQ.approval:grantd"], "no value 'grantd'; the nearest is 'granted'"),
        (["CQ.approval:granted", "CQ.approval:necessary"], "gives CQ.approval two values"),
    ],
)
def test_bad_goals_name_the_cause(goal, message):
    with pytest.raises(InputError, match=message):
        Task.parse(QUOTE, goal)
