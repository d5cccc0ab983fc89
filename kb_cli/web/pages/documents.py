"""The pages that are a form and its answer's document."""

import sealkb
from kb_cli.web.pages.builder import Asking, document_page
from kb_cli.web.pages.looks import CONDITION, Fold, Look

_STATIC = {"motion": Look(blank="static")}
_SPLINES = "To GOST 6528-53, for splines to GOST 6033-51. Other standards have other teeth."
_SPLINE_LOOKS = {
    "module": Look(example="1"),
    "diameter": Look("Outside Ø", "20"),
    "upper": Look("Upper deviation", "-0.06"),
    "lower": Look("Lower deviation", "-0.12"),
}
_OFF_THE_TABLES = [Fold("A size off the tables", "teeth pin geometry")]
_GAUGES = [
    ("plug", "full-form go plug for a hub"),
    ("control", "control plug for a shaft's ring gauge"),
    ("shaft", "go and no-go gauges for a shaft"),
    ("hub", "go and no-go gauges for a hub"),
]
_DEFECTS = [
    Fold("Offset and flash", "offset flash flash-width", is_open=True),
    Fold("Backrind and trimming", "backrind-width backrind-depth trimmed-section"),
    Fold("Flow marks and indents", "flow-mark-length flow-mark-depth indent-width indent-depth"),
]
_CALLOUTS = (
    *("ASTM D2000 M2BG714 B14 EO14 EO34", "2HK715 A1-10 B38 Z1 (75 Shore A)"),
    *("SAE J515 Type 1", "N0674-70"),
)
_GRADES = [("N", "N, general"), ("S", "S, special"), ("CS", "CS, critical")]

ROUTES = [
    document_page(
        "/substitute",
        "Find a substitute",
        Asking(
            sealkb.substitute,
            "Find substitutes",
            CONDITION,
            _STATIC | {"material": Look("Material to replace")},
        ),
        "Name the family, trade name or compound that you have, and its service. Each permissible "
        "alternative comes with what it gains and loses.",
        {
            "V0747-75 in diesel": "material=V0747-75&fluid=diesel&temp=-10..90",
            "NBR in hot water": "material=NBR&fluid=water&temp=5..110",
        },
    ),
    document_page(
        "/compare",
        "Compare materials",
        Asking(
            sealkb.compare, "Compare", CONDITION, _STATIC | {"material": Look(hint="every family")}
        ),
        "Each cell is the verdict in that fluid alone, under the same service condition.",
        {
            "Four fluids": "fluid=water&fluid=ethanol&fluid=acetone&fluid=diesel",
            "EPDM and Viton at 120 °C": (
                "fluid=steam&fluid=mineral oil&temp=120&material=EPDM&material=Viton"
            ),
        },
    ),
    document_page(
        "/port",
        "The ring for a port",
        Asking(
            sealkb.port,
            "Find ring",
            CONDITION,
            _STATIC | {"port": Look(example="M14x1.5", wide=True)},
        ),
        "Give a thread (M14x1.5, 9/16-18, G1/4), a dash size (SAE -6, ORFS -8), a flange "
        "(code 61 -16, KF25) or a DIN 3865 tube (12L, 16S). A fluid chooses the compound.",
        {
            "M14x1.5": "port=M14x1.5",
            "ORFS -8": "port=ORFS -8",
            "KF25": "port=KF25",
            "SAE -6 in hydraulic oil": "port=SAE -6&fluid=mineral oil&temp=-20..80",
        },
    ),
    document_page(
        "/size",
        "Look up or identify a ring",
        Asking(
            sealkb.size,
            "Find size",
            looks={
                "outer": Look("I measured the outside diameter"),
                "series": Look("List the nearest sizes of"),
            },
        ),
        "Give a Parker, AS568, JIS, BS 4518, military or back-up ring number, or a trade size. To "
        "identify a ring in hand, give its measured inside diameter x section.",
        {
            "AS568-214": "ring=2-214",
            "A ring that measures 25.1 x 3.5 mm": "ring=25.1x3.5",
            "Metric sizes near JIS P20": "ring=P20&series=metric",
        },
    ),
    document_page(
        "/fit",
        "Limits of a fit",
        Asking(sealkb.fit, "Show limits", looks={"size": Look("Size and class", "50H8/f7")}),
        "The limits of an ISO 286 class, and a pair's clearance. Capitals are holes and small "
        "letters are shafts.",
        {"A 50 mm bore, H8": "size=50H8", "A running fit, 50H8/f7": "size=50H8/f7"},
    ),
    document_page(
        "/thread",
        "ISO metric threads",
        Asking(sealkb.thread, "Show thread", looks={"designation": Look("Thread", "M14x1.5-6g")}),
        "Profile, limits and fit. Without a pitch the thread is coarse. Without a class it is "
        "6H/6g, or finer where that is not defined. Capitals are the nut's class.",
        {
            "M14": "designation=M14",
            "M8x1, fine quality, long engagement": "designation=M8x1&quality=fine&engagement=long",
        },
    ),
    document_page(
        "/inspect",
        "Inspect a ring",
        Asking(sealkb.inspect, "Judge ring", _DEFECTS, {"grade": Look(options=_GRADES, wide=True)}),
        "Judge surface defects by ISO 3601-3. With nothing measured, see the grade's limits and "
        "what each defect looks like.",
        {
            "The limits of grade S": "ring=2-214&grade=S",
            "Flash and offset": "ring=2-214&flash=0.1&offset=0.05",
        },
    ),
    document_page(
        "/fluid",
        "Fluid",
        Asking(sealkb.fluid_show, "Show", looks={"name": Look("Fluid", "acetone", wide=True)}),
        "Name a fluid to see its other names, its classes and every rating.",
        {"Acetic acid": "name=acetic acid"},
    ),
    document_page(
        "/material",
        "Data sheets",
        Asking(
            sealkb.material,
            "Show",
            looks={"name": Look("Family, trade name or compound", "Viton", wide=True)},
        ),
        "",
        {},
        unasked=True,
    ),
    document_page(
        "/callout",
        "Call-out decoder",
        Asking(
            sealkb.callout,
            "Decode",
            looks={"callout": Look("Call-out or Parker compound code", "M2BG714 B14 EO14")},
        ),
        "What each part of an ASTM D2000 or SAE call-out means, and which compounds cover it.",
        {text: f"callout={text}" for text in _CALLOUTS},
    ),
    document_page(
        "/shelf-life",
        "Shelf life",
        Asking(sealkb.shelf_life, "Show shelf life", looks={"cure-date": Look(example="3Q21")}),
        "When a stored ring expires, and how to store it. The cure date is on the bag: a quarter "
        "(1T03, 1Q03, Q1/2003), a month (2003-02) or a day (2003-02-14).",
        {"NBR from 2021": "cure-date=Q3/2021&material=NBR", "Marked 1T03": "cure-date=1T03"},
    ),
    document_page(
        "/belt",
        "An O-ring as a drive belt",
        Asking(
            sealkb.belt,
            "Size belt",
            looks={
                "pulleys": Look("Pulley Ø at the groove bottom"),
                "centres": Look("Centre distance", "150", wide=True),
                "stretch": Look(hint="the usual"),
                "contact": Look("What touches the belt (oil is mineral)"),
            },
        ),
        "Give the centre distance to get the ring, the ring to get the centre distance, or both "
        "to get the stretch.",
        {
            "Pulleys of 40 and 80 mm, in oil": (
                "pulleys=40&pulleys=80&centres=150&temp=60&contact=oil"
            ),
            "The centres for a ring in hand": "pulleys=40&pulleys=80&ring=2-250",
        },
    ),
    document_page(
        "/leak",
        "Gas through a ring",
        Asking(
            sealkb.leak,
            "Estimate",
            [Fold("Materials for vacuum", "vacuum by")],
            {
                "gas": Look(example="helium", wide=True),
                "material": Look(hint="all, ranked"),
                "squeeze": Look(example="20"),
                "pressure": Look("Gas pressure", "10"),
                "q": Look("Factor Q", hint="1"),
                "by": Look("Order", blank="permeability", options=[("mass-loss", "mass loss")]),
            },
        ),
        "A rough estimate of the helium, nitrogen, carbon dioxide or hydrogen that passes through "
        "the rubber, not of what passes round it. The pressure is the difference across the ring; "
        "Q corrects for squeeze and grease.",
        {
            "Helium at 10 bar": "gas=helium&ring=2-214&squeeze=20&pressure=10",
            "Materials for vacuum": "vacuum=yes",
        },
    ),
    document_page(
        "/spline/shaft",
        "Size over pins of a splined shaft",
        Asking(sealkb.spline_shaft, "Show size", _OFF_THE_TABLES, _SPLINE_LOOKS),
        f"For limits, give both deviations of the tooth thickness. {_SPLINES}",
        {"Module 1, 20 mm, with limits": "module=1&diameter=20&upper=-0.06&lower=-0.12"},
    ),
    document_page(
        "/spline/hub",
        "Size between pins of a splined hub",
        Asking(sealkb.spline_hub, "Show size", _OFF_THE_TABLES, _SPLINE_LOOKS),
        f"For limits, give both deviations of the space width. {_SPLINES}",
        {"Module 2, 44 mm, 21 teeth": "module=2&diameter=44&teeth=21"},
    ),
    document_page(
        "/spline/gauge",
        "Spline gauges",
        Asking(
            sealkb.spline_gauge,
            "Show gauge",
            _OFF_THE_TABLES,
            _SPLINE_LOOKS
            | {
                "kind": Look("Gauge", options=_GAUGES, wide=True),
                "class": Look("Accuracy class", hint="3, 3a or 4"),
                "total": Look("Total deviation", hint="for a plug"),
            },
        ),
        "A gauge's limits, new and worn. A plug needs the total deviation from the part's drawing; "
        f"go and no-go gauges need its upper and lower deviations. {_SPLINES}",
        {"A plug for module 1, 20 mm": "kind=plug&class=3&total=0&module=1&diameter=20"},
    ),
]
