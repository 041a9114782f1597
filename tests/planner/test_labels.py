import pytest

from planner.errors import InputError
from planner.formats.model_file import from_document, to_document
from planner.labels import inherit_labels, labels_of, with_labels
from planner.names import check_printable
from tests.planner.models import document

MODEL = from_document(document({"v": "a b"}, {"v": ("", "v:b")}))
LABELS = {"O": "Order", "O.v": "Approval", "O.v:a": "Open", "O.v:b": "", "O/v": "Approve"}


def test_every_kind_of_item_keeps_its_label_in_a_model_file():
    labelled = with_labels(MODEL, LABELS | {"P": "Not there"})
    assert labels_of(from_document(to_document(labelled))) == LABELS
    assert with_labels(labelled, dict.fromkeys(LABELS, "")) == MODEL


def test_own_labels_win_over_inherited_ones():
    heir = inherit_labels(with_labels(MODEL, {"O": "Quote"}), with_labels(MODEL, LABELS))
    assert labels_of(heir) == LABELS | {"O": "Quote"}


def test_a_label_is_refused_exactly_if_a_model_file_cannot_hold_it():
    def refused(check, label):
        try:
            check(label)
        except InputError:
            return True
        return False

    def store(label):
        from_document(to_document(with_labels(MODEL, {"O": label})))

    for code in [*range(0x100), 0x200D, 0x2028, 0x2029, 0xD800, 0xFFFE, 0xFFFF, 0x1FAE9]:
        assert refused(check_printable, chr(code)) == refused(store, chr(code)), hex(code)


def test_the_refusal_names_the_character():
    with pytest.raises(InputError, match=r"U\+000A"):
        check_printable("two\nlines")
