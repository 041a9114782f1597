import io
import random
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from pddl.parser.domain import DomainParser
from pddl.parser.problem import ProblemParser

from planner.formats import WRITERS, Source, read_model, table_template
from planner.formats.pddl.symbols import Symbols
from planner.formula import FALSE, TRUE, And, Fact, Not, Or
from planner.model import Action, BusinessObject, Model, Variable
from planner.task import Task
from tests.planner.brute_force import verdict
from tests.planner.formats.inputs import load, scrambled
from tests.planner.random_models import random_task


def awkward_model():
    """Keywords, twins in letter case, other scripts, markup, and parts that are missing."""
    many = tuple(f"v{number}" for number in range(20))
    keyword = Variable("NOT", "AND", ("OR", "or", "TRUE"), "or", "=1+1", {"OR": "'@ <b> _x0041_"})
    foreign = Variable("注文", "-1", ("007", "größe", "1e5"), "007")
    others = (Variable("NOT", "many", many, "v0"), Variable("NOT", "fixed", ("only",), "only"))
    one, twin, far = Fact("NOT.AND", "OR"), Fact("NOT.AND", "or"), Fact("注文.-1", "größe")
    actions = (
        Action("NOT", '=HYPERLINK("x"); (a, b)', Not(Or((one, far))), ((twin,), ()), "+ label"),
        Action("NOT", "Action", FALSE, ((far, one),)),
        Action("NOT", "action", TRUE, ((),)),
        Action("NOT", "12", And((one, Fact("NOT.many", "v1"))), ((Fact("NOT.many", "v2"),),)),
    )
    return Model(
        "-Größe; 1",
        (
            BusinessObject("NOT", (keyword, *others), actions, "Label, with 'marks'"),
            BusinessObject("注文", (foreign,), ()),
            BusinessObject("Remote", (), (Action("Remote", "Initial status", one, ((far,),)),)),
            BusinessObject("Object", (), ()),
        ),
    )


@pytest.mark.parametrize("name", WRITERS)
def test_export_reads_back_as_the_same_model(name):
    models = [random_task(random.Random(seed)).model for seed in range(20)]
    for model in [awkward_model(), load("customer-quote.json").model, *models]:
        imported = read_model(*WRITERS[name](model))
        assert imported.model == model
        assert imported.warnings == ()


def test_scrambled_export_has_the_same_verdict():
    for seed in range(150):
        task = random_task(random.Random(seed))
        objects = tuple(
            replace(
                owner,
                variables=tuple(
                    replace(each, initial=task.statuses[each.key]) for each in owner.variables
                ),
            )
            for owner in task.model.objects
        )
        model = Model("started", objects)
        goal = " ".join(f"({Symbols(model).facts[fact]})" for fact in task.goal)
        domain, problem = (file.data.decode() for file in WRITERS["pddl"](model))
        imported = read_model(*scrambled([domain, problem.replace("(and)", f"(and {goal})")]))
        assert verdict(Task(imported.model, imported.goal)) == verdict(task), seed


def test_pddl_package_parses_the_export():
    for model in [awkward_model(), load("customer-quote.json").model]:
        domain, problem = (file.data.decode() for file in WRITERS["pddl"](model))
        assert len(DomainParser()(domain).actions) == len(model.actions)
        assert len(ProblemParser()(problem).init) == len(model.variables)


def test_edited_pddl_means_what_its_logic_says():
    domain, problem = WRITERS["pddl"](load("customer-quote.json").model)
    edited = domain.data.replace(b"(not (CQ_archiving_notArchived))", b"")
    imported = read_model(Source("edited", edited), problem)
    assert "CQ.archiving" not in imported.model.variables
    assert "no longer fit" in imported.warnings[0]


def test_exported_domain_is_enough():
    assert read_model(WRITERS["pddl"](awkward_model())[0]).model == awkward_model()


def test_spreadsheets_hold_no_formulas():
    (csv_file,), (workbook,) = (WRITERS[name](awkward_model()) for name in ("csv", "xlsx"))
    assert b"'=HYPERLINK" in csv_file.data
    sheets = load_workbook(io.BytesIO(workbook.data))
    assert {cell.data_type for sheet in sheets for row in sheet for cell in row if cell.value} == {
        "s"
    }


@pytest.mark.parametrize("name", ["csv", "xlsx"])
def test_template_is_a_model_that_plans(name):
    task = Task.parse(read_model(table_template(name)).model, ["Order.dispatch:sent"])
    assert verdict(task) == "weak"
