import csv
import random

import pytest

from planner.formats import Source, read_model
from planner.formula import And, Fact, Not, Or
from planner.model import Action, BusinessObject, Model, Variable
from planner.solve import Planner
from planner.task import Task
from tests.planner.brute_force import verdict
from tests.planner.formats.inputs import DATA, pddl, read_text
from tests.shared_data import shared_path


def assert_expected_verdicts(folder):
    with (folder / "expected.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    found = {}
    for row in rows:
        imported = read_model(
            *(Source.from_path(folder / row[key]) for key in ("domain", "problem"))
        )
        task = Task(imported.model, imported.goal)
        found[row["problem"]] = Planner(imported.model).solve(task).verdict
    assert rows
    assert found == {row["problem"]: row["expect"] for row in rows}


def test_pddl_forms():
    assert_expected_verdicts(DATA / "pddl-forms")


def test_public_pddl():
    assert_expected_verdicts(shared_path("public-pddl"))


def random_condition(rng, atoms, depth=2):
    """As PDDL, and as a formula over one yes/no variable for each atom."""
    if depth == 0 or rng.random() < 0.4:
        atom = rng.choice(atoms)
        return f"({atom})", Fact(f"O.{atom}", "yes")
    (one, left), (other, right) = (random_condition(rng, atoms, depth - 1) for _ in range(2))
    return rng.choice(
        [
            (f"(not {one})", Not(left)),
            (f"(and {one} {other})", And((left, right))),
            (f"(or {one} {other})", Or((left, right))),
            (f"(imply {one} {other})", Or((Not(left), right))),
        ]
    )


def random_action(rng, name, groups):
    """Mostly well-behaved for the groups, so that slips are what tells variables from atoms."""
    atoms = [atom for group in groups for atom in group]
    text, pre = random_condition(rng, atoms) if rng.random() < 0.5 else ("()", And(()))
    group = deleted = rng.choice(groups)
    if rng.random() < 0.6:
        deleted = [rng.choice(group)]
        text, pre = f"(and ({deleted[0]}) {text})", And((Fact(f"O.{deleted[0]}", "yes"), pre))
    effects, outcomes = [], {}
    for _ in range(rng.choice([1, 1, 2, 3])):
        adds = rng.sample(group, rng.random() < 0.9) + rng.sample(atoms, rng.random() < 0.1)
        deletes = [atom for atom in deleted if rng.random() < 0.95]
        deletes += rng.sample(atoms, rng.random() < 0.2)
        parts = [f"({atom})" for atom in adds] + [f"(not ({atom}))" for atom in deletes]
        effects.append(f"(and {' '.join(parts)})")
        values = dict.fromkeys(deletes, "no") | dict.fromkeys(adds, "yes")
        outcomes[tuple(sorted(Fact(f"O.{atom}", value) for atom, value in values.items()))] = None
    schema = f"(:action {name} :precondition {text} :effect (oneof {' '.join(effects)}))"
    return schema, Action("O", name, pre, tuple(outcomes))


def check_random_pddl(seed):
    rng = random.Random(seed)
    mark = rng.choice(["_", ""])
    groups = [
        [mark.join(["o", name, value]) for value in "abcd"[: rng.randint(2, 4)]] for name in "xy"
    ]
    atoms = [atom for group in groups for atom in group]
    initial = [group[0] for group in groups if rng.random() < 0.9]
    initial += rng.sample(atoms, rng.random() < 0.1)
    schemas, actions = zip(*(random_action(rng, f"a{n}", groups) for n in range(6)), strict=True)
    goal_text, goal = random_condition(rng, [group[-1] for group in groups] + atoms)
    variables = [
        Variable("O", each, ("no", "yes"), "yes" if each in initial else "no") for each in atoms
    ]
    literal = Model("literal", (BusinessObject("O", tuple(variables), actions),))
    imported = read_text(
        pddl("".join(schemas), "".join(f"({each})" for each in initial), goal_text)
    )
    assert verdict(Task(imported.model, imported.goal)) == verdict(Task(literal, (goal,))), seed


@pytest.mark.parametrize("start", range(0, 400, 100))
def test_recovered_variables_mean_what_the_atoms_mean(start):
    for seed in range(start, start + 100):
        check_random_pddl(seed)
