"""How long the check of a process of 500 flow nodes takes, beside the time to read its XML.

python -m benchmarks.conformance
"""

from functools import partial
from time import process_time
from timeit import repeat

from lxml import etree

from planner.bpmn.importing import parse
from planner.conformance import check_normalized
from tests.planner.conformance.large import flow_nodes, large_processes


def seconds(work):
    return min(repeat(work, timer=process_time, number=1, repeat=5))


def main():
    model, processes = large_processes()
    print("| process | flow nodes | conforms | check (ms) | times parsing |\n|---|---|---|---|---|")
    for name, xml in processes.items():
        check = partial(check_normalized, model, xml, cutoff=60)
        taken, nodes = seconds(check), flow_nodes(etree.fromstring(xml.encode()))
        ratio = taken / seconds(partial(parse, xml))
        print(f"| {name} | {nodes} | {check().conforms} | {taken * 1000:.0f} | {ratio:.0f} |")


if __name__ == "__main__":
    main()
