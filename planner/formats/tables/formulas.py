"""Rewrites formulas as analysts type them into those of a model file.

`Approval = In Review UND NICHT Delivery is Shipped` becomes
`Approval:In_Review AND NOT Delivery:Shipped`. What makes no sense is left for the parser to name.
"""

import re
from itertools import islice
from typing import Protocol

from planner.errors import InputError

_WORDS = {"UND": "AND", "ODER": "OR", "NICHT": "NOT", "NICHTS": "NOTHING"}
_WORDS |= {"WAHR": "TRUE", "FALSCH": "FALSE"}
_JOINING = r"(?:AND|OR|UND|ODER)(?=[\s(]|$)"
_OPERATOR = re.compile(rf"\s*+(\)|{_JOINING})", re.IGNORECASE)
_OPENING = re.compile(r"\s*+(\(|(?:NOT|NICHT)(?=[\s(])(?!\s*+[:=]))", re.IGNORECASE)
_CONSTANT = re.compile(
    rf"\s*+(TRUE|FALSE|NOTHING|WAHR|FALSCH|NICHTS)(?=\s*+(?:\)|$|{_JOINING}))", re.IGNORECASE
)
_RELATION = re.compile(r"(?P<unequal>!=|<>|≠)|==?|:|(?P<verb>(?<=\s)ist?(?=\s))", re.IGNORECASE)
_INTERRUPTION = re.compile(rf"(?<=\s){_JOINING}|[(),;]", re.IGNORECASE)
_VALUE_END = re.compile(f"{_INTERRUPTION.pattern}|$", re.IGNORECASE)
_NEGATION = re.compile(r"(not|nicht)\s+", re.IGNORECASE)
_LIST_MARKS = re.compile(r"[,;|\n]")
_LONGEST_KEY = 300
_COMMA = (
    "a comma or semicolon does not say what is meant; write OR between outcomes or alternatives, "
    "and AND between statuses that go together"
)


class Vocabulary(Protocol):
    def knows(self, key: str, value: str | None = None) -> bool:
        """Whether there is such a variable and, if one is given, such a value of it."""

    def fact(self, key: str, value: str) -> str:
        """The fact as a model file spells it."""

    def variable_with(self, value: str) -> str | None:
        """The one variable that has such a value, as the table spells it."""


def model_file_formula(text: str, vocabulary: Vocabulary) -> str:
    tokens, at = [], 0
    while True:
        key_end = _key_end(text, at, vocabulary)
        is_known = key_end and vocabulary.knows(text[at : key_end.start()].strip())
        if not is_known and (opening := _OPENING.match(text, at)):
            tokens.append(opening[1])
            at = opening.end()
            continue
        if constant := _CONSTANT.match(text, at):
            tokens.append(constant[1])
            at = constant.end()
        elif key_end and (is_known or not _INTERRUPTION.search(text, at, key_end.start())):
            fact, at = _fact(text, at, key_end, vocabulary)
            tokens.append(fact)
        else:
            _refuse_lone_value(text, at, vocabulary)
            break
        while (operator := _OPERATOR.match(text, at)) and operator[1] == ")":
            tokens.append(")")
            at = operator.end()
        if not operator:
            break
        tokens.append(operator[1])
        at = operator.end()
    if text[at:].lstrip().startswith((",", ";")):
        raise InputError(_COMMA)
    return " ".join([*(_WORDS.get(each.upper(), each) for each in tokens), text[at:]]).strip()


def first_object(text: str) -> str:
    """The object that the formula's first fact names, if it names one."""
    at = 0
    while opening := _OPENING.match(text, at):
        at = opening.end()
    relation = _RELATION.search(text, at)
    return text[at : relation.start()].rpartition(".")[0].strip() if relation else ""


def listed_values(cell: str, initial: str = "") -> list[str]:
    """Blanks part values only in a list that has no other marks, and is not just its initial."""
    is_marked = _LIST_MARKS.search(cell) or cell.casefold() == initial.casefold()
    parts = _LIST_MARKS.split(cell) if is_marked else cell.split()
    return list(filter(None, map(str.strip, parts)))


def listed_facts(cell: str) -> list[tuple[str, str]]:
    """The key and value of each fact in a list. The value is empty for what is no fact."""
    facts = []
    for part in re.split(r"(?i)[,;|\n]|(?<!\S)(?:AND|UND)(?!\S)", cell):
        text = ":".join(side.strip() for side in re.split("[:=]", part))
        for word in text.split() if text.count(":") > 1 else filter(None, [text]):
            key, _, value = word.partition(":")
            facts.append((key, value))
    return facts


def _refuse_lone_value(text: str, at: int, vocabulary: Vocabulary) -> None:
    """Says how a table spells a fact, where the parser would teach a model file's spelling."""
    end = _INTERRUPTION.search(text, at)
    words = text[at : end.start() if end else None].strip()[:200]
    if words and not (_RELATION.search(words) or _OPERATOR.fullmatch(words)):
        variable = vocabulary.variable_with(words)
        example = f"{variable} = {words}" if variable else "Variable = Value"
        raise InputError(f"'{words}' is not a fact; write '{example}'")


def _key_end(text: str, at: int, vocabulary: Vocabulary) -> re.Match[str] | None:
    """The sign between the next variable and its value. A variable's name may hold "is"."""
    relations = list(islice(_RELATION.finditer(text, at, at + _LONGEST_KEY), 2))
    if relations and relations[0]["verb"]:
        relations.sort(key=lambda each: not vocabulary.knows(text[at : each.start()].strip()))
    return relations[0] if relations else None


def _fact(text: str, at: int, relation: re.Match[str], vocabulary: Vocabulary) -> tuple[str, int]:
    """The fact, and where it ends."""
    key, negated = text[at : relation.start()].strip(), bool(relation["unequal"])
    value, end = _value(text, relation.end(), key, vocabulary)
    negation = _NEGATION.match(value)
    if relation["verb"] and negation and not vocabulary.knows(key, value):
        start = text.index(value, relation.end()) + negation.end()
        negated, (value, end) = True, _value(text, start, key, vocabulary)
    if re.search("[:=]", value) and " " in value:
        raise InputError(f"AND or OR is missing in '{text[at:end].strip()[:200]}'")
    return ("NOT " if negated else "") + vocabulary.fact(key, value), end


def _value(text: str, start: int, key: str, vocabulary: Vocabulary) -> tuple[str, int]:
    """The longest known value, such as "Picked and Packed", else all up to the next operator."""
    while text[start : start + 1].isspace():
        start += 1
    ends = [each.start() for each in islice(_VALUE_END.finditer(text, start + 1), 6)] or [len(text)]
    for end in reversed(ends[1:]):
        value = text[start:end].strip()
        is_balanced = value.count("(") == value.count(")") and not value.endswith((",", ";"))
        if is_balanced and not re.search("[:=]", value) and vocabulary.knows(key, value):
            return value, end
    return text[start : ends[0]].strip(), ends[0]
