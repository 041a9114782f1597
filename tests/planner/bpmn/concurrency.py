"""Whether tasks that can be enabled together leave each other alone.

Each flow gets a lineage: for each parallel split that is still open, the branches of it that the
token stands for. Two tokens exist together only if they share no branch of some split.
"""

from collections import defaultdict


def concurrency_problems(diagram, actions):
    lineages, returning = {}, []
    writers, users = defaultdict(set), defaultdict(set)
    for node in diagram.in_order():
        arriving = [lineages[flow] for flow in node.incoming if flow in lineages] or [()]
        returning += [(flow, arriving[0]) for flow in node.incoming if flow not in lineages]
        parallel = node.kind == "parallelGateway"
        lineage, *others = _joined(arriving) if parallel else set(arriving)
        if others and parallel:
            yield f"{node.id} can deadlock: it waits for branches that do not belong together"
        elif others or (lineage and node.kind == "endEvent"):
            yield f"{node.id} can be reached by several tokens"
        for flow in node.outgoing:
            forks = parallel and len(node.outgoing) > 1
            lineages[flow] = (*lineage, (node, frozenset([flow]))) if forks else lineage
        for split, branches in lineage if node in actions else ():
            for variable in actions[node].reads | actions[node].writes:
                users[split, variable].add(branches)
            for variable in actions[node].writes:
                writers[split, variable].add(branches)
    for flow, lineage in returning:
        if flow.target.kind == "parallelGateway" or lineages[flow] != lineage:
            yield f"{flow.id} leads back across the border of a parallel block"
    yield from (
        f"branches of {split.id} interfere on {variable}"
        for (split, variable), writing in writers.items()
        if any(one.isdisjoint(other) for one in writing for other in users[split, variable])
    )


def _joined(lineages):
    """What is left of the lineages when those that complete each other are put together."""
    for depth in range(max(map(len, lineages)), 0, -1):
        siblings = defaultdict(list)
        for *outer, (split, branches) in (each for each in lineages if len(each) == depth):
            siblings[tuple(outer), split] += branches
        lineages = [each for each in lineages if len(each) != depth]
        for (outer, split), flows in siblings.items():
            joined = (*outer, (split, frozenset(flows)))
            if len(set(flows)) < len(flows):
                return [joined, joined]
            lineages.append(outer if len(flows) == len(split.outgoing) else joined)
    return lineages
