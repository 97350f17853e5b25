"""The wake categories of common aircraft types. The table is model-labelled."""

import re

from rassp._model.standards import LETTERS, Scheme

# ICAO, RECAT-EU and FAA CWT category, then the ICAO designators that have them.
_DESIGNATORS = {
    "JAA": "A388",
    "HAD": "A124",
    "HBB": "A332 A333 A343 A345 A346 A359 A35K B742 B744 B748 B772 B773 B77L B77W B788 B789",
    "HBD": "A337 A338 A339 A342 B741 B743 B74S B78X BLCF IL96",
    "HCC": "A306 A30B A310 B762 B763 B764 C17 DC10 K35R MD11",
    "HCD": "A3ST A400 B703 IL62 IL76 L101",
    "MCE": "B752 B753",
    "MDF": """A19N A20N A21N A318 A319 A320 A321 AN12 B37M B38M B39M B3XM B722 B736 B737 B738 B739
        BCS1 BCS3 C130 C30J C919 E290 E295 MD81 MD82 MD83 MD87 MD88 MD90 T204""",
    "MEF": """AN72 B712 B732 B733 B734 B735 DC93 DC95 DH8D E190 E195 F100 GA5C GA6C GA7C GL5T GL7T
        GLEX GLF5 GLF6 SU95""",
    "MEG": """A148 AN24 AN26 AT43 AT44 AT45 AT46 AT72 AT73 AT75 AT76 ATP B461 B462 B463 CL60 CRJ1
        CRJ2 CRJ7 CRJ9 CRJX DH8A DH8B DH8C E135 E145 E170 E35L E45X E75L E75S F27 F28 F50 F70 F900
        FA7X FA8X GLF2 GLF3 GLF4 RJ1H RJ70 RJ85 SB20""",
    "MEH": "C700 C750 CL30 CL35 E545 E550 F2TH FA50 G280 GALX HA4T J328",
    "MFG": "SF34",
    "MFH": """ASTR B190 BE40 C25C C560 C56X C650 C680 C68A D328 E120 E55P FA10 FA20 G150 H25A H25B
        H25C JS32 JS41 LJ31 LJ35 LJ40 LJ45 LJ55 LJ60 LJ70 LJ75 PC24 SH36 SW4 WW24""",
    "LFH": "B350 DHC6 JS31",
    "LFI": """AA5 AC90 AEST BE10 BE20 BE23 BE30 BE33 BE35 BE36 BE55 BE58 BE60 BE76 BE99 BE9L BE9T
        BN2P C150 C152 C162 C172 C177 C182 C206 C208 C210 C25A C25B C25M C310 C340 C402 C404 C414
        C421 C425 C441 C500 C501 C510 C525 C550 C551 C55B C72R C82R D228 DA40 DA42 DA62 DHC2 DR40
        DV20 E110 E50P EA50 EPIC F406 HDJT KODI L410 M20P M20T M600 MU2 P06T P180 P210 P28A P28B
        P28R P32R P46T P68 PA18 PA24 PA27 PA30 PA31 PA32 PA34 PA38 PA44 PA46 PAY1 PAY2 PAY3 PC12
        PC6T PRM1 S22T SF50 SR20 SR22 SW3 TB20 TBM7 TBM8 TBM9 TOBA""",
}

# IATA codes.
_OTHER_NAMES = """
    100=F100 221=BCS1 223=BCS3 290=E290 295=E295 310=A310 313=A310 318=A318 319=A319 31N=A19N
    320=A320 321=A321 32A=A320 32B=A321 32N=A20N 32Q=A21N 32S=A320 332=A332 333=A333 338=A338
    339=A339 33X=A332 342=A342 343=A343 345=A345 346=A346 350=A359 351=A35K 359=A359 380=A388
    388=A388 717=B712 733=B733 734=B734 735=B735 736=B736 738=B738 739=B739 73C=B733 73E=B735
    73G=B737 73H=B738 73J=B739 73W=B737 744=B744 748=B748 74H=B748 74N=B748 74Y=B744 752=B752
    753=B753 757=B752 75F=B752 75T=B753 75W=B752 762=B762 763=B763 764=B764 767=B763 76W=B763
    76Y=B763 772=B772 773=B773 777=B772 77F=B77L 77L=B77L 77W=B77W 77X=B77L 781=B78X 787=B788
    788=B788 789=B789 7M7=B37M 7M8=B38M 7M9=B39M 7MJ=B3XM AB6=A306 ABY=A306 AR1=RJ1H AR8=RJ85
    AT4=AT43 AT5=AT45 AT7=AT72 BEH=B190 CR1=CRJ1 CR2=CRJ2 CR7=CRJ7 CR9=CRJ9 CRK=CRJX CS1=BCS1
    CS3=BCS3 D38=D328 DH1=DH8A DH2=DH8B DH3=DH8C DH4=DH8D DHT=DHC6 E70=E170 E75=E75L E7W=E75L
    E90=E190 E95=E195 EM2=E120 ER3=E135 ER4=E145 J41=JS41 M11=MD11 M1F=MD11 M81=MD81 M82=MD82
    M83=MD83 M87=MD87 M88=MD88 M90=MD90 S20=SB20 SF3=SF34 SU9=SU95
"""

TYPES: dict[str, dict[Scheme, str]] = {
    designator: dict(zip(LETTERS, letters, strict=True))
    for letters, designators in _DESIGNATORS.items()
    for designator in designators.split()
}
"""For each ICAO type designator, its letter in each scheme."""

OTHER_NAMES = {pair.partition("=")[0]: pair.partition("=")[2] for pair in _OTHER_NAMES.split()}

# Full names, by how they start once the maker is left off, and the types that each may mean.
_MODELS = {
    r"A?220": "BCS1 BCS3",
    r"A300": "A306 A30B",
    r"A310": "A310",
    r"A3(?:18|19|20|21)": "A318 A319 A320 A321 A19N A20N A21N",
    r"A330[23]": "A332 A333",
    r"A?330": "A332 A333 A338 A339",
    r"A340[356]": "A343 A345 A346",
    r"A?340": "A342 A343 A345 A346",
    r"A350": "A359 A35K",
    r"A380": "A388",
    r"B?717": "B712",
    r"B?737[2-5]": "B732 B733 B734 B735",
    r"B?737(?:[6-9]|MAX|NG)": "B736 B737 B738 B739 B38M",
    r"737": "B733 B738",
    r"B?747[248]": "B742 B744 B748",
    r"B?747": "B741 B744",
    r"B?757": "B752 B753",
    r"B?767": "B762 B763 B764",
    r"B?777": "B772 B773 B77L B77W",
    r"B?78710": "B78X",
    r"B?787[89]": "B788 B789",
    r"B?787": "B788 B789 B78X",
    r"ATR?[47]2": "AT43 AT72",
    r"CRJ(?:[1279]00|1000)": "CRJ1 CRJ2 CRJ7 CRJ9 CRJX",
    r"(?:E|ERJ|EMB|EMBRAER)1(?:35|45|70|75)(?!.*E2)": "E135 E145 E170 E75L",
    r"(?:E|ERJ|EMB|EMBRAER)19[05].*E2": "E290 E295",
    r"(?:E|ERJ|EMB|EMBRAER)19[05]": "E190 E195",
    r"(?:DASH8|DHC8)?Q400|(?:DASH8|DHC8)40": "DH8D",
}
_MAKER = re.compile(r"AIRBUS|BOEING|BOMBARDIER|EMBRAER(?=E)|DEHAVILLAND(?:CANADA)?")


def letters_of(name: str) -> dict[Scheme, str] | None:
    """The categories of the type `name`, given in capitals without spaces or hyphens.

    A name such as 737 has a category only in the schemes in which all its variants agree.
    """
    if maker := _MAKER.match(name):
        name = name[maker.end() :]
    if found := TYPES.get(OTHER_NAMES.get(name, name)):
        return found
    # A short name is a code, and one that merely starts like a model may be anything.
    match = re.match if len(name) > 4 and (maker or name[0] in "ABCDE7") else re.fullmatch
    for start, designators in _MODELS.items():
        if match(start, name):
            first, *others = (TYPES[designator] for designator in designators.split())
            return {s: letter for s, letter in first.items() if all(o[s] == letter for o in others)}
    return None
