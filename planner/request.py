"""What a step asks of the composer, and how a file writes that."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from planner.errors import InputError
from planner.formula import Fact, Formula, Statuses
from planner.model import Action, Model
from planner.task import Task, parse_facts


@dataclass(frozen=True)
class Request:
    """A goal, with the start that the user chose, actions to do without, and objects begun anew."""

    goal: tuple[Formula, ...] = ()
    start: tuple[Fact, ...] = ()
    excluded: tuple[Action, ...] = ()
    fresh: tuple[str, ...] = ()

    @classmethod
    def parse(
        cls,
        model: Model,
        goal: Iterable[str] = (),
        start: Iterable[str] = (),
        exclude: Iterable[tuple[str, str]] = (),
        fresh: Iterable[str] = (),
    ) -> "Request":
        """Raises `InputError` for whatever the model does not have."""
        return cls(
            parse_facts(model, goal, "goal"),
            parse_facts(model, start, "start"),
            tuple(dict.fromkeys(model.action(*names) for names in exclude)),
            tuple(dict.fromkeys(model.object(name).name for name in fresh)),
        )

    @classmethod
    def written_on(cls, model: Model, sam: Mapping[str, str]) -> "Request":
        """The request in these attributes, without the starts that earlier steps filled in."""
        goal, start, filled, fresh = (
            sam.get(name, "").split() for name in ("goal", "start", "filled", "fresh")
        )
        chosen = [text for text in start if text.casefold() not in map(str.casefold, filled)]
        return cls.parse(model, goal, chosen, _exclusions(sam.get("exclude", "")), fresh)

    @property
    def attributes(self) -> dict[str, str]:
        """By their names in our namespace. One that is empty is not to be written."""
        names = [{"object": each.object, "action": each.name} for each in self.excluded]
        return {
            "goal": " ".join(str(each) for each in self.goal if isinstance(each, Fact)),
            "start": " ".join(map(str, self.start)),
            "exclude": json.dumps(names, ensure_ascii=False) if names else "",
            "fresh": " ".join(self.fresh),
            "filled": "",
        }

    def task(self, model: Model, statuses: Statuses) -> Task:
        """The task of reaching the goal from these statuses, and the initial ones of the rest."""
        start = (Fact(*each) for each in statuses.items() if each[1] != model.initial[each[0]])
        return Task(model, self.goal, tuple(sorted(start)), frozenset(self.excluded))


def _exclusions(text: str) -> list[tuple[str, str]]:
    try:
        names = [(each["object"], each["action"]) for each in json.loads(text or "[]")]
        if all(isinstance(name, str) for pair in names for name in pair):
            return names
    except (ValueError, TypeError, KeyError, RecursionError):
        pass
    raise InputError("the list of actions to do without cannot be read")
