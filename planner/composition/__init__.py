"""Composing a whole process: the states in which runs reach each step, and a plan for them all."""

from planner.bpmn.importing import normalize
from planner.budget import Watch
from planner.composition.composer import Composer
from planner.composition.document import with_plans
from planner.composition.result import ComposedStep, Composition
from planner.limits import DEFAULT_LIMITS, Limits
from planner.options import Options
from planner.recursion import stack_room
from planner.solve import DEFAULT_OPTIONS, Planner

__all__ = ["ComposedStep", "Composer", "Composition", "compose_process"]


@stack_room()
def compose_process(
    planner: Planner,
    xml: str,
    options: Options = DEFAULT_OPTIONS,
    *,
    limits: Limits = DEFAULT_LIMITS,
    watch: Watch | None = None,
) -> Composition:
    """Compose each step that has a goal. Raises `InputError` if the text is not BPMN."""
    xml, warnings = normalize(xml, limits.nesting)
    steps = Composer(planner, xml, options, limits=limits, watch=watch).all_steps()
    return Composition(with_plans(planner.model, xml, steps), tuple(steps), warnings)
