"""From plans to a drawn BPMN process (the paper's section 7.1).

A plan is cut into `runs`. Their equal `tails` are joined, and branching `regions` are folded into
single `blocks`. The `translation` puts blocks in `series_parallel` order, perhaps in `phases` and
`branching_phases`. The `drawing` adds `lanes` and a layout, and the `document` is its XML.
"""
