"""What a flight's status says."""

import re
from functools import lru_cache
from typing import Literal

from rassp._util.wording import key, words

Status = Literal[
    "cancelled",
    "diverted",
    "codeshare",
    "emergency",
    "expected",
    "boarding",
    "taxiing",
    "departed",
    "en route",
    "landed",
    "routine",
    "unknown",
]

_CANCELLED = (
    r"(?:(?:flight|flt|vol|vuelo|volo|flug) (?:is |was |has been )?)?"
    r"(?:cancel+(?:e?d|ad[oa]|ato)|annul+(?:[eé]e?|iert|ato)|anulad[oa]|geannuleerd|gestrichen)"
)
_CANCELLED_ALONE = re.compile(rf"\W*{_CANCELLED}\W*", re.IGNORECASE)
_CANCELLED_CLAUSE = re.compile(
    rf"{_CANCELLED}(?: (?:due|owing|because|by|at|on|for|wx|weather|wegen|por|per|\d+)\b.*)?"
)
_CANCELLED_ELSEWHERE = """innstilt kansellert inställd inställt aflyst annulleret peruttu odwołany
    odwołano zrušen zrušeno zrušený törölve törölt anulat anulată iptal iptal-edildi otkazan
    odpovedan tühistatud atcelts atšauktas dibatalkan cancel·lat gecanceld fällt-aus ausgefallen
    entfällt supprimé soppresso отменен отменено отмена рейс-отменен скасовано ακυρώθηκε ακύρωση
    storniert 欠航 運休 取消 已取消 航班取消 결항 취소 ยกเลิก ملغاة ملغى ألغيت מבוטלת בוטלה"""
_PHRASES: dict[Status, str] = {
    "cancelled": f"""{_CANCELLED_ELSEWHERE} cancel cancellation not-operating not-operational noop
        xld cxl cxld cxd cxx cnl cnld cncl cncld cnx canc canx""",
    "diverted": "diverted diversion div redirected umgeleitet dérouté desviado dirottato",
    "codeshare": "codeshare codeshared is-codeshared shared marketing slave",
    "emergency": "emergency emer emerg mayday notfall urgence emergencia",
    "expected": """delayed delay late del dly dla estimated est expected exp new-time retimed
        rescheduled postponed next-info new-info not-departed not-arrived not-landed verspätet
        erwartet retardé retard prévu retrasado demorado estimado previsto in-ritardo atrasado
        vertraagd verwacht forsinket försenad ny-tid 遅延 遅れ 延误 지연 задержан""",
    "boarding": """boarding now-boarding still-boarding boarded brd final-call last-call go-to-gate
        gate-open gate-opens gate-closing gate-closes gate-closed closed gate-change new-gate
        check-in check-in-open check-in-closed wait-in-lounge wil gto gcl gtd gch einsteigen
        embarquement embarque embarcando imbarco instappen 搭乗中 登机""",
    "taxiing": """taxi taxiing taxi-out pushback pushed-back off-block off-blocks left-gate at-gate
        on-stand de-icing ready holding line-up""",
    "departed": """departed dep gone left took-off taken-off take-off gestartet abgeflogen décollé
        parti despegado salido decollato partito decolou vertrokken avreist startat
        出発済み 已起飞""",
    "en route": """en-route airborne air in-air in-flight active approach approaching on-approach
        final finals landing fir im-anflug en-vol en-vuelo in-volo""",
    "landed": """landed arrived arr lnd on-block on-blocks in-block fib baggage bags-delivered
        completed gelandet angekommen atterri arrivé aterrizado en-tierra atterrato arrivato pousou
        aterrou geland landet landat 到着済み 已到达""",
    "routine": """scheduled sch skd sched planned on-time on-schedule early confirmed ok normal
        operating not-cancelled planmäßig pünktlich geplant à-l'heure programado en-hora in-orario
        op-tijd 定刻""",
}
_STATUS_OF = {key(each): status for status, text in _PHRASES.items() for each in text.split()}
_CANCELLED_WORDS = set(map(key, _CANCELLED_ELSEWHERE.split()))
_CANCELLED_IF_ALONE = {"c", "cx", "can"}
"""Within a remark, CX is an airline and CAN an airport."""
_CLAUSE_END = re.compile(r"[,;/|()\u2013]|\. |(?<!non)(?<!un)-", re.IGNORECASE)
_DETAIL = re.compile(r"(?: (?:dep|arr|departure|arrival))?(?: (?:at|to|until|by|in))?(?: \d.*)?$")
"""What may follow a status, as in `Estimated dep 10:55`."""
_MENTIONS_CANCELLING = re.compile(r"(?<!not )\b(?:cancel|an+ul|delet|gestrichen|cnl|cxl|canx)")


@lru_cache(maxsize=4096)
def statuses_in(text: str) -> frozenset[Status]:
    """What each clause says. A remark may cancel a slot or a meal, and not the flight."""
    if key(text) in _CANCELLED_IF_ALONE:
        return frozenset(["cancelled"])
    if whole := _STATUS_OF.get(key(text)):
        return frozenset([whole])
    clauses = (words(part.partition(":")[0]) for part in _CLAUSE_END.split(text[:500]))
    return frozenset(_status(" ".join(clause)) for clause in clauses if clause)


def _status(clause: str) -> Status:
    if _CANCELLED_CLAUSE.fullmatch(clause):
        return "cancelled"
    if clause.startswith(("diverted ", "operated by ", "codeshare ")):
        return "diverted" if clause[0] == "d" else "codeshare"
    return _STATUS_OF.get(key(_DETAIL.sub("", clause.removeprefix("flight "), count=1)), "unknown")


def is_cancelled(text: str) -> bool:
    return "cancelled" in statuses_in(text)


def is_cancelled_word(text: str) -> bool:
    """For a cell of any column, where CNL may be an airport and a phrase may speak of a meal."""
    if len(text) > 40 or (len(text) < 5 and text.isascii()):
        return False
    return _CANCELLED_ALONE.fullmatch(text) is not None or key(text) in _CANCELLED_WORDS


def may_be_cancelled(text: str) -> bool:
    return _MENTIONS_CANCELLING.search(" ".join(words(text))) is not None
