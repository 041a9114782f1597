"""Reads the sections of a domain and a problem."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from planner.formats.pddl.declarations import (
    declare_constants,
    declare_predicates,
    declare_types,
    known,
    read_parameters,
)
from planner.formats.pddl.expressions import Expression
from planner.formats.pddl.formulas import UNSUPPORTED, FormulaReader, refusal
from planner.formats.pddl.syntax import EMPTY, Atom, Declarations, LiftedTask, Schema

_SECTIONS = {
    "domain": (":requirements", ":types", ":constants", ":predicates", ":functions", ":action"),
    "problem": (":domain", ":requirements", ":objects", ":init", ":goal", ":metric", ":length"),
}
_ACTION_KEYS = (":parameters", ":precondition", ":effect")


class Definition:
    """A `(define ...)`: its kind, `domain` or `problem`, its name and its sections."""

    def __init__(self, expression: Expression) -> None:
        self.origin = expression
        title = expression.lists()[0] if expression.head == "define" and expression[1:] else None
        if title is None or title.head not in _SECTIONS or len(title) != 2:
            raise expression.error("expected (define (domain NAME) or (define (problem NAME)")
        self.kind, self.name = title.head, title.symbols()[0]
        self.sections: dict[str, list[Expression]] = defaultdict(list)
        for section in expression.lists(2):
            self.sections[_keyword(section.head, _SECTIONS[self.kind], section)].append(section)

    @property
    def domain_name(self) -> str | None:
        names = [name for section in self.sections[":domain"] for name in section.symbols()]
        return names[0] if names else None


def read_task(domain: Definition, problem: Definition | None) -> LiftedTask:
    posed = problem.sections if problem else defaultdict(list)
    declared = _declarations(domain, posed[":objects"])
    reader = FormulaReader(declared)
    reader.types.check_types(domain.sections[":types"])
    reader.types.check_constants(domain.sections[":constants"] + posed[":objects"])
    reader.types.check_predicates(domain.sections[":predicates"])
    schemas = [_schema(section, reader) for section in domain.sections[":action"]]
    goal = _goal(posed[":goal"], reader)
    initial = [atom for section in posed[":init"] for atom in _initial_atoms(section, reader)]
    warnings = list(dict.fromkeys(reader.types.warnings))
    if reader.saw_costs or posed[":metric"]:
        warnings.append("Action costs were ignored: plans are not chosen by cost.")
    if problem and (wanted := problem.domain_name) and wanted.lower() != domain.name.lower():
        warnings.append(f"The problem is for the domain '{wanted}', not '{domain.name}'.")
    for name, count in Counter(schema.name.lower() for schema in schemas).most_common(1):
        if count > 1:
            warnings.append(f"Actions that share a name, such as '{name}', were numbered.")
    return LiftedTask(domain.name, declared, schemas, initial, goal, warnings)


def _keyword(keyword: str, allowed: tuple[str, ...], where: Expression) -> str:
    if keyword in UNSUPPORTED:
        raise refusal(keyword, where)
    if not keyword.startswith(":"):
        raise where.error(f"expected one of {', '.join(allowed)}; check the parentheses before")
    return known(keyword, allowed, "keyword", where)


def _declarations(domain: Definition, objects: list[Expression]) -> Declarations:
    declared = Declarations()
    for section in domain.sections[":types"]:
        declare_types(section, declared)
    for section in domain.sections[":constants"] + objects:
        declare_constants(section, declared)
    for types in declared.constants.values():
        for name in types:
            declared.supertypes.setdefault(name, set())
    for section in domain.sections[":predicates"]:
        declare_predicates(section, declared)
    return declared


def _schema(section: Expression, reader: FormulaReader) -> Schema:
    if len(section) < 2 or not isinstance(section[1], str) or section[1].startswith(":"):
        raise section.error("an action has no name")
    given: dict[str, Expression] = {}
    for index in range(2, len(section), 2):
        key = _keyword(section.as_symbol(section[index]).lower(), _ACTION_KEYS, section)
        if key in given:
            raise section.error(f"the action '{section[1][:200]}' has '{key}' twice")
        if index + 1 == len(section):
            raise section.error(f"nothing follows '{key}'")
        given[key] = section.as_list(section[index + 1])
    listed, condition, effect = (given.get(key) for key in _ACTION_KEYS)
    parameters = read_parameters(listed, reader.declared) if listed else {}
    return Schema(
        section[1],
        parameters,
        reader.condition(condition, parameters) if condition else EMPTY,
        reader.effect(effect, parameters) if effect else EMPTY,
        section,
    )


def _goal(sections: list[Expression], reader: FormulaReader) -> Schema | None:
    if len(sections) > 1:
        raise sections[1].error("the problem has two goals")
    if not sections or len(sections[0]) == 1:
        return None
    condition = reader.condition(sections[0].operands(1)[0], {})
    return Schema("goal", {}, condition, EMPTY, sections[0])


def _initial_atoms(section: Expression, reader: FormulaReader) -> Iterator[Atom]:
    for entry in section.lists():
        if entry.head == "and":
            yield from _initial_atoms(entry, reader)
        elif entry.head == "not":
            reader.atom(entry.operands(1)[0], {})
        elif entry.head in ("oneof", "or"):
            raise entry.error(f"the initial statuses must be certain, without '{entry.head}'")
        elif entry.head == "at" and isinstance(entry[-1], Expression):
            raise entry.error("timed initial literals ('at') have no counterpart in a SAM model")
        elif entry and entry.head != "=":
            # A number can only be a cost: every other use of one has been refused.
            yield reader.atom(entry, {})
