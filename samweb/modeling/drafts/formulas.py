"""An action's conditions and outcomes, as an expert types them."""

from functools import partial
from typing import Any

from django.conf import settings

from planner.formats.formula_syntax import parse_effect, parse_precondition
from samweb.modeling.drafts.content import facts_of, to_condition, to_model
from samweb.modeling.drafts.store import content_of
from samweb.modeling.models import Draft


def read_formulas(
    draft: Draft, object: str, pre: str | None = None, effect: str | None = None
) -> dict[str, Any]:
    """Those that are given, as an action of the named object holds them."""
    content = content_of(draft)
    model = to_model(draft.name, content, acting=())
    fact = partial(model.fact, inside=model.object(object).name)
    ids = {each: key for key, each in facts_of(content).items()}
    found: dict[str, Any] = {}
    if pre is not None:
        found["pre"] = to_condition(parse_precondition(pre, fact, settings.LIMITS), ids)
    if effect is not None:
        outcomes = parse_effect(effect, fact, settings.LIMITS)
        found["outcomes"] = [[ids[each] for each in outcome] for outcome in outcomes]
    return found
