"""Random documents that wait for each other and for shared master data."""

from planner.formats.model_file import from_document
from planner.task import Task

MASTER_DATA = {
    "plain": {"Activate": ("life:new", "life:active")},
    "checked": {
        "Check": ("life:new", "life:checked OR life:bad"),
        "Activate": ("life:checked", "life:active"),
    },
}
WORK = {
    "none": {"Work": ("stage:open AND work:new", "work:good")},
    "risky": {"Work": ("stage:open AND work:new", "work:good OR work:bad")},
    "mendable": {
        "Work": ("stage:open AND work:new", "work:good OR work:bad"),
        "Mend": ("work:bad", "work:good"),
    },
    "rework": {
        "Work": ("stage:open AND work:new", "work:good OR work:bad"),
        "Revise": ("work:bad", "work:new"),
    },
}
TIES = ["plain", "follow-up", "reopen", "use", "lock", "block", "diamond", "either", "two ways"]


def linked_task(rng, size, ties=TIES):
    """Each document has one of these ties to those before it. Some goals are out of reach."""
    checks = MASTER_DATA[rng.choice(list(MASTER_DATA))]
    objects = {
        "M": (
            {"life": "new checked bad active retired", "use": "free taken blocked used"},
            checks
            | {"Retire": ("life:active", "life:retired"), "Lift": ("use:blocked", "use:free")},
        )
    }
    for number in range(size):
        objects[f"D{number}"] = (
            {"stage": "none open done closed", "work": "new good bad", "next": "none done"},
            WORK[rng.choice(list(WORK))]
            | {
                "Create": ("stage:none AND M.life:active", "stage:open"),
                "Finish": ("stage:open AND work:good", "stage:done"),
                "Close": ("stage:done", "stage:closed"),
            },
        )
        _tie(rng.choice(ties), objects, number)
    model = from_document({"format": "sam-model/1", "objects": [*map(_entry, objects.items())]})
    goal = {f"D{size - 1}.stage": rng.choice(["done", "closed"])}
    for key in rng.sample(list(model.variables), rng.choice([0, 0, 1, 2])):
        goal[key] = rng.choice(model.variables[key].values)
    if rng.random() < 0.5:
        goal = {f"D{number}.stage": "closed" for number in range(size)} | goal
    return Task.parse(model, [f"{key}:{value}" for key, value in goal.items()])


def _tie(kind, objects, number):
    def extend(document, action, pre="", effect=""):
        actions = objects[f"D{document}"][1]
        old_pre, old_effect = actions[action]
        actions[action] = (
            f"{old_pre} AND ({pre})" if pre else old_pre,
            f"{old_effect} AND {effect}" if effect else old_effect,
        )

    own, last, other = objects[f"D{number}"][1], f"D{number - 1}", f"D{max(number - 2, 0)}"
    if kind == "use":
        extend(number, "Create", effect="M.use:used")
    elif kind == "lock":
        extend(number, "Create", "M.use:free", "M.use:taken")
        extend(number, "Finish", effect="M.use:free")
    elif kind == "block":
        extend(number, "Create", "NOT M.use:blocked", "M.use:blocked")
    if not number:
        return
    if kind == "two ways":
        own["Copy"] = (f"{own['Create'][0]} AND {other}.stage:done", "stage:open")
    alternative = f" OR {other}.stage:done" if kind == "either" else ""
    extend(number, "Create", f"{last}.stage:done{alternative}")
    if kind == "diamond":
        extend(number, "Finish", f"{other}.stage:done")
    elif kind == "follow-up":
        extend(number, "Finish", effect=f"{last}.next:done")
        extend(number - 1, "Close", "next:done")
    elif kind == "reopen":
        own["Send back"] = ("stage:open AND work:bad", f"{last}.stage:open")


def _entry(item):
    name, (variables, actions) = item
    return {
        "name": name,
        "variables": [
            {"name": key, "values": values.split(), "initial": values.split()[0]}
            for key, values in variables.items()
        ],
        "actions": [
            {"name": x, "pre": pre, "effect": effect} for x, (pre, effect) in actions.items()
        ],
    }
