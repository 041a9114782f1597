"""Fast Downward on a task's all-outcomes determinization, as a process of its own."""

import subprocess
import sys
import tempfile
from importlib.metadata import distribution
from pathlib import Path
from time import perf_counter

from planner.formula import And, Fact, Formula, Not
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
    """Only the goal's object, with a flag that lets each non-deterministic action run once."""
    (name,) = {fact.object for fact in task.goal if isinstance(fact, Fact)}
    owner = task.model.object(name)
    facts = [Fact(each.key, value) for each in owner.variables for value in each.values]
    flags = {each: f"(unused{n})" for n, each in enumerate(owner.actions) if not each.deterministic}

    def operator(label: str, action: Action, outcome: Outcome) -> str:
        written = {fact.variable for fact in outcome}
        effects = [
            _formula(fact if fact in outcome else Not(fact))
            for fact in facts
            if fact.variable in written
        ]
        flag = flags.get(action, "")
        return (
            f"(:action {label} :parameters () :precondition (and {_formula(action.pre)} {flag})"
            f" :effect (and {' '.join(effects)} {flag and f'(not {flag})'}))"
        )

    operators = [
        operator(f"a{number}_{choice}", action, outcome)
        for number, action in enumerate(owner.actions)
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
