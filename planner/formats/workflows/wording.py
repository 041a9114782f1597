"""A source's words as labels, and what the words for a step say about it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from planner.names import UNPRINTABLE, is_name
from planner.words import humanize

_LONGEST_LABEL = 200


def _stems(spaced: str, unspaced: str = "") -> re.Pattern[str]:
    """Finds words that start with a stem. Scripts without blanks have no starts of words."""
    return re.compile("|".join([*(rf"\b{stem}" for stem in spaced.split()), *unspaced.split()]))


REFUSING = _stems(
    r"reject refus declin deny\b denie denial disapprov fail unsuccessful no$ not.(approv|accept) "
    r"ablehn abgelehnt zurückweis zurückgewiesen fehlgeschlagen nein$ rejet échec echec échou "
    r"rechaz deneg rejeit recus reprov rifiut respin afkeur afgekeurd afwij afgewezen weiger "
    r"odrzu отклон отказ",
    "拒绝 驳回 却下",
)
SENDING_BACK = _stems(
    r"return back\b sendback rework revis redo\b amend resubmit correction incomplete "
    r"(request|need|ask|requir)\w*.(for.|more.)?(change|info|work|fix|clarif) changes?.(req|need) "
    r"more.info zurück überarbeit nachbesser renvo retour devol terug доработ вернуть",
    "退回 差し戻",
)
APPROVING = _stems(
    r"approv(e|ed)\b accept(ed)?\b pass(ed)?\b validate grant genehmig freigeb freigegeben "
    r"annehm approuv accept[eé]r? valider aprob[ao] aprova approva(re|to) goedkeur утверд одобр",
    "批准 通过 承認",
)
CANCELLING = _stems(
    r"cancel void abort withdraw(n)?\b abandon discard revok storn abbrech abgebrochen "
    r"zurückzieh zurückgezogen annul anul anulow отмен",
    "取消 作废 キャンセル",
)
SKIPPING = _stems(r"skip\b bypass überspring")


def one_line(text: str) -> str:
    return " ".join(UNPRINTABLE.sub(" ", text).split())


class Spellings:
    """Gives what people typed several times, each a little differently, its first spelling."""

    def __init__(self) -> None:
        self.first: dict[str, str] = {}

    def of(self, typed: str) -> str:
        text = unicodedata.normalize("NFC", one_line(typed))
        key = unicodedata.normalize("NFKC", text).casefold().removesuffix(".")
        return self.first.setdefault(key, text)


@lru_cache(maxsize=4096)
def label(wording: str) -> str:
    """The wording for a business page: `select_shipping` becomes "Select shipping"."""
    text = one_line(wording)[:_LONGEST_LABEL].rstrip()
    is_identifier = is_name(text) and not text.istitle()
    return humanize(text) if is_identifier else text[:1].upper() + text[1:]


@lru_cache(maxsize=4096)
def plain(wording: str) -> str:
    """The words in lower case with single blanks, in which the patterns above search."""
    return " ".join(re.findall(r"\w+", humanize(wording).lower()))


def alternatives(words: Iterable[str]) -> str:
    """Such as "Approve, Reject or Return"."""
    *others, last = list(dict.fromkeys(words)) or [""]
    return f"{', '.join(others)} or {last}" if others else last
