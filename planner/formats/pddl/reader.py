"""From PDDL texts to a model."""

from collections.abc import Callable
from dataclasses import replace

from planner.errors import InputError
from planner.formats.pddl.definitions import Definition, read_task
from planner.formats.pddl.expressions import parse_expressions
from planner.formats.pddl.ground_task import GroundTask
from planner.formats.pddl.grounding import ground
from planner.formats.pddl.layout import lay_out
from planner.formats.pddl.outline import has_outline, outline_initial, outline_layout, read_outline
from planner.formats.pddl.translation import translate
from planner.formats.pddl.variables import guess_initial, recover_variables
from planner.formats.source import Imported
from planner.formats.text import Text
from planner.formula import FALSE
from planner.limits import Limits
from planner.model import Model


def read_pddl(texts: list[Text], limits: Limits, progress: Callable[[str], None]) -> Imported:
    domain, problem, warnings = _choose(texts, limits)
    lifted = read_task(domain, problem)
    warnings += lifted.warnings
    progress("Listing the actions")
    task = ground(lifted, limits)
    content = "\n".join(text.content for text in texts)
    outline = read_outline(content)
    if problem is None:
        task = _with_guessed_initial(task, outline, domain, warnings)
    progress("Finding the status variables")
    layout = outline_layout(task, outline) if outline else None
    if layout is None:
        if has_outline(content):
            warnings.append("The names and labels in the comments no longer fit and were ignored.")
        layout = lay_out(task, recover_variables(task, lifted.declarations))
    if unused := [spelt[0] for atom, spelt in task.atoms.items() if atom not in layout.facts]:
        warnings.append(
            f"{len(unused):,} predicate(s) that nothing uses were left out, such as '{unused[0]}'."
        )
    progress("Building the business objects")
    model, goal = translate(task, layout)
    if goal == (FALSE,):
        warnings.append("The problem's goal contradicts facts that no action changes.")
    return Imported(model, goal, tuple(warnings))


def _choose(texts: list[Text], limits: Limits) -> tuple[Definition, Definition | None, list[str]]:
    """The one domain, and the first problem of the last file that has one."""
    domains, problems, count = [], list[Definition](), 0
    for text in texts:
        expressions = parse_expressions(text, limits)
        found = [Definition(each) for each in expressions if each.head != "in-package"]
        if not found:
            raise InputError("the file has no PDDL definition", text.name, 1)
        domains += [each for each in found if each.kind == "domain"]
        own = [each for each in found if each.kind == "problem"]
        problems, count = own or problems, count + len(own)
    if not domains:
        raise problems[0].origin.error("this is a PDDL problem; give its domain too")
    if len(domains) > 1:
        raise domains[1].origin.error("this is a second PDDL domain; give one, and its problem")
    warnings = [f"Of {count:,} problems, '{problems[0].name}' was used."] if count > 1 else []
    return domains[0], problems[0] if problems else None, warnings


def _with_guessed_initial(
    task: GroundTask, outline: Model | None, domain: Definition, warnings: list[str]
) -> GroundTask:
    if outline and (initial := outline_initial(outline)) <= task.atoms.keys():
        return replace(task, initial=initial)
    if (guess := guess_initial(task)) is None:
        raise domain.origin.error(
            "a PDDL domain does not say what holds at the start; give a problem file too"
        )
    warnings.append(
        "No problem file was given, so each variable's first value was taken as its initial "
        "status. Check these, or import again with the problem file."
    )
    return replace(task, initial=guess)
