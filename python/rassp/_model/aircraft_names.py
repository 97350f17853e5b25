"""The ICAO designators that an IATA code or a name stands for. The tables are model-labelled."""

import re
from functools import lru_cache

from rassp._model.aircraft import TYPES
from rassp._model.standards import Scheme

# Designators, then their IATA codes and the short names that lists use as if they were designators.
# Left out are codes that are another aircraft's designator, or a common header, such as ATD.
_CODES = """
    BCS1: 221 CS1; BCS3: 223 CS3; BCS1 BCS3: 220 CSB; A306: AB6 ABY; A30B: AB4 ABX;
    A306 A30B: AB3 ABF; A3ST: ABB; A310: 310 312 313 31F 31X 31Y; A318: 318 31A; A319: 319 31B;
    A19N: 31N; A320: 320 32A 32F; A20N: 32N; A321: 321 32B 32X; A21N: 32Q;
    A318 A319 A320 A321: 32S 32C 32D; A332: 332 33X; A333: 333 33Y; A332 A333: 33F; A337: 33B;
    A338: 338; A339: 339; A342: 342; A343: 343; A345: 345; A346: 346; A359: 359; A35K: 351 35K;
    A388: 388 38F;
    B703: 703 70F 70M; B712: 717; B721: 721 72B 72X; B722: 722 72A 72C 72S 72W 72Y;
    B721 B722: 72F 72M; B732: 732 73A 73L 73X; B733: 733 73C 73N 73Y; B734: 734 73P 73Q;
    B735: 735 73E; B736: 736; B737: 73G 73R 73S 73T 73W 7S7; B738: 738 73H 73K 73U 7F8 7S8;
    B739: 739 73J 7S9; B732 B733 B734 B737 B738: 73F 73M; B37M: 7M7; B38M: 7M8; B39M: 7M9;
    B3XM: 7M1 7MJ; B741: 741 74T; B742: 742 74C 74X; B743: 743 74D 74U; B744: 744 74E 74J 74Y;
    B748: 748 74H 74N; B742 B744 B748: 74F; B742 B743 B744: 74M; B74S: 74L; B74R: 74R 74V;
    BLCF: 74B; B752: 752 75C 75F 75M 75V 75W; B753: 753 75T; B762: 762 76X; B763: 763 76V 76W 76Y;
    B762 B763: 76F; B764: 764; B772: 772; B773: 773; B77L: 77F 77L 77X; B77W: 77V 77W; B778: 778;
    B779: 779; B788: 788; B789: 789; B78X: 781 78J 78X;
    DC3: D3F; DC6: D6F; DC85 DC86 DC87: D8F D8L D8M D8Q D8T D8X D8Y; DC91: D91 D9X; DC92: D92;
    DC93: D93 D9C; DC94: D94 D9D; DC95: D95; DC91 DC93 DC94: D9F; DC93 DC94 DC95: D9S;
    DC10: D10 D1C D1F D1M D1X D1Y; MD11: M11 M1F M1M; MD81: M81; MD82: M82 M2F; MD83: M83 M3F;
    MD87: M87; MD88: M88 M8F; MD81 MD82 MD83 MD87 MD88: M80; MD90: M90; L101: L1F; L188: LOE LOF;
    C130: LOH;
    AT43: AT4 AT42; AT45: AT5; AT72: AT7 ATF; AT43 AT45 AT46 AT72 AT75 AT76: ATR; ATP: APF;
    B461: 141 14X; B462: 142 14Y; B463: 143 14Z; B461 B462 B463: 146 14F BA46; RJ70: AR7;
    RJ85: AR8; RJ1H: AR1; RJ70 RJ85 RJ1H: ARJ; A748: HS7; JS31: J31; JS32: J32; JS41: J41;
    CRJ1: CR1; CRJ2: CR2 CL65; CRJ1 CRJ2: CRF; CRJ7: CR5 CR7; CRJ9: CR9 CRA; CRJX: CRK;
    CRJ1 CRJ2 CRJ7 CRJ9 CRJX: CRJ; DH8A: DH1; DH8B: DH2; DH8C: DH3 D3X; DH8D: DH4 D4X;
    DH8A DH8B DH8C DH8D: DH8 DHF; DHC7: DH7; DHC6: DHT DH6; DHC2: DHP; DH2T: DHR; DH3T: DHL;
    E120: EM2; E135: ER3 ERD; E145: ER4; E135 E145 E45X: ERJ; E170: E70 EM7; E75L: E7W;
    E75L E75S: E75; E190: E90 EM9; E195: E95; E170 E75L E190 E195: EMJ; E290: 290; E295: 295;
    F28: F21 F23 F24 FK28; F50: F5F FK50; F70: FK70; F100: 100; SB20: S20; SF34: SF3 SFB SFF;
    D228: D28; D328: D38; J328: FRJ; SW4: SWM; B190: BE1 BEF BEH BES; BE99: BE9; L410: L4F L4T;
    SH33: SH3; SH36: SH6; SC7: SHS; BN2P: BNI; TRIS: BNT; P212: T12; PC12: PL2; C208: CNC CNF;
    C408: CS4; C172 C182 C206: CN1; C402: CN2; F406: CNT; PA31: PA2; C212: CS2; CN35: CS5;
    AJ27: C09 C27 909 C909; C919: 919; MA60: MA6 YN7; Y12: YN2; SU95: SU1 SU9 S9S; YS11: YS1;
    A124: A4F; A225: A5F; A140: A40; A148: A81; A158: A58; AN12: ANF; AN24: AN4;
    AN26 AN30 AN32: AN6; AN72: AN7; I114: I14; IL18: IL8; IL62: IL6; IL76: IL7; IL86: ILW;
    IL96: IL9 I93 I9F; T134: TU3; T154: TU5; T204: T20 T2F; YK40: YK4; YK42: YK2;
    CL30: CL3; CL60: CCJ; GLEX GL5T: CCX; GLF4: GJ4; GLF5: GJ5; GLF6: GJ6; F2TH: D20 D2L;
    FA7X: DF7; F900: DF9; E50P: EP1; E55P: EP3; C510: CJM; C56X: CJL; C680: CJ8; C750: CJX;
    H25B: H25; A139: AWH
"""
CODES = {
    code: tuple(entry.partition(":")[0].split())
    for entry in _CODES.split(";")
    for code in entry.partition(":")[2].split()
}

SURFACE_CODES = frozenset({"BUS", "HOV", "ICE", "LMO", "RFS", "TGV", "THS", "TRN", "TRS"})
"""Timetables give these IATA codes to buses, trains and boats that have a flight number."""

# A maker's name, and the letters that take its place in front of the model.
_MAKERS = {
    r"AIRBUS(?:INDUSTRIE)?A?": "A",
    r"(?:BOEING)?(?:MCDONNELL)?(?:DOUGLAS)?(?=DC|MD)": "",
    r"BOEINGB?|(?=7[0-8]7)": "B",
    r"(?:EMBRAER|EMB|ERJ)+(?:RJ|E)?(?=\d)": "E",
    r"FOKKERF?": "F",
    r"CESSNAC?(?=\d)": "C",
    r"ANTONOV(?:AN)?": "AN",
    r"ILYUSHIN(?:IL)?": "IL",
    r"TUPOLEV(?:TU)?": "TU",
    r"(?:AEROSPATIALE|ALENIA|ATR(?=ATR)|BOMBARDIER|CANADAIR|MITSUBISHI|DEHAVILLAND(?:CANADA)?"
    r"|BRITISHAEROSPACE|BAE(?:SYSTEMS)?|AVRO|COMAC|SUKHOI|YAKOVLEV|FAIRCHILD|SWEARINGEN|PILATUS"
    r"|BRITTENNORMAN|LOCKHEED|DASSAULT|EMBRAER|CESSNA)+": "",
}

# How a model's name starts, and the types that it may mean. The first that fits counts.
_MODELS = {
    r"A?220|CS[13]00|CSERIES": "BCS1 BCS3",
    r"A300(?:600)?ST|A300.*BELUGA": "A3ST",
    r"A300": "A306 A30B",
    r"A310": "A310",
    r"A3(?:18|19|20|21)": "A318 A319 A320 A321 A19N A20N A21N",
    r"A330(?:[789]|.*NEO)": "A337 A338 A339",
    r"A330[23]": "A332 A333",
    r"A?330": "A332 A333 A338 A339",
    r"A3402": "A342",
    r"A340[356]": "A343 A345 A346",
    r"A?340": "A342 A343 A345 A346",
    r"A350(?:XWB)?9": "A359",
    r"A350(?:XWB)?10": "A35K",
    r"A?350": "A359 A35K",
    r"A?380": "A388",
    r"A400M": "A400",
    r"B7073": "B703",
    r"B717": "B712",
    r"B727": "B721 B722",
    r"B737[2-5]": "B732 B733 B734 B735",
    r"B737(?:[6-9]|10(?!0)|MAX|NG|BBJ)": "B736 B737 B738 B739 B37M B38M B39M B3XM",
    r"B737": "B733 B734 B735 B737 B738 B739",
    r"B747.*(?:LCF|DREAMLIFTER)": "BLCF",
    r"B747[248]": "B742 B744 B748",
    r"B747(?:[13]|S[PR])": "B741 B743 B74R B74S",
    r"B747": "B741 B742 B743 B744 B748",
    r"B757": "B752 B753",
    r"B767": "B762 B763 B764",
    r"B777[89X]": "B778 B779",
    r"B777": "B772 B773 B77L B77W",
    r"B787(?:DREAMLINER)?10": "B78X",
    r"B787(?:DREAMLINER)?[89]": "B788 B789",
    r"B787": "B788 B789 B78X",
    r"DC8": "DC85 DC86 DC87",
    r"DC9(?:8|SUPER8)|MD8[0-8]": "MD81 MD82 MD83 MD87 MD88",
    r"DC91": "DC91",
    r"DC9[2-5]": "DC92 DC93 DC94 DC95",
    r"DC9": "DC91 DC93 DC94 DC95",
    r"DC10|MD10": "DC10",
    r"MD11": "MD11",
    r"MD90(?![02])": "MD90",
    r"ATR?42": "AT43 AT45 AT46",
    r"ATR?72": "AT72 AT75 AT76",
    r"(?:CL600\w{4})?(?:CRJ|REGIONALJET)": "CRJ1 CRJ2 CRJ7 CRJ9 CRJX",
    r"(?:DASH8|DHC8)?Q400|(?:DASH8|DHC8)+Q?4": "DH8D",
    r"(?:DASH8|DHC8)?Q300|(?:DASH8|DHC8)+Q?3": "DH8C",
    r"(?:DASH8|DHC8)+Q?[12]": "DH8A DH8B",
    r"DASH8|DHC8": "DH8A DH8B DH8C DH8D",
    r"DASH7|DHC7": "DHC7",
    r"DHC6|TWINOTTER": "DHC6",
    r"E110": "E110",
    r"E120": "E120",
    r"E1(?:35|40|45)": "E135 E145",
    r"E17[05](?!.*E2)": "E170 E75L E75S",
    r"E19[05](?:.*E2|[34]00)": "E290 E295",
    r"E19[05]": "E190 E195",
    r"F27(?:MK|MARK|FRIEND|[1-7]00)": "F27 F50",
    r"F28(?:MK|MARK)?0(?:070|100)": "F70 F100",
    r"F28(?:MK|MARK|[1-4]000|FELLOW)": "F28",
    r"(?:BAE)?146(?:[123]00|RJ)|RJ(?:70|85|100)": "B461 B462 B463 RJ70 RJ85 RJ1H",
    r"JETSTREAM31": "JS31",
    r"JETSTREAM(?:32|41)": "JS32 JS41",
    r"SAAB(?:SF)?340|SF340": "SF34",
    r"SAAB2000": "SB20",
    r"(?:DORNIER(?:DO)?|DO)228": "D228",
    r"(?:DORNIER(?:DO)?|DO)328(?:JET|300)": "J328",
    r"(?:DORNIER(?:DO)?|DO)328": "D328",
    r"(?:BEECH(?:CRAFT)?B?|B)1900": "B190",
    r"(?:LET)?L410|LET410": "L410",
    r"BN2.*ISLANDER": "BN2P",
    r"C208|(?:GRAND)?CARAVAN": "C208",
    r"C402": "C402",
    r"PC12": "PC12",
    r"(?:SUPERJET|SSJ)|RRJ95": "SU95",
    r"ARJ21": "AJ27",
    r"C919": "C919",
    r"AN124": "A124",
    r"AN225": "A225",
    r"AN1[45]8": "A148 A158",
    r"IL76": "IL76",
    r"IL96": "IL96",
    r"TU134": "T134",
    r"TU154": "T154",
    r"TU2[01]4": "T204",
    r"YAK40": "YK40",
    r"YAK42": "YK42",
}
_LONGEST_CODE = 4


@lru_cache(maxsize=4096)
def designators_of(name: str) -> tuple[str, ...]:
    """The types that `name` may mean, if any. It is given in capitals, without spaces or hyphens.

    It may hold several names, as A320/A321 does.
    """
    first, *others = name.split("/")
    # In `Boeing 747-200/100`, the last part is no Fokker 100.
    names = [first, *(o for o in others if len(first) <= _LONGEST_CODE or not o.isdigit())]
    return tuple(dict.fromkeys(found for each in names for found in _designators(each)))


def letters_of(name: str) -> dict[Scheme, str] | None:
    """The categories of the type `name`, in the schemes in which all that it may mean agree."""
    if not (designators := designators_of(name)):
        return None
    first, *others = (TYPES[designator] for designator in designators)
    return {s: letter for s, letter in first.items() if all(o[s] == letter for o in others)}


def _designators(name: str) -> tuple[str, ...]:
    if found := _by_code(name):
        return found
    model = name
    for maker, letters in _MAKERS.items():
        if match := re.match(maker, name):
            model = letters + name[match.end() :]
            break
    # Boeing 737 is the whole family, where B737 is the designator of the 737-700.
    if model != "B737" and (not model.isdigit() or model == "146") and (found := _by_code(model)):
        return found
    # A short name is a code, and one that merely starts like a model may be anything.
    is_code = len(name) <= _LONGEST_CODE
    if not is_code and model[:1].isdigit() and not model.startswith("146"):
        return ()
    fits = re.fullmatch if is_code else re.match
    return next((tuple(each.split()) for start, each in _MODELS.items() if fits(start, model)), ())


def _by_code(name: str) -> tuple[str, ...]:
    if name in TYPES:
        return (name,)
    # A flight plan's C510/L that has lost its slash.
    if len(name) > _LONGEST_CODE and TYPES.get(name[:-1], {}).get("icao") == name[-1]:
        return (name[:-1],)
    # The maker's letter before an IATA code, as in A32N and B73H.
    return CODES.get(name[1:] if name.startswith(("A3", "B7")) and len(name) == 4 else name, ())
