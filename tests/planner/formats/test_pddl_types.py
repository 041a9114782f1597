import pytest

from tests.planner.formats.inputs import load, pddl, read_text

DOMAIN = """(:types bill clerk - object reminder - bill) (:predicates (paid ?b - bill))
(:action pay :parameters (?b - {}) :effect (paid ?b))"""


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("swapped-arguments", "line 5: argument 1 of 'assigned' must be of type 'bill', but '?c'"),
        ("forgotten-dash", "line 6: the type 'bill' was read as an object of type 'object'"),
        ("cyclic-types", "line 2: the types 'bill', 'clerk' are kinds of each other"),
        ("object-twice", "line 5: the object 'a' is declared twice, as 'bill' and as 'clerk'"),
    ],
)
def test_a_slip_is_named_with_its_line_and_types(name, warning):
    assert warning in load(f"faults/pddl/{name}.pddl").warnings[0]


@pytest.mark.parametrize(
    ("kind", "init", "objects", "warning"),
    [
        ("(either bill clerk)", "", "b - bill", "line 3: argument 1 of 'paid'"),
        ("object", "", "b - bill", "but '?b' is of type 'object'"),
        ("bill", "\n(paid c)", "b - bill c - clerk", "line 5: argument 1 of 'paid'"),
        ("bill", "", "b - bill\n\nr reminder\nc - clerk", "line 6: the type 'reminder' was read"),
        ("bill", "", "b - bill\nb - bill", "line 5: the object 'b' is declared twice"),
    ],
)
def test_slips_elsewhere(kind, init, objects, warning):
    (only,) = read_text(pddl(DOMAIN.format(kind), init, objects=objects)).warnings
    assert warning in only


@pytest.mark.parametrize("kind", ["bill", "reminder", "(either bill reminder)"])
def test_subtypes_and_objects_named_like_types_are_no_slips(kind):
    objects = "r - reminder b bill - bill clerk - bill"
    assert read_text(pddl(DOMAIN.format(kind), "(paid r)", objects=objects)).warnings == ()


def test_a_predicate_with_an_undeclared_type():
    text = pddl(DOMAIN.format("bill").replace("?b - bill))", "?b - bil))"), objects="b - bill")
    assert read_text(text).warnings == ("input, line 2: the type 'bil' is not declared.",)


def test_warnings_are_few():
    clerks = [f"c{number}" for number in range(50)]
    init = "".join(f"(paid {clerk})" for clerk in clerks)
    text = pddl(DOMAIN.format("bill"), init, objects=f"b - bill {' '.join(clerks)} - clerk")
    assert read_text(text).warnings[20:] == ("Only the first 20 warnings about types are shown.",)
