import re

import pytest

from planner.formats import read_model
from planner.formula import Fact
from planner.task import Task
from tests.planner.brute_force import verdict
from tests.planner.formats.inputs import load, pddl, read_text, sample, scrambled

QUOTE = ["customer-quote-domain.pddl", "customer-quote-problem.pddl"]
QUOTE_TEXTS = [sample(name).data.decode() for name in QUOTE]
SAM_TEXTS = [sample(f"synthetic-sam/{name}.pddl").data.decode() for name in ("domain", "problem")]


def sizes(model):
    return sorted(len(variable.values) for variable in model.variables.values())


def respelt(spelling):
    """The customer quote in another spelling, with constants but no predicates declared."""
    text = re.sub(r"\(:predicates.*?\n\)", "@", "".join(QUOTE_TEXTS), flags=re.DOTALL)
    atom = re.compile(r"\((CQ)_(\w+)_(\w+)\)")
    constants = dict.fromkeys(word for words in atom.findall(text) for word in words)
    return atom.sub(spelling, text.replace("@", f"(:constants {' '.join(constants)})"))


@pytest.mark.parametrize("suffix", ["", "-typed"])
def test_synthetic_sam_is_the_model_file(suffix):
    imported = load(f"synthetic-sam/domain{suffix}.pddl", f"synthetic-sam/problem{suffix}.pddl")
    model, expected = imported.model, load("synthetic-sam/model.json").model
    assert (len(model.objects), len(model.variables), len(model.actions)) == (404, 1110, 2418)
    assert model.variables == expected.variables
    assert model.actions == expected.actions
    assert imported.warnings == ()


def test_customer_quote_is_the_model_file():
    imported, expected = load(*QUOTE), load("customer-quote.json").model
    assert imported.model.variables == expected.variables
    assert imported.model.actions == expected.actions
    assert list(map(str, imported.goal)) == ["CQ.followUp:documentCreated", "CQ.archiving:archived"]


def test_domain_alone_starts_from_first_values_and_says_so():
    imported = load(QUOTE[0])
    assert imported.model == load(*QUOTE).model
    assert imported.goal is None
    assert "No problem file" in imported.warnings[0]


@pytest.mark.parametrize(
    "spelling",
    [
        r"(\1-\2-\3)",
        r"(\1.\2:\3)",
        r"(\1__\2__\3)",
        r"(\2 \1 \3)",
        r"(\1-\2 \3)",
        r"(\2_\3 \1)",
        r"(is \1 \2 \3)",
    ],
)
def test_other_spellings_give_the_same_facts(spelling):
    model, expected = read_text(respelt(spelling)).model, load("customer-quote.json").model
    assert model.initial == expected.initial
    assert model.actions == expected.actions


@pytest.mark.parametrize("pattern", ["{:x}", "{:d}", "p_{:d}", "a-b-{:x}"])
def test_scrambled_quote(pattern):
    imported = read_model(*scrambled(QUOTE_TEXTS, pattern))
    assert len(imported.model.objects) == 1
    assert sizes(imported.model) == [2, 2, 2, 2, 2, 2, 5]
    assert verdict(Task(imported.model, imported.goal)) == "weak"


def test_scrambled_synthetic_sam():
    model, expected = (
        read_model(*scrambled(SAM_TEXTS)).model,
        load("synthetic-sam/model.json").model,
    )
    assert sizes(model) == sizes(expected)
    # Without names, the parts of an object that no action joins become objects of their own.
    original = dict(zip(model.variables, expected.variables.values(), strict=True))
    assert len(model.objects) == 454
    for owner in model.objects:
        assert len({original[variable.key].object for variable in owner.variables}) == 1


def test_effects_that_delete_only_what_their_precondition_requires():
    domain = """
      (:action send :precondition (and (draft) (ok)) :effect (and (not (draft)) (sent)))
      (:action answer :precondition (sent) :effect (and (not (sent)) (oneof (paid) (refused))))
      (:action redo :precondition (or (refused) (paid))
        :effect (and (draft) (not (refused)) (not (paid)) (bad) (not (ok))))
      (:action mend :precondition (bad) :effect (and (ok) (not (bad))))"""
    model = read_text(pddl(domain, "(draft) (ok)")).model
    assert [set(variable.values) for variable in model.variables.values()] == [
        {"draft", "sent", "paid", "refused"},
        {"ok", "bad"},
    ]


def test_long_chain_is_one_variable():
    step = "(:action m{0} :precondition (x{0}) :effect (and (not (x{0})) (x{1})))"
    domain = "".join(step.format(number, number + 1) for number in range(1000))
    assert sizes(read_text(pddl(domain, "(x0)")).model) == [1001]


def test_variable_that_can_lose_its_value_gets_none():
    domain = """(:action send :precondition (draft) :effect (and (not (draft)) (sent)))
        (:action lose :precondition (sent) :effect (not (sent)))"""
    model = read_text(pddl(domain, "(draft)")).model
    assert model.action("d", "lose").outcomes == ((Fact("d.status", "none"),),)


def test_status_that_no_action_writes_can_be_set_at_the_start():
    domain = """(:constants abroad home)
      (:action export :parameters (?o) :precondition (origin ?o abroad) :effect (sent ?o))"""
    imported = read_text(pddl(domain, "(origin order home)", "(sent order)", "order"))
    task = Task(imported.model, imported.goal)
    assert verdict(task) == "unsolvable"
    assert verdict(Task(task.model, task.goal, (Fact("order.origin", "abroad"),))) == "strong"


def test_action_stays_once_only_when_its_outcomes_come_to_the_same():
    domain = """
      (:action load :precondition (empty)
        :effect (and (not (empty)) (full) (oneof (and) (not (broken)))))
      (:action first :precondition (full) :effect (and (not (full)) (empty) (one)))
      (:action second :precondition (and (full) (one)) :effect (two))
      (:action break :precondition (empty) :effect (and (not (empty)) (broken)))"""
    imported = read_text(pddl(domain, "(empty)", "(two)"))
    assert 3 in sizes(imported.model)
    assert verdict(Task(imported.model, imported.goal)) == "unsolvable"
