"""Which steps must be planned before some others can be."""

from collections.abc import Collection, Iterator, Mapping

from planner.composition.solver import Relevance
from planner.conformance.diagram import Node
from planner.conformance.meaning import Meanings
from planner.conformance.messages import Pools
from planner.conformance.paths import after, before
from planner.formula import variables_of
from planner.graphs import closure
from planner.request import Request


def later_than(step: Node, pools: Pools) -> set[Node]:
    """The nodes that can only come after the step. With messages, nothing is ruled out."""
    if pools.receivers:
        return set()

    def earlier(node: Node) -> Iterator[Node]:
        yield from node.children
        yield from (each for around in node.outwards() for each in before(around))

    following = [flow.target for around in step.outwards() for flow in around.outgoing]
    following += [
        each for around in step.outwards() for each in around.boundaries if each.interrupts
    ]
    later = closure(following, lambda node: [*after(node), *node.children])
    return later - closure([step], earlier)


def bearing_on(
    wanted: Collection[Node],
    requests: Mapping[Node, Request],
    relevance: Relevance,
    meanings: Meanings,
) -> dict[Node, Request]:
    """The wanted steps, and those that share variables with them or with a gateway on statuses."""
    variables = {step: relevance.in_any_state(request.goal) for step, request in requests.items()}
    steering = frozenset[str]().union(*map(variables_of, meanings.when.values()))

    def touching(step: Node) -> Iterator[Node]:
        return (other for other in requests if not variables[other].isdisjoint(variables[step]))

    seeds = [step for step in requests if step in wanted or variables[step] & steering]
    needed = closure(seeds, touching)
    return {step: request for step, request in requests.items() if step in needed}
