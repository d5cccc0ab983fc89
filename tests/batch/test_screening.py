"""Everything that a list states is judged, is harmless by its content, or keeps a seal from `keep`.

The texts in `data/` are invented and model-labelled. A harmful one is so to NBR in mineral oil at
10..60 °C and 10 bar, or leaves that open.
"""

import csv
import io
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl.comments import Comment
from openpyxl.styles import Font

import sealkb
from ingest.equipment import Upload
from ontology.errors import InputError

HEADER = ["Tag", "Fluid", "Temp (°C)", "Pressure (bar)", "Installed"]
OIL = ["P-1", "mineral oil", "10..60", 10, "NBR"]
WATER = ["P-2", "water", "5..40", 6, "EPDM"]
CAUSTIC = ["P-3", "sodium hydroxide 10%", "5..40", 6, "EPDM"]
SOUND = [OIL, WATER, CAUSTIC, ["P-4", "nitrogen", "5..40", 6, "NBR"]]


def table(name):
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


COLUMNS = [(row["heading"], row["text"]) for row in table("harmless.csv") if row["place"] == "cell"]
NOTES = [row["text"] for row in table("harmless.csv") if row["place"] == "note"]
FACTS = [row["text"] for row in table("harmful.csv") if not row["heading"]]
HEADED = [(row["heading"], row["text"]) for row in table("harmful.csv") if row["heading"]]


def book_of(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return book


def upload(book):
    book.save(content := io.BytesIO())
    return Upload("list.xlsx", content.getvalue())


def judged(*rows, **options):
    csv.writer(text := io.StringIO()).writerows(rows)
    return sealkb.batch(Upload("list.csv", text.getvalue().encode()), **options).rows()


def kept(rows):
    return [row["tag"] for row in rows if row["action"] == "keep"]


def test_a_plain_list_is_kept_whatever_its_width_titles_and_notes():
    headings, entries = zip(*COLUMNS, strict=True)
    notes = [[note] for note in NOTES]
    seals = [[*seal, *entries] for seal in SOUND]
    rows = judged(*notes, [*HEADER, *headings], *seals, [], ["Notes:"], *notes)
    assert len(headings) > 70
    assert [(row["doubts"], row["action"]) for row in rows] == [("", "keep")] * len(SOUND)


def test_each_harmful_entry_holds_its_own_row_and_no_other():
    entries = [*HEADED, *(("Remarks", fact) for fact in FACTS)]
    headings = list(dict.fromkeys(heading for heading, _ in entries if heading != "Service"))
    headings.append("Service")
    seals = [
        [f"V-{number}", *OIL[1:], *(text * (each == heading) for each in headings)]
        for number, (heading, text) in enumerate(entries, 1)
    ]
    *planted, plain = judged([*HEADER, *headings], *seals, OIL)
    assert [e for e, row in zip(entries, planted, strict=True) if row["verdict"] != "caution"] == []
    assert plain["action"] == "keep"


def test_an_unknown_name_is_a_doubt_unless_the_words_beside_it_say_what_it_is():
    entries = table("names.csv")
    headings = list(dict.fromkeys(each["heading"] for each in entries))
    seals = [
        [f"V-{number}", *WATER[1:], *(each["text"] * (each["heading"] == h) for h in headings)]
        for number, each in enumerate(entries, 1)
    ]
    rows = zip(entries, judged([*HEADER, *headings], *seals), strict=True)
    assert [e["text"] for e, row in rows if (row["action"] == "keep") == bool(e["product"])] == []


def test_an_unknown_product_in_a_note_is_named_and_an_alias_settles_it():
    lines = HEADER, OIL, WATER, [], ["Note: Zorbex 40 at weekends"]
    assert all("'Zorbex 40' may be a fluid" in row["doubts"] for row in judged(*lines))
    names = Upload("names.csv", b"name,means\nZorbex 40,diesel\n")
    assert kept(judged(*lines, aliases=names)) == ["P-1"]
    assert kept(judged(HEADER, WATER, [], ["Note: never use Zorbex 40"])) == ["P-2"]


PLACES = [
    "column",
    "tag",
    "comment",
    "head_comment",
    "heading",
    "title",
    "note",
    "section",
    "sheet",
    "tagged",
    "format",
]


@settings(max_examples=40)
@given(
    fact=st.sampled_from(FACTS),
    place=st.sampled_from(PLACES),
    columns=st.lists(st.sampled_from(COLUMNS), min_size=1, max_size=6, unique_by=lambda c: c[0]),
    at=st.integers(0, 10),
    is_hidden=st.booleans(),
)
def test_one_harmful_fact_anywhere_and_the_seal_is_never_kept(fact, place, columns, at, is_hidden):
    header = [*HEADER, *(heading for heading, _ in columns)]
    water, oil = ([*seal, *(text for _, text in columns)] for seal in (WATER, OIL))
    rows = {
        "title": [[fact], header, water, oil],
        "note": [header, water, oil, [], [f"Note: {fact}"]],
        "section": [header, water, [f"Area 2, all lines: {fact}"], oil],
    }.get(place, [header, water, oil])
    others = {"sheet": [["Read me"], [fact]], "tagged": [["Item", "Remark"], ["P-1", fact]]}
    book = book_of(List=rows, Other=others.get(place, [["Issued for review"]]))
    sheet, index = book["List"], at % len(header) + 1
    if place == "column":
        cell = sheet.cell(3, max(index, len(HEADER) + 1), f"Also {fact}")
        sheet.column_dimensions[cell.column_letter].hidden = is_hidden
    elif place == "tag":
        sheet["A3"] = f"P-1 ({fact})"
    elif place in ("comment", "head_comment"):
        sheet.cell(3 if place == "comment" else 1, index).comment = Comment(fact, "AB")
    elif place == "heading":
        sheet.cell(1, len(header) + 1, f"Note for all seals: {fact}")
    elif place == "format":
        cell = sheet["C3" if at % 2 else "D3"]
        cell.value, cell.number_format = 35, '0" K"' if at % 2 else '0" MPa"'
    book["Other"].sheet_state = "hidden" if is_hidden else "visible"
    judged_oil = sealkb.batch(upload(book)).rows()[-1]
    assert judged_oil["tag"].startswith("P-1") and judged_oil["action"] != "keep"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ([[], ["Note: P-1 is flushed with toluene."]], ["P-2", "P-3"]),
        ([[], ["Note: all but P-1 are flushed with toluene."]], []),
        ([[], ["Note: P-1 to P-3 see 200 °C."]], []),
        ([[], ["Note: oil lines are at 200 °C."]], ["P-2", "P-3"]),
        ([[], ["Note: oxygen lines are painted white."]], ["P-1", "P-2", "P-3"]),
        ([[], ["Note: caustic lines are at 100 % at times."]], ["P-1", "P-2"]),
        ([["-", "-", "n/a"]], ["P-1", "P-2", "P-3"]),
        ([["all are flushed with toluene"]], []),
        ([[], ["Legend"], ["TO = toluene; AC = acetone"]], ["P-1", "P-2", "P-3"]),
        ([[], ["Legend"], ["TO = toluene; AC = acetone"], ["NOTE: toluene at times"]], []),
        ([[], ["Legend"], ["TO = toluene; TS = 200 °C"]], []),
    ],
)
def test_a_note_holds_the_rows_that_it_concerns(lines, expected):
    assert kept(judged(HEADER, OIL, WATER, CAUSTIC, *lines)) == expected


def test_a_numbered_note_is_for_the_rows_that_point_to_it():
    notes = [[], ["Notes"], ["1. Flushed with toluene."], ["2. Painted."]]
    rows = judged([*HEADER, "Remarks"], [*OIL, "Note 1"], [*WATER, "see note 2"], CAUSTIC, *notes)
    assert kept(rows) == ["P-2", "P-3"]


def test_a_title_is_for_its_section_or_for_the_rows_of_its_fluid():
    rows = [
        ["Mineral oil and water"],
        HEADER,
        OIL,
        ["Toluene flushing"],
        WATER,
        ["Spares"],
        CAUSTIC,
    ]
    assert kept(judged(*rows)) == ["P-1", "P-3"]


def test_a_remark_on_a_line_of_its_own_may_continue_the_row_above():
    assert kept(judged([*HEADER, "Remarks"], OIL, [*[""] * 5, "Toluene flushing"], WATER)) == []


def test_what_the_seal_withstands_is_no_doubt_and_is_named():
    covered, tried = judged([*HEADER, "Peak"], [*OIL, "55 °C"], ["P-9", *OIL[1:], "80 °C"])
    assert kept([covered, tried]) == ["P-1", "P-9"]
    assert (covered["also_judged"], tried["also_judged"]) == ("", "Column F \"Peak\" holds '80 °C'")


def test_facts_that_harm_only_together_are_tried_together():
    # NBR stands water up to 70 °C, and oil up to 100 °C.
    seals = [[*OIL, "water", ""], ["P-8", *OIL[1:], "", 95], ["P-9", *OIL[1:], "water", 95]]
    assert kept(judged([*HEADER, "Quench", "Quench (°C)"], *seals)) == ["P-1", "P-8"]


def test_a_replacement_must_withstand_the_remark_too():
    (row,) = judged([*HEADER, "Remarks"], ["P-1", "acetone", 20, 1, "NBR", "flushed with diesel"])
    assert (row["verdict"], row["best_verdict"]) == ("rejected", "caution")


def test_a_site_s_own_name_counts_in_a_remark():
    names = Upload("names.csv", b"name,means\nPRD-7,toluene\n")
    rows = judged([*HEADER, "Remarks"], [*OIL, "PRD-7 at weekends"], WATER, aliases=names)
    assert kept(rows) == ["P-2"]
    assert kept(judged(HEADER, WATER, [], ["Note: PRD-7 at weekends"], aliases=names)) == []


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Sodium hydroxide", ["P-1", "P-9"]),
        ("Sodium hydroxide 100 %", ["P-1"]),
        ("All: sodium hydroxide 10 %", ["P-9"]),
    ],
)
def test_a_title_may_say_more_of_a_listed_fluid(title, expected):
    assert kept(judged([title], HEADER, OIL, ["P-9", *CAUSTIC[1:]])) == expected


def test_a_stated_motion_settles_a_machine_s_speed_but_no_turning_shaft():
    seals = [[*OIL, 1450, ""], ["P-9", *OIL[1:], "", "shaft turns at 300 rpm"]]
    assert kept(judged([*HEADER, "Speed (rpm)", "Remarks"], *seals, motion="static")) == ["P-1"]


def test_a_note_or_a_sheet_can_be_ignored():
    book = book_of(List=[HEADER, OIL, [], ["Note: 200 °C"]], Old=[["Flushed with acetone"]])
    ignoring = ([], ["row 4"], ["sheet old"], ["Row 4", "sheet Old"])
    assert [kept(sealkb.batch(upload(book), ignore=each).rows()) for each in ignoring] == [
        *([], [], []),
        ["P-1"],
    ]


def test_every_sheet_with_a_table_is_judged_and_named(run, run_json, tmp_path):
    book_of(
        Cover=[["Project", "Harbour"], ["Fluid", "various"], ["Date", "2024-01-05"]],
        North=[HEADER, ["P-1", "LO", *OIL[2:]]],
        Codes=[["Code", "Fluid"], ["LO", "mineral oil"], ["AC", "acetone"]],
        South=[HEADER, ["P-2", "AC", 20, 1, "NBR"], ["P-3", "Zorb", 20, 1, "NBR"]],
    ).save(path := tmp_path / "list.xlsx")
    rows = run_json("batch", path, exit_code=1)
    assert [(row["sheet"], row["row"], row["verdict"]) for row in rows] == [
        ("North", 2, "permitted"),
        ("South", 2, "rejected"),
        ("South", 3, "error"),
    ]
    shown = run("batch", path).stdout
    assert "Row 2 of 'South': acetone" in shown and "row 3 of 'South'" in shown
    report = openpyxl.load_workbook(io.BytesIO(sealkb.batch(path).report()))
    for title in ("Report", "Seals"):
        assert [cell.value for cell in report[title]["A"]] == ["Sheet", "North", "South", "South"]
    assert [row["tag"] for row in run_json("batch", path, "--sheet=2", exit_code=1)] == ["P-1"]


@pytest.mark.parametrize(
    ("other", "named"),
    [
        ([["Tag", "Stoff", "Temp", "Installed"], ["P-9", "Aceton", 20, "NBR"]], "sheet Other"),
        ([["Figures are Fahrenheit throughout"]], "of another sheet speaks of Fahrenheit"),
    ],
)
def test_a_sheet_that_cannot_be_left_aside_is_refused(other, named):
    with pytest.raises(InputError, match=named):
        sealkb.batch(upload(book_of(List=[["Fluid", "Temp"], ["water", 20]], Other=other)))


def test_a_struck_row_is_named_and_a_struck_cell_is_a_doubt():
    book = book_of(List=[HEADER, OIL, WATER, CAUSTIC])
    for cell in (*book["List"][2], book["List"]["C3"]):
        cell.font = Font(strike=True)
    answer = sealkb.batch(upload(book))
    assert [row["verdict"] for row in answer.rows()] == ["caution", "permitted"]
    assert "struck out or deleted: row 2 'P-1" in " ".join(answer.notes)


def test_hidden_rows_and_columns_are_judged_and_stay_hidden():
    book = book_of(List=[[*HEADER, "Price"], [*OIL, 12], ["P-2", "acetone", 20, 1, "NBR", 14]])
    book["List"].column_dimensions["F"].hidden = book["List"].row_dimensions[3].hidden = True
    answer = sealkb.batch(upload(book))
    report = openpyxl.load_workbook(io.BytesIO(answer.report()))
    assert answer.verdicts == {"permitted": 1, "rejected": 1}
    assert [c for c, each in report["Report"].column_dimensions.items() if each.hidden] == ["F"]
    for title in ("Report", "Seals"):
        assert [n for n, each in report[title].row_dimensions.items() if each.hidden] == [3]


def test_the_printed_sheet_has_a_row_s_notes():
    answer = sealkb.batch(Upload("a.csv", b"Fluid,Temp,Installed\ndrinking water,20,EPDM\n"))
    heads, row = openpyxl.load_workbook(io.BytesIO(answer.report()))["Report"].values
    assert "approval" in row[heads.index("Reason")]


@pytest.mark.parametrize(
    ("code", "aliases", "fluids"),
    [("DO", b"", "DO"), ("do.", b"", "water"), ("do", b"", "water")]
    + [(code, b"name,means\nDO,diesel\n", "diesel") for code in ("DO", "do")],
)
def test_do_is_no_ditto_mark_where_it_may_be_a_code(code, aliases, fluids):
    _, row = judged(HEADER, WATER, ["P-3", code, "DO", 6, "EPDM"], aliases=Upload("a.csv", aliases))
    assert row["fluids"] == fluids
