"""Fast Downward on a task's all-outcomes determinization, as a process of its own."""

import subprocess
import sys
import tempfile
from importlib.metadata import distribution
from pathlib import Path
from time import perf_counter

from planner.formula import And, Fact, Formula, Not
from planner.graphs import closure
from planner.model import Action, Outcome
from planner.task import Task

DRIVER = "up_fast_downward/downward/fast-downward.py"
VERDICTS = {0: "solvable", 10: "unsolvable", 11: "unsolvable", 12: "unsolvable"}
"""By exit code. `lama-first` prunes nothing, so a search that ends (12) has seen every state."""


def run(task: Task, cutoff: int) -> tuple[str, float]:
    """Its verdict and wall time. Writing its input is not timed."""
    driver = distribution("up-fast-downward").locate_file(DRIVER)
    limit = ["--overall-time-limit", str(cutoff)]
    command = [sys.executable, str(driver), *limit, "--alias", "lama-first", "d.pddl", "p.pddl"]
    with tempfile.TemporaryDirectory() as folder:
        for name, text in zip(("d.pddl", "p.pddl"), determinized(task), strict=True):
            Path(folder, name).write_text(text)
        started = perf_counter()
        ran = subprocess.run(command, cwd=folder, capture_output=True, check=False)
        seconds = perf_counter() - started
    if ran.returncode not in VERDICTS and ran.returncode not in range(20, 25):
        raise RuntimeError(f"Fast Downward failed: {ran.stdout[-1000:]!r} {ran.stderr[-1000:]!r}")
    return VERDICTS.get(ran.returncode, "unknown"), seconds


def determinized(task: Task) -> tuple[str, str]:
    """Only the objects that bear on the goal, with a flag for each once-only action."""
    model = task.model

    def mentioned(name: str) -> set[str]:
        keys = {key for each in model.object(name).actions for key in each.reads | each.writes}
        return {model.variables[key].object for key in keys}

    names = closure({fact.object for fact in task.goal if isinstance(fact, Fact)}, mentioned)
    owners = [each for each in model.objects if each.name in names]
    actions = [action for owner in owners for action in owner.actions]
    facts = [fact for owner in owners for fact in owner.facts]
    flags = {each: f"(unused{n})" for n, each in enumerate(actions) if each.once_only}

    def operator(label: str, action: Action, outcome: Outcome) -> str:
        effects = [
            _formula(Fact(key, value) if value == new else Not(Fact(key, value)))
            for key, new in outcome
            for value in model.variables[key].values
        ]
        flag = flags.get(action, "")
        return (
            f"(:action {label} :parameters () :precondition (and {_formula(action.pre)} {flag})"
            f" :effect (and {' '.join(effects)} {flag and f'(not {flag})'}))"
        )

    operators = [
        operator(f"a{number}_{choice}", action, outcome)
        for number, action in enumerate(actions)
        for choice, outcome in enumerate(action.outcomes)
    ]
    atoms = " ".join([*map(_formula, facts), *flags.values()])
    start = [_formula(fact) for fact in facts if task.value(fact.variable) == fact.value]
    return (
        f"(define (domain d) (:requirements :adl) (:predicates {atoms}) {' '.join(operators)})",
        f"(define (problem p) (:domain d) (:init {' '.join([*start, *flags.values()])})"
        f" (:goal {_formula(And(task.goal))}))",
    )


def _formula(formula: Formula) -> str:
    if isinstance(formula, Fact):
        return f"({formula.variable.replace('.', '_')}_{formula.value})"
    if isinstance(formula, Not):
        return f"(not {_formula(formula.operand)})"
    connective = "and" if isinstance(formula, And) else "or"
    return f"({connective} {' '.join(map(_formula, formula.operands))})"
