"""Red tasks whose failures planning again would avoid, as a new version of the model may allow."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from planner.budget import Budget, Watch
from planner.composition import Composer
from planner.conformance.diagram import Node, read_diagram
from planner.conformance.explanation import holder_of
from planner.conformance.meaning import Meanings
from planner.conformance.wording import sentence, title
from planner.errors import InputError
from planner.limits import DEFAULT_LIMITS, Limits
from planner.model import Action
from planner.options import Options
from planner.plan import FAIL, Part
from planner.recursion import stack_room
from planner.solve import DEFAULT_OPTIONS, Planner
from planner.task import Task
from planner.words import outcome_words

Failure = tuple[Action, int]


@dataclass(frozen=True)
class Rescue:
    """`replan` is the fragment to plan again. It is empty if the goal is the whole process's."""

    element: str
    message: str
    replan: str


@stack_room()
def rescues(
    planner: Planner,
    xml: str,
    options: Options = DEFAULT_OPTIONS,
    limits: Limits = DEFAULT_LIMITS,
    watch: Watch | None = None,
) -> list[Rescue]:
    """Each is proved by a plan that goes on after the failure, or that has fewer ways to fail."""
    diagram = read_diagram(xml, limits.nesting)
    meanings = Meanings(planner.model, diagram, Budget(float("inf")), limits)
    red: defaultdict[tuple[str, Node], list[Node]] = defaultdict(list)
    for node in diagram.nodes():
        if meanings[node].fails:
            red[holder_of(node, meanings), node.process].append(node)
    composer, found = Composer(planner, xml, options, limits=limits, watch=watch), list[Rescue]()
    for (holder, process), tasks in red.items():
        request = meanings[process]
        try:
            if holder:
                result = composer.step(holder).result
            elif request.goal:
                task = Task(planner.model, request.goal, request.start)
                result = planner.solve(task, options, watch)
            else:
                continue
        except InputError:
            continue  # The check says what is wrong with the request.
        if result.has_plan:
            found += _avoided(tasks, result.parts, meanings, holder)
    return found


def _avoided(
    tasks: list[Node], plan: Iterable[Part], meanings: Meanings, holder: str
) -> Iterator[Rescue]:
    nodes = [node for part in plan for node in part.nodes]
    taken = {node.action for node in nodes}
    failing = {(node.action, n) for node in nodes for n, to in enumerate(node.next) if to == FAIL}
    marked = {task: _failures(task, meanings) for task in tasks}
    fewer = failing < {each for own in marked.values() for each in own}
    for task, own in marked.items():
        avoided = [each for each in own if each not in failing and (fewer or each[0] in taken)]
        said = (outcome_words(meanings.model, a.outcomes[n], a.object) for a, n in avoided)
        if avoided:
            message = f"{title(task)} need not fail if {', or if '.join(said)}."
            yield Rescue(task.id, sentence(message), holder)


def _failures(task: Node, meanings: Meanings) -> list[Failure]:
    action = meanings[task].action
    return [(action, number) for number in sorted(meanings[task].fails) if action]
