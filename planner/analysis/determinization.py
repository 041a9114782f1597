"""The all-outcomes determinization of a model, in which any action may be repeated."""

from dataclasses import replace
from typing import NamedTuple

from planner.model import Action, Model


class PathStep(NamedTuple):
    action: Action
    outcome: int


class Determinization:
    """A plan uses a check once, but an object's life may see it again with another outcome.

    So whatever is said to be impossible is proved on this model, with an action for each outcome.
    """

    def __init__(self, model: Model) -> None:
        self.origins: dict[Action, PathStep] = {}
        objects = (
            replace(owner, actions=tuple(self._split(owner.actions))) for owner in model.objects
        )
        self.model = Model(model.name, tuple(objects))

    def _split(self, actions: tuple[Action, ...]) -> dict[Action, PathStep]:
        origins = {
            each: PathStep(action, number)
            for action in actions
            for number, each in enumerate(action.by_outcome)
        }
        self.origins |= origins
        return origins
