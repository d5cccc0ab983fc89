"""Each rule on materials, firing and silent, and on each side of its limits.

A row gives the fluids, the rest of the question, a material, a rule, and the verdicts of that
rule's reasons: + permitted, ! caution, ? unknown, x rejected. Figures are the sources'.
"""

import re

import pytest

from ingest import import_chart, open_knowledge_base
from ontology import find_material
from rules import ServiceCondition, explain, recommend
from rules.engine import Scratch
from rules.engine.rule_files import read_rule_file
from rules.selection.judging import RULE_FILES


def at(temp, **more):
    return {"temp": temp, **more}


def bar(pressure, **more):
    return {"pressure_bar": pressure, **more}


MOVING = {"motion": "reciprocating"}
FDA = {"approvals": ("FDA",)}
WRAS = {"approvals": ("WRAS",)}

RATINGS = [
    # Acetone, Tab. 11.4: EPDM 1, HiFluor 2, CSM 3, NBR 4
    ("acetone", {}, "EPDM", "rating", "+"),
    ("acetone", {}, "E0540-80", "rating", "+"),
    ("acetone", {}, "FKM-HiFluor", "rating", "!"),
    ("acetone", {"accept": "A"}, "FKM-HiFluor", "rating", "x"),
    ("acetone", MOVING, "FKM-HiFluor", "rating", "!"),
    ("acetone", {}, "CSM", "rating", "x"),
    ("acetone", {"accept": "C"}, "CSM", "rating", "!"),
    ("acetone", {"accept": "C", **MOVING}, "CSM", "rating", "x"),
    ("acetone", {"accept": "C"}, "NBR", "rating", "x"),
    ("toluene", {}, "NBR", "rating", "x"),
    ("acetone", {}, "E0540-80", "pick", "+"),
    ("acetone", {}, "E3609-70", "pick", ""),
    ("water", at(70), "N0674-70", "pick", "+"),
    ("water", at(90), "N0674-70", "pick", ""),  # picked in the row up to 70 °C only
    ("nitric acid 9%", {}, "N0674-70", "pick", ""),  # water is its neighbour, but picks nothing
    ("nitric acid 9%", {}, "V3738-75", "pick", "+"),
    ("acetone", {}, "EPDM", "no-rating", ""),
    ("acetone", {}, "BIIR", "no-rating", "?"),
    ("ammonia gas", {}, "VMQ", "no-rating", "?"),  # its cells may be blank
    ("acetone", {}, "EPDM", "disagreement", ""),
    ("acetone", {}, "EPDM", "uncertain-rating", ""),
    ("ethanol", {}, "S0604-70", "disagreement", "!"),
    ("ethanol", {"sources": ("trelleborg",)}, "VMQ", "disagreement", ""),
    ("light oil (origin in doubt)", {}, "N0674-70", "uncertain-rating", "!"),
    ("M15", {}, "FKM", "uncertain-rating", "!"),
    # An illegible cell is unknown, unless a legible row rates the same fluid.
    ("ethylbenzene", {}, "EPDM", "rating", "?"),
    ("castor oil", {}, "CSM", "rating", "+!"),
    ("castor oil", {"accept": "A"}, "CSM", "rating", "+?"),
    # Tab. 7.5: CR for static seals only; polyurethane only if it is stabilised against hydrolysis
    ("HEPG", {}, "NBR", "rating", "+"),
    ("HEPG", MOVING, "NBR", "rating", "!"),
    ("HEES", {}, "P5000", "rating", "+"),
    ("HEES", {}, "P5000", "no-rating", ""),
    ("HEES", {}, "P5008", "no-rating", "?"),
    # NBR in water: Parker 1 to 70 °C and 2 to 100 °C, Trelleborg B at 80 °C and U at 135 °C
    ("water", at(70), "NBR", "rating", "+"),
    ("water", at(71), "NBR", "rating", "!"),
    ("water", at((70, 71)), "NBR", "rating", "+!"),
    ("water", at(100), "NBR", "rating", "!"),
    ("water", at(101), "NBR", "rating", "!x"),
    ("water", at(100), "FFKM", "temperature-band", ""),
    ("water", at(101), "V8545-75", "temperature-band", "!"),
    ("water", at(101), "EPDM", "temperature-band", ""),
    ("water", at(70), "FVMQ", "disagreement", ""),
    ("water", at(80), "L0677-70", "disagreement", "!"),
    ("water", at(90), "HNBR", "disagreement", ""),
    ("lactic acid", at(25), "NBR", "rating", "+"),
    ("lactic acid", at(26), "NBR", "rating", "x"),
    ("glacial acetic acid", at(25), "EPDM", "rating", "+"),
    ("glacial acetic acid", at(26), "EPDM", "rating", "+x"),
    # In mineral oil Parker gives TPU two 3s and CR three, against its own lists and Trelleborg
    ("mineral oil", {}, "TPU", "rating", "+!"),
    ("mineral oil", MOVING, "TPU", "rating", "+!"),
    ("mineral oil", {"accept": "A"}, "TPU", "rating", "+x"),
    ("mineral oil", {"sources": ("parker",)}, "TPU", "rating", "+x"),
    ("mineral oil", {}, "CR", "rating", "+!"),
    ("mineral oil", MOVING, "CR", "rating", "!x"),
    ("ethanol", {}, "FKM", "rating", "x"),
    ("ASTM oil No. 2", {}, "VMQ", "rating", "!x"),  # "does not resist" is no vote for it
    ("water", at(90), "FVMQ", "rating", "x"),
]
STRENGTHS = [
    # EPDM in nitric acid: 1 at 10 %, 4 at 65 %. FKM in water: 2
    ("nitric acid 10%", {}, "EPDM", "rating", "+"),
    ("nitric acid 11%", {}, "EPDM", "rating", "+!"),
    ("nitric acid 20%", {}, "EPDM", "rating", "+!"),
    ("nitric acid 20.1%", {}, "EPDM", "rating", "+x"),
    ("nitric acid 11%", {"accept": "A"}, "EPDM", "rating", "+x"),
    ("nitric acid 11%; nitric acid 65%", {}, "EPDM", "rating", "+x"),
    ("nitric acid 11%", at(60), "EPDM", "disagreement", "!"),
    ("nitric acid 11%", at(61), "EPDM", "disagreement", "?"),
    # NBR is 3 in 10 % caustic soda, and 4 in 10 % nitric acid.
    ("caustic soda 2%", {}, "NBR", "rating", "+!"),
    ("caustic soda 2.1%", {}, "NBR", "rating", "+!x"),
    ("nitric acid 1%", {}, "NBR", "rating", "+x"),
    ("nitric acid 0.05%", {}, "EPDM", "concentration", "!"),
    ("nitric acid 0.05%", {}, "NBR", "rating", "+"),
    ("nitric acid 0.051%", {}, "NBR", "rating", "+x"),
    ("sulfuric acid 10 ppm", {}, "EPDM", "concentration", "+"),
    ("carbon dioxide", {}, "FKM", "form", "+"),
    ("carbon dioxide", {}, "EPDM", "form", ""),
    ("carbon dioxide", bar(30), "FKM", "rating", "+"),
    ("carbon dioxide", bar(31), "FKM", "rating", "+x"),
    ("carbon dioxide", bar(31), "FKM", "form", ""),
    ("borax", {}, "CR", "rating", "+!"),
    ("ethanolamine", {}, "NBR", "rating", "!x"),  # 4, 2 and 4
    ("tetrachloroethylene", {}, "NBR", "rating", "!x"),  # 2 and 4, and its class is against it
    ("ferric sulfate", {}, "EPDM", "class-mates", "!"),
    ("ferric sulfate", {}, "IIR", "class-mates", ""),  # A statement is closer.
    ("ferric chloride", {}, "EPDM", "class-mates", ""),
    ("aromatic solvent", {}, "EPDM", "class-mates", "x"),
    ("ferric sulfate 10%", {}, "SBR", "class", "!"),  # §6.3.17: if dilute
    ("ferric sulfate 11%", {}, "SBR", "class", ""),
    ("ferric sulfate", {}, "SBR", "class", ""),
    ("nitric acid 9%", {}, "EPDM", "rating", "+"),
    ("nitric acid 5-10%", {}, "EPDM", "rating", "+"),
    ("nitric acid ≥10%", {}, "EPDM", "rating", "+x"),
    ("nitric acid 9%", {}, "FKM", "rating", "+!"),
    ("nitric acid 10%", {}, "FKM", "rating", "+"),
    ("nitric acid 9%", {}, "EPDM", "concentration", ""),
    ("phosphoric acid 15%", {}, "EPDM", "rating", "+"),
    ("phosphoric acid 41%", {}, "EPDM", "rating", "+x"),
    ("phosphoric acid 15%", {}, "BIIR", "no-rating", "?"),
    ("sodium hydroxide 24%", {}, "EPDM", "concentration", ""),
    ("sodium hydroxide 26%", {}, "E0540-80", "concentration", "!"),
    ("sodium hydroxide 60%", {}, "EPDM", "concentration", "!"),
    ("acetic acid 20%", at(25), "EPDM", "rating", "+"),
    ("acetic acid 20%", at(26), "EPDM", "rating", "+x"),
    ("ethanol 70%", {}, "EPDM", "concentration", "!"),
    ("ethanol 70%", {}, "BIIR", "no-rating", "?"),
    ("ethanol 70%", {}, "EPDM", "no-rating", ""),
    ("sodium chloride 10%", {}, "EPDM", "concentration", ""),
    ("sodium chloride 10%", {}, "FKM", "rating", "+"),
]
CLASSES = [
    ("mineral oil", {}, "ECO", "class", "!"),
    ("mineral oil", {}, "ECO", "no-rating", ""),
    ("mineral oil", {}, "AE607-60", "class", "!"),
    ("mineral oil", {}, "NBR", "class", ""),
    ("mineral oil", {}, "EPM", "class", "x"),
    ("acetone", {}, "EPM", "class", ""),  # "many" polar solvents
    ("acetone", {}, "EPM", "no-rating", "?"),
    ("acetone", {}, "CIIR", "class", "!"),
    ("triethylene glycol", {}, "EPDM", "class", "!"),
    ("water", at(150), "EPM", "class", "!"),
    ("water", at(151), "EPM", "class", ""),
    ("water", at(151), "EPM", "no-rating", "?"),
    ("steam", at(120), "MQ", "class", ""),
    ("steam", at(121), "MQ", "class", "x"),
    ("nonane", {}, "CR", "class", "!"),  # limited
    ("nonane", {"accept": "A"}, "CR", "no-rating", "?"),
    ("ethanolamine", {}, "CIIR", "class", ""),  # resists alcohols, and nothing is said of amines
    # Statements on one fluid: EPDM in peracetic acid to 1 %, and in propylene carbonate to 80 °C
    ("peracetic acid 1%", {}, "EPDM", "class", "!"),
    ("peracetic acid 1.1%", {}, "EPDM", "class", ""),
    ("peracetic acid", {}, "EPDM", "class", ""),
    ("propylene carbonate", at(80), "EPDM", "class", "!"),
    ("propylene carbonate", at(81), "EPDM", "class", ""),
    ("chloramine", {}, "NBR", "class", "x"),
    ("black liquor", {}, "V0747-75", "class", "!"),
    ("black liquor", {}, "EPDM", "class", ""),
    ("acetone", {}, "NBR", "class", ""),
    ("antifreeze", {}, "S0604-70", "additives", "!"),
    ("antifreeze", {}, "EPDM", "additives", ""),
    ("ethylene glycol", {}, "VMQ", "additives", ""),
    ("air", {}, "N0674-70", "weather", "+"),
    ("air", {}, "EPDM", "weather", ""),
]
HEAT = [
    ("toluene", at(60), "FKM", "heat", ""),
    ("toluene", at(61), "V0747-75", "heat", "!"),
    ("toluene", at(61), "NBR", "heat", ""),
    ("acetone", at(61), "FKM-HiFluor", "heat", "?"),
    ("dry chlorine", at(40), "FKM", "heat", ""),
    ("dry chlorine", at(41), "FKM", "heat", "!"),
    ("HCl 37%", at(41), "FKM", "heat", "!"),
    ("HCl 5%", at(60), "FKM", "heat", ""),
    ("nitrogen", at(150), "FKM", "heat", ""),
    ("Super-O-Lube", at(150), "FKM", "heat", ""),
    ("DOT 4", at(150), "EPDM", "heat", ""),
    ("DOT 4", at(151), "EPDM", "heat", "!"),
    ("ATF", at(150), "HNBR", "heat", ""),
    ("brine", at(100), "EPDM", "heat", ""),
    ("trisodium phosphate", at(100), "EPDM", "heat", "!"),
    ("R-22 with ASTM oil No. 2", at(80), "FKM", "heat", "?"),
    ("diesel", at(80), "V8727-70", "heat", ""),  # Tab. 7.2: up to 200 °C
    ("diesel", at(80), "V0747-75", "heat", "!"),  # up to 60 °C
    ("diesel", at(80), "FKM", "heat", ""),
    ("R-134a", at(90), "E8537-75", "heat", ""),  # §7.1.5
    ("R-134a", at(91), "E8537-75", "heat", "!"),
    ("oxygen", at(60), "FKM", "heat", ""),
    ("brine", at(60), "FKM", "rating", "+"),
    ("brine", at(61), "FKM", "rating", "+!"),
    ("sodium chloride 10%", at(60), "FKM", "rating", "+"),
    ("soap solution", at(100), "EPDM", "heat", "!"),
    ("steam", at(140), "HNBR", "temperature-band", ""),
]
LIMITS = [
    ("nitrogen", at((-35, 100)), "N0674-70", "temperature", "+"),
    ("nitrogen", at((-35.1, 100)), "N0674-70", "temperature", "x"),
    ("nitrogen", at((-35, 100.1)), "N0674-70", "temperature", "x"),
    # FKM: Parker from -25 °C, Trelleborg from -20 °C. HNBR: up to 150 and 140 °C
    ("nitrogen", at((-25, 20)), "FKM", "temperature", "+!"),
    ("nitrogen", at((-26, 20)), "FKM", "temperature", "x"),
    ("nitrogen", at(150), "HNBR", "temperature", "+!"),
    ("nitrogen", at(151), "HNBR", "temperature", "x"),
    ("nitrogen", at(400), "FFKM", "temperature", "x"),
    ("nitrogen", {}, "N0674-70", "no-range", ""),
    ("nitrogen", {}, "E0515-80", "no-range", "?"),
    ("nitrogen", at((-25, 99), **MOVING), "N0674-70", "static-range", ""),
    ("nitrogen", at((-26, 99), **MOVING), "N0674-70", "static-range", "!"),
    ("nitrogen", at((-35, 99), **MOVING), "N0674-70", "static-range", "!"),
    ("nitrogen", at((-36, 99), **MOVING), "N0674-70", "static-range", ""),
    ("nitrogen", at((-25, 100), **MOVING), "N0674-70", "static-range", "!"),
    ("nitrogen", at((-35, 100)), "N0674-70", "static-range", ""),
    # Tab. 7.6
    ("water", at(100), "S3698-70", "medium-limit", "+"),
    ("water", at(101), "S3698-70", "medium-limit", "x"),
    ("water", at(100), "HNBR", "medium-limit", "+"),
    ("water", at(101), "HNBR", "medium-limit", "!"),
    ("water", {}, "C0557-70", "medium-limit", "!"),
    ("water", {}, "A8845-70", "medium-limit", "x"),
    ("water", at(80), "P5000", "medium-limit", "+"),
    ("water", at(81), "P5000", "medium-limit", "x"),
    ("water", at(80), "P5008", "medium-limit", "x"),
    ("water", {}, "P5008", "medium-limit", "+"),
    ("water", at(151), "EPDM", "medium-limit", "x"),
    ("steam", at(180), "EPDM", "medium-limit", "!"),
    ("steam", at(181), "EPDM", "medium-limit", "x"),
    ("O-Lube", at((-30, 120)), "FKM", "lubricant", ""),
    ("O-Lube", at((-31, 120)), "V0747-75", "lubricant", "!"),
    ("O-Lube", at((-30, 121)), "V0747-75", "lubricant", "!"),
    ("ISO VG 46", {}, "N0674-70", "assumption", "!"),
    ("mineral oil", {}, "N0674-70", "assumption", ""),
    ("mineral oil", at(90, **bar(100)), "N0674-70", "no-class", ""),
]
DUTIES = [
    ("water", MOVING, "S3698-70", "motion", "x"),
    ("water", {}, "S0604-70", "motion", ""),
    ("water", MOVING, "EPDM", "motion", ""),
    ("water", MOVING, "EPDM", "rotation", ""),
    ("water", {"motion": "rotary"}, "EPDM", "rotation", "!"),
    ("water", {"motion": "rotary"}, "E0540-80", "rotation", "!"),
    ("water", {}, "E3804-90", "back-up-material", "!"),
    ("water", {}, "E0540-80", "back-up-material", ""),
    # Trelleborg Tab. XII: 70 Shore A up to 105 bar, 90 up to 350. Moving: 60 and 100 bar
    ("water", bar(0), "N0674-70", "pressure", ""),
    ("water", bar(100), "N0674-70", "pressure", "+"),
    ("water", bar(106), "N0674-70", "pressure", "!"),
    ("water", bar(106), "N0552-90", "pressure", "+"),
    ("water", bar(100), "NBR", "pressure", "+"),
    ("water", bar(106), "NBR", "pressure", "!"),
    ("water", bar(350), "N0552-90", "pressure", "+"),
    ("water", bar(351), "N0552-90", "pressure", "!"),
    ("water", bar(60, **MOVING), "N0674-70", "pressure", "+"),
    ("water", bar(61, **MOVING), "N0674-70", "pressure", "!"),
    ("water", bar(100, **MOVING), "N0552-90", "pressure", "+"),
    ("water", bar(101, **MOVING), "N0552-90", "pressure", "!"),
    ("nitrogen", bar(30), "N0674-70", "decompression", ""),
    ("nitrogen", bar(30), "N0552-90", "decompression", ""),
    ("nitrogen", bar(31), "N0674-70", "decompression", "!"),
    ("nitrogen", bar(31), "N0552-90", "decompression", "+"),
    ("nitrogen", {}, "N0674-70", "decompression", ""),
    ("nitrogen", {}, "N0552-90", "decompression", ""),
    ("water", bar(100), "N0674-70", "decompression", ""),
    ("CNG", {}, "N0674-70", "decompression", "!"),
    ("CNG", {}, "N0552-90", "decompression", "+"),
    ("CNG", bar(10), "N0674-70", "decompression", ""),
]
APPROVALS = [
    ("drinking water", {}, "N0674-70", "unapproved", "!"),
    ("drinking water", {}, "E8790-70", "unapproved", ""),
    ("drinking water", {}, "NBR", "unapproved", ""),
    ("drinking water", at(85), "E1549-70", "unapproved", ""),
    ("drinking water", at(86), "E1549-70", "unapproved", "!"),
    ("beer", {}, "V0747-75", "unapproved", "!"),
    ("beer", {}, "V8722-75", "unapproved", ""),
    ("natural gas", {}, "V0747-75", "unapproved", ""),
    # Tab. 6.6: V0747-75 to 30 bar and 60 °C, Super-O-Lube to 20 bar and 80 °C
    ("oxygen", at(60, **bar(30)), "V0747-75", "oxygen", "+"),
    ("oxygen", at(61, **bar(30)), "V0747-75", "oxygen", "!"),
    ("oxygen", at(60, **bar(31)), "V0747-75", "oxygen", "!"),
    ("oxygen", at(60, **bar(30)), "V0884-75", "oxygen", "!"),
    ("oxygen; O-Lube", {}, "V0747-75", "oxygen-lubricant", "x"),
    ("oxygen; olive oil", {}, "V0747-75", "oxygen-lubricant", "x"),
    ("oxygen; water", {}, "V0747-75", "oxygen-lubricant", ""),
    ("air; O-Lube", {}, "V0747-75", "oxygen-lubricant", ""),
    ("oxygen; Super-O-Lube", at(80, **bar(20)), "V0747-75", "oxygen-lubricant", "+"),
    ("oxygen; Super-O-Lube", at(81, **bar(20)), "V0747-75", "oxygen-lubricant", "!"),
    ("oxygen; Super-O-Lube", at(80, **bar(21)), "V0747-75", "oxygen-lubricant", "!"),
    ("oxygen; silicone oil", {}, "V0747-75", "oxygen-lubricant", "!"),
    ("water", FDA, "E3609-70", "approval", "+"),
    ("water", FDA, "E0540-80", "approval", "x"),
    ("water", FDA, "EPDM", "approval", "!"),
    ("water", FDA, "NBR", "approval", "x"),
    ("milk", FDA, "E8790-70", "approval", "+x"),
    ("water", at(85, **WRAS), "E8790-70", "approval", "+"),
    ("water", at(86, **WRAS), "E8790-70", "approval", "+x"),
    ("acetone", at(86, **WRAS), "E8790-70", "approval", "+"),
    ("drinking water", {}, "E8790-70", "service-approval", "+"),
    ("drinking water", {}, "E0540-80", "service-approval", ""),
    ("water", {}, "E8790-70", "service-approval", ""),
    ("drinking water", at(85), "E1549-70", "service-approval", "+"),
    ("drinking water", at(86), "E1549-70", "service-approval", ""),
    ("milk", {}, "E8743-70", "service-approval", "+"),
    ("milk", {}, "E8790-70", "service-approval", ""),
    ("natural gas", {}, "N0674-70", "service-approval", "+"),
]
BRASS, STEEL = {"metals": ("Brass",)}, {"metals": ("steel",)}
SURROUNDINGS = [
    # §8.22: 1 Mrad harms none, 10 Mrad affects all, and EPDM is the best suited
    ("water", {}, "NBR", "radiation", ""),
    ("water", {"radiation_gy": 10_000}, "NBR", "radiation", "+"),
    ("water", {"radiation_gy": 10_001}, "N0674-70", "radiation", "?"),
    ("water", {"radiation_gy": 10_001}, "E0540-80", "radiation", "!"),
    ("water", {"radiation_gy": 100_000}, "EPDM", "radiation", "!"),
    ("water", {"radiation_gy": 100_001}, "EPDM", "radiation", "?"),
    # §8.9: EPDM and VMQ insulate, NBR is antistatic, and only special compounds conduct
    ("water", {"electrical": "insulating"}, "E0540-80", "electrical", "!"),
    ("water", {"electrical": "insulating"}, "LSR", "electrical", "!"),
    ("water", {"electrical": "insulating"}, "N0674-70", "electrical", "x"),
    ("water", {"electrical": "insulating"}, "HNBR", "electrical", "?"),
    ("water", {"electrical": "antistatic"}, "NBR", "electrical", "!"),
    ("water", {"electrical": "conductive"}, "NBR", "electrical", "x"),
    # §8.10: sulfur attacks copper, and hot CR gives off acid
    ("water", BRASS, "N0674-70", "corrosion", "!"),
    ("water", BRASS, "FKM", "corrosion", ""),
    ("water", STEEL, "NBR", "corrosion", ""),
    ("water", at(60, **STEEL), "CR", "corrosion", ""),
    ("water", at(61, **STEEL), "C0557-70", "corrosion", "!"),
    ("water", at(61), "CR", "corrosion", ""),
    # No source states the family of N0602-70, whose letter allows NBR and HNBR.
    ("water", {}, "FKM", "avoid", ""),
    ("water", {"avoid": ("PFAS",)}, "V0747-75", "avoid", "x"),
    ("water", {"avoid": ("PFAS",)}, "EPDM", "avoid", ""),
    ("water", {"avoid": ("NBR",)}, "N0602-70", "avoid", "?"),
    ("water", {"avoid": ("NBR", "HNBR")}, "N0602-70", "avoid", "x"),
]
CASES = [*RATINGS, *STRENGTHS, *CLASSES, *HEAT, *LIMITS, *DUTIES, *APPROVALS, *SURROUNDINGS]

CHART = """fluid,material,rating,max_temp_c
Plant cleaner,NBR,A,
Plant cleaner,FKM,A,100
Plant cleaner,EPDM,A,
"Plant cleaner, wet",NBR,A,
"Plant acid, 10 %",EPDM,A,
"Plant acid, 40 %",FKM,A,
"Plant lye, 10 %",EPDM,A,
"Plant lye, conc.",EPDM,U,
"nitric acid, 30 %",EPDM,A,
"ethanol, 50 %",NBR,A,
mineral oil,HNBR,C,
mineral oil,IIR,A,
water,CSM,A,90
acetone,EPDM,A,20
Plant rinse,EPDM,A,20
Plant rinse,NBR,B,20
mineral oil,N3578-80,A,
"nitric acid, 5 %",FKM,A,
"Plant dip, 10 %",NBR,A,
"Plant dip, 20 %",NBR,A,
"Plant dip, 20-30 %",NBR,A,
"Plant dip, 30 %",NBR,A,
"Plant dip, 40 %",NBR,A,
"""
BANDS_CHART = """fluid,material,rating,min_temp_c,max_temp_c,uncertain,duty,requires_trait
Plant flush,TPU,A,,,,static,hydrolysis-stabilised
Plant flush,NBR,A,,50,,static,
Plant flush,NBR,U,,100,,,
Plant flush,FKM,A,,50,maybe blank,,
Plant flush,FKM,U,,100,,,
Plant flush,CR,A,,,,,
Plant flush,CR,U,80,80,,,
Plant flush,ACM,U,80,,,,
Plant wash,NBR,U,80,,,,
Plant wash,EPDM,A,,,,,
"Plant wash, wet",NBR,A,,,,,
"Plant wash, dry",EPDM,A,,,,,
"Plant wash, wet",E0540-80,A,,,,,
sodium chloride,BIIR,A,,,,,
water,BIIR,A,,,,,
water,NBR,A,,135,,,
water,HNBR,A,,120,,,
water,HNBR,B,,135,,,
"""
COMPOUNDS = """Compound,Maker,Family,Hardness,Cure
AX-S,Acme,NBR,70,sulfur
AX-P,Acme,NBR,70,peroxide
"""
IMPORTED = [
    ("water", BRASS, "AX-S", "corrosion", "!"),
    ("water", BRASS, "AX-P", "corrosion", "+"),
    ("water", STEEL, "AX-S", "corrosion", ""),
    # A chart's A at room temperature raises a doubt alone, but none beside the handbook's 1.
    ("Plant rinse", at(40), "EPDM", "temperature-band", "!"),
    ("Plant rinse", at(40), "NBR", "temperature-band", "?"),
    ("acetone", at(40), "EPDM", "temperature-band", ""),
    ("Plant cleaner", {}, "NBR", "no-rating", ""),
    ("Plant cleaner", {}, "EPDM", "no-rating", "!"),
    ("Plant cleaner, wet", {}, "EPDM", "no-rating", "?"),
    ("Plant cleaner", at(60, **bar(30)), "NBR", "no-class", ""),
    ("Plant cleaner", at(61), "V0747-75", "no-class", "!"),
    ("Plant cleaner", bar(31), "NBR", "no-class", "!"),
    ("Plant cleaner", at(100), "FKM", "heat", ""),
    ("Plant acid 80%", {}, "FKM", "concentration", "!"),
    ("Plant acid 81%", {}, "FKM", "concentration", "?"),
    ("Plant acid 30%", {}, "FKM", "no-rating", "?"),
    ("Plant lye 5%", {}, "EPDM", "rating", "+"),
    ("Plant lye 9-10%", {}, "EPDM", "rating", "+"),
    ("nitric acid 5%", {}, "FKM", "rating", "+"),
    ("mineral oil", at(80), "N3578-80", "heat", ""),
    ("Plant lye 15%", {}, "EPDM", "rating", "+x"),
    ("nitric acid 30%", {}, "EPDM", "rating", "+!"),
    ("nitric acid 20%", {}, "EPDM", "rating", "+!"),
    ("ethanol 50%", {}, "NBR", "concentration", ""),
    ("ethanol 40%", {}, "NBR", "concentration", ""),
    ("ethanol 50%", {}, "HNBR", "concentration", "!"),
    ("mineral oil", {}, "HNBR", "rating", "+x"),
    ("water", at(85), "CSM", "rating", "+x"),
    ("Plant flush", {}, "P5000", "rating", "+"),
    ("Plant flush", MOVING, "P5000", "rating", ""),
    # A band displaces another only if it holds for the duty, and cannot be a blank cell.
    ("Plant flush", at(40), "NBR", "rating", "+"),
    ("Plant flush", at(40, **MOVING), "NBR", "rating", "x"),
    ("Plant flush", at(40), "FKM", "rating", "+x"),
    # A hotter band gives way only to a rating with no band, of the same form.
    ("Plant flush", at(79), "CR", "rating", "+"),
    ("Plant flush", at(80), "CR", "rating", "+x"),
    ("Plant flush", {}, "ACM", "rating", "x"),
    ("Plant wash", {}, "NBR", "rating", "+x"),
    ("Plant wash, wet", {}, "NBR", "rating", "+"),
    ("Plant wash", {}, "EPDM", "no-rating", "!"),
    ("Plant wash", {}, "E0540-80", "no-rating", ""),
    ("sodium chloride, aqueous", {}, "BIIR", "no-rating", ""),
    ("ethanol 70%", {}, "BIIR", "concentration", ""),
]


def marks(judgement, rule):
    verdicts = {reason.verdict for reason in judgement.reasons if reason.rule == rule}
    return "".join(sorted(("+!?x"[each.severity] for each in verdicts), key="+!?x".index))


def condition(fluids, question):
    more = dict(question)
    temp = more.pop("temp", None)
    temp_c = temp if temp is None or isinstance(temp, tuple) else (temp, temp)
    return ServiceCondition(tuple(fluids.split("; ")), temp_c, **more)


@pytest.fixture(scope="module")
def with_chart(tmp_path_factory, seed_home):
    with pytest.MonkeyPatch.context() as patch:
        folder = tmp_path_factory.mktemp("chart")
        patch.setenv("SEALKB_HOME", str(seed_home(folder / "home")))
        for name, chart in (("acme", CHART), ("bands", BANDS_CHART), ("cures", COMPOUNDS)):
            (folder / f"{name}.csv").write_text(chart, "utf-8")
            import_chart(folder / f"{name}.csv", name, scale="ABCU")
        return open_knowledge_base()


@pytest.mark.parametrize(("fluids", "question", "material", "rule", "expected"), CASES, ids=str)
def test_a_rule(ask, fluids, question, material, rule, expected):
    assert marks(ask(*fluids.split("; "), **question)[material], rule) == expected


@pytest.mark.parametrize(("fluids", "question", "material", "rule", "expected"), IMPORTED, ids=str)
def test_a_rule_with_a_chart(with_chart, fluids, question, material, rule, expected):
    answer = recommend(with_chart, condition(fluids, question))
    assert marks(answer.judgement_of(find_material(with_chart, material)), rule) == expected


@pytest.mark.parametrize(
    ("fluid", "material", "neighbours"),
    [
        ("Plant dip 15%", "NBR", ["10", "20", "20-30"]),
        ("Plant dip 20-21%", "NBR", ["20", "20-30"]),
        ("Plant dip 29-30%", "NBR", ["20-30", "30"]),
        ("nitric acid 10-12%", "FKM", ["10", "65"]),
    ],
)
def test_a_solution_is_judged_on_its_neighbours_alone(with_chart, fluid, material, neighbours):
    judged = explain(with_chart, material, ServiceCondition([fluid]))
    forms = {r.figures["fluid"] for r in judged.reasons if r.rule == "rating"}
    assert sorted("-".join(re.findall(r"\d+", form)) for form in forms) == neighbours


@pytest.mark.parametrize(
    ("fluids", "question", "material", "rule", "figure", "expected"),
    [
        # A limit's note is shown once the service reaches it.
        ("water", at(99), "S0604-70", "medium-limit", "note", set()),
        ("water", at(100), "S0604-70", "medium-limit", "note", {"Water up to 100 °C."}),
        ("acetone", {}, "EPDM", "rating", "uncertain", set()),
        ("acetone", {}, "EPDM", "rating", "listed", set()),
        ("mineral oil", {}, "NBR", "rating", "listed", {"listed"}),
        ("propylene glycol", {}, "EPDM", "class", "medium", {"glycols and polyols"}),
        # CIIR resists water up to 130 °C, and water with glycol at no stated temperature.
        ("water-glycol", at(130), "CIIR", "class", "max_c", {130}),
        ("water-glycol", at(131), "CIIR", "class", "max_c", set()),
        ("black liquor; toluene", {}, "FKM", "class", "fluid", {"black liquor"}),
    ],
)
def test_what_a_finding_carries(ask, fluids, question, material, rule, figure, expected):
    reasons = ask(*fluids.split("; "), **question)[material].reasons
    assert {
        r.figures[figure] for r in reasons if r.rule == rule and figure in r.figures
    } == expected


@pytest.mark.parametrize(
    ("pressure", "needs"),
    [
        (50, [("mounting-guide", 70)]),  # Both ask for 70, and the first by name is cited.
        (106, [("trelleborg", 90)]),
        (351, [("mounting-guide", 90), ("trelleborg", 90)]),
    ],
)
def test_the_hardness_that_a_pressure_needs(ask, pressure, needs):
    reasons = ask("water", **bar(pressure))["N0674-70"].reasons
    said = [(r.citation.source, r.figures["needed_shore"]) for r in reasons if r.rule == "pressure"]
    assert sorted(said) == needs


def test_an_electrical_class_that_fits_is_worded_as_fitting(ask):
    reasons = ask("water", electrical="insulating")["EPDM"].reasons
    assert any("the filler decides" in each.message for each in reasons)


def test_the_engines_run_each_rule_where_it_fires_and_where_it_is_silent(with_chart, monkeypatch):
    apply, seen = Scratch.apply, set()

    def watched(scratch, rule):
        result = apply(scratch, rule)
        seen.add((rule, bool(result and (result.findings or result.facts))))
        return result

    monkeypatch.setattr(Scratch, "apply", watched)
    for each in {condition(fluids, question) for fluids, question, *_ in (*CASES, *IMPORTED)}:
        recommend(with_chart, each)
    rules = [rule for path in RULE_FILES for rule in read_rule_file(path).rules]
    missing = {(rule, fires) for rule in rules for fires in (True, False)} - seen
    # These read the materials alone, so they fire for every question, on some of them.
    always = {"no-range", "back-up-material", "no-rating", "unratedMaterial"}
    assert [
        r.template for r, fires in missing if fires or not any(n in r.template for n in always)
    ] == []


def test_each_fluid_is_judged_by_the_statements_on_its_own_class(ask):
    reasons = ask("mineral oil", "diesel")["ECO"].reasons
    said = {(r.figures["fluid"], r.figures["medium"]) for r in reasons if r.rule == "class"}
    assert said == {("mineral oil", "mineral oil"), ("diesel", "petroleum fuels")}


@pytest.mark.parametrize(("material", "disputed"), [("NBR", [135]), ("HNBR", [])])
def test_a_band_that_gives_way_is_disputed_by_an_a_that_reaches_as_far(
    with_chart, material, disputed
):
    # Trelleborg rates both poor at 135 °C. The chart's A reaches that for NBR, and 120 °C for HNBR.
    reasons = explain(with_chart, material, condition("water", at(90))).reasons
    doubts = (r.figures for r in reasons if r.rule == "disagreement")
    assert [figures["to_c"] for figures in doubts if "to_c" in figures] == disputed


def test_a_disputed_rating_is_not_also_said_to_decide(ask):
    # Tab. 11.4 has two rows for it, with FVMQ as 2 and as 3.
    reasons = ask("1,2-dichloroethane").reasons("FVMQ", "disagreement")
    assert [reason.case for reason in reasons] == ["contradicted"]
