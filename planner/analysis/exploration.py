"""Answers about a model, as JSON with plain words. `samplan` and the API give the same."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from planner import words
from planner.analysis.determinization import PathStep
from planner.analysis.rules import Rule, Standing, parse_statuses
from planner.budget import Watch
from planner.errors import InputError
from planner.formula import Formula, formula_text, literals
from planner.limits import Limits
from planner.model import BusinessObject
from planner.options import Options
from planner.solve import Planner
from planner.task import Task


@dataclass(frozen=True)
class Explorer:
    planner: Planner
    options: Options
    limits: Limits
    watch: Watch | None = None

    def findings(self, owner: BusinessObject) -> dict[str, Any]:
        found = self.planner.findings(owner.name, self.options, self.watch)
        return {
            "object": owner.name,
            "label": words.object_words(owner),
            "unreached": self._in_words(found.unreached, owner.name),
            "dead_actions": [
                {"name": each.name, "label": words.action_words(each)}
                for each in found.dead_actions
            ],
            "complete": found.complete,
        }

    def occurrence(self, statuses: Iterable[str]) -> dict[str, Any]:
        model = self.planner.model
        goal = parse_statuses(model, statuses, self.limits)
        found = self.planner.can_happen(Task(model, goal), self.options, self.watch)
        objects = {fact.object for condition in goal for fact, _ in literals(condition)}
        return {
            "possible": found.possible,
            "path": [self._step(each) for each in found.path],
            "conflict": self._in_words(
                found.conflict, objects.pop() if len(objects) == 1 else None
            ),
        }

    def judge(self, rule: Rule) -> dict[str, Any]:
        """The rule's standing, with the occurrence that it rests on."""
        try:
            found = self.occurrence(rule.statuses)
        except InputError:
            return {"standing": Standing.OBSOLETE, "possible": None, "path": [], "conflict": []}
        return {"standing": rule.standing(found["possible"]), **found}

    def _step(self, step: PathStep) -> dict[str, Any]:
        model, action = self.planner.model, step.action
        return {
            "object": action.object,
            "action": action.name,
            "outcome": step.outcome,
            "label": words.action_words(action),
            "object_label": words.object_words(model.object(action.object)),
            "words": words.outcome_words(model, action.outcomes[step.outcome], action.object),
        }

    def _in_words(self, conditions: Sequence[Formula], inside: str | None) -> list[dict[str, str]]:
        model = self.planner.model
        return [
            {"fact": formula_text(each), "words": words.formula_words(model, each, inside)}
            for each in conditions
        ]


def has_findings(findings: dict[str, Any]) -> bool:
    return bool(findings["unreached"] or findings["dead_actions"] or not findings["complete"])


def flips(before: dict[str, Any], after: dict[str, Any]) -> bool:
    """Whether a rule's judgement changed, or might have."""
    return bool(after["standing"] != before["standing"] or after["standing"] == Standing.UNDECIDED)
