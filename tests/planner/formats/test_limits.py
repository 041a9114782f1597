import sys
import tracemalloc

import pytest

from planner.bpmn import plan_to_bpmn
from planner.conformance import check_process
from planner.errors import InputError
from planner.formats import WRITERS, Source, read_model
from planner.limits import MEGABYTE, Limits
from planner.options import Options
from planner.solve import Planner
from planner.task import Task
from tests.planner.formats.inputs import load, model_file, pddl, read_text, refusal, tarred, zipped

THINGS = " ".join(f"t{number}" for number in range(100))


@pytest.fixture
def usual_recursion_limit():
    """Python's own, which the web application raises when it starts."""
    before = sys.getrecursionlimit()
    sys.setrecursionlimit(1000)
    yield 1000
    sys.setrecursionlimit(before)


def peak_of_refusal(source, cause, limits):
    tracemalloc.start()
    try:
        assert cause in refusal(source, limits=limits).cause
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def nested_pddl(depth):
    openers = "".join(["(and (a) ", "(or (b) ", "(not "][level % 3] for level in range(depth))
    return pddl(f"(:action act :precondition {openers}(a){')' * depth} :effect (and (a) (b)))")


def nested_model_file(depth):
    openers = "".join(["(x:a AND ", "(y:a OR "][level % 2] for level in range(depth))
    return model_file(f"{openers}x:b{')' * depth}")


def choices(count):
    return "".join(f"(oneof (a{number}) (b{number}))" for number in range(count))


def test_size(tmp_path):
    limits = Limits(model_bytes=100)
    assert "limit of 100 bytes" in refusal(model_file(), limits=limits).cause
    (tmp_path / "large").write_text(model_file())
    with pytest.raises(InputError, match="limit of 100 bytes"):
        Source.from_path(tmp_path / "large", limits)


@pytest.mark.parametrize("pack", [zipped, tarred])
def test_unpacked_size(pack):
    source = pack({"xl/workbook.xml": bytes(30 * MEGABYTE)})
    limits = Limits(unpacked_bytes=20 * MEGABYTE)
    assert peak_of_refusal(source, "limit of 20 MB", limits) < 8 * MEGABYTE


@pytest.mark.parametrize("nested", [nested_pddl, nested_model_file])
def test_nesting_up_to_the_limit_loads_and_exports(nested):
    model = read_text(nested(200)).model
    for write in WRITERS.values():
        assert read_model(*write(model)).model == model


@pytest.mark.parametrize(
    "text",
    [
        nested_pddl(201),
        nested_model_file(201),
        model_file("NOT " * 100_000 + "x:a"),
        model_file(("NOT " * 150 + "(") * 2 + "x:a))"),
        model_file("(" * 100_000),
        "(" * 100_000,
        "[" * 100_000,
        '{"objects":' * 100_000,
    ],
    ids=range(8),
)
def test_nesting_past_the_limit(text):
    error = refusal(text)
    assert "limit of 200" in error.cause
    assert error.line


@pytest.mark.parametrize(
    "opener", ["NOT (", "NOT (x:b OR ", "(x:b OR y:a AND ", "x:b OR y:a AND NOT ("]
)
def test_nesting_counts_parentheses_whatever_they_hold(opener, usual_recursion_limit):
    assert "limit of 200" in refusal(model_file(f"{opener * 201}x:a{')' * 201}")).cause
    model = read_text(model_file(f"{opener * 200}x:a{')' * 200}")).model
    task = Task(model, model.actions[0].outcomes[0])
    for engine in ("heuristic", "symbolic"):
        result = Planner(model).solve(task, Options(engine=engine))
        assert result.verdict == "strong"
        assert check_process(model, plan_to_bpmn(model, result.parts, task=task)).conforms
    assert read_model(*WRITERS["json"](model)).model == model
    assert sys.getrecursionlimit() == usual_recursion_limit


def test_nesting_past_the_stack():
    assert "nesting" in refusal(nested_pddl(5000), limits=Limits(nesting=10_000)).cause


@pytest.mark.parametrize("name", WRITERS)
def test_actions(name):
    files = WRITERS[name](load("customer-quote.json").model)
    assert len(read_model(*files, limits=Limits(actions=8)).model.actions) == 8
    assert "limit of 7" in refusal(*files, limits=Limits(actions=7)).cause


@pytest.mark.parametrize(
    "text",
    [
        "(define (domain d) ) ) ; (:action\n" + "(:ACTION a)" * 3,
        '{"format": "sam-model/1", "objects": [{"actions": [0, 0]}, {"actions": [0]}]}',
    ],
)
def test_actions_are_counted_before_anything_is_read(text):
    assert "limit of 2" in refusal(text, limits=Limits(actions=2)).cause
    assert "limit" not in refusal(text, limits=Limits(actions=3)).cause


@pytest.mark.parametrize(
    "action",
    [
        ":parameters (?a ?b ?c ?d ?e ?f) :effect (p ?a)",
        ":precondition (forall (?a ?b ?c) (exists (?d ?e ?f) (p ?a))) :effect (p t0)",
        ":effect (forall (?a ?b ?c ?d ?e ?f) (p ?a))",
        f":parameters (?a) :effect (and {choices(10)})",
    ],
)
def test_grounding(action):
    text = pddl(f"(:action act {action})", objects=THINGS)
    assert peak_of_refusal(text, "limit of 5,000", Limits(actions=5000)) < 10 * MEGABYTE


def test_statics_keep_a_huge_product_small():
    action = """(:action act :parameters (?a ?b ?c ?d ?e ?f) :effect (p ?f)
        :precondition (and (r ?a ?b) (r ?b ?c) (r ?c ?d) (r ?d ?e) (r ?e ?f)))"""
    chain = "".join(f"(r t{number} t{number + 1})" for number in range(99))
    assert len(read_text(pddl(action, chain, objects=THINGS)).model.actions) == 95


def test_outcomes():
    limits = Limits(outcomes=16)
    model = read_text(pddl(f"(:action act :effect (and {choices(4)}))"), limits=limits).model
    assert len(model.actions[0].outcomes) == 16
    assert "limit of 4,096" in refusal(pddl(f"(:action act :effect (and {choices(60)}))")).cause
    assert "limit of 1" in refusal(model_file(effect="x:a OR x:b"), limits=Limits(outcomes=1)).cause


def test_precondition_with_an_exponential_normal_form_plans():
    setters = "".join(f"(:action set{n}{x} :effect ({x}{n}))" for n in range(30) for x in "ab")
    clauses = choices(30).replace("oneof", "or")
    finish = f"(:action finish :precondition (and {clauses}) :effect (done))"
    imported = read_text(pddl(setters + finish, goal="(done)"))
    assert Planner(imported.model).solve(Task(imported.model, imported.goal)).verdict == "strong"
