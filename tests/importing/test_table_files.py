import csv
import io
import re
import zipfile

import openpyxl
import pandas as pd
import pytest
import xlsxwriter
import xlwt
from hypothesis import given
from hypothesis import strategies as st

from ingest.tables import column_letter, read_tables
from ingest.tables.finding import find_blocks, find_header, take_closing_text
from ingest.tables.headings import meaning_of
from ingest.tables.limits import TooManyRows
from ingest.tables.reading import content_of
from ontology.errors import InputError
from ontology.spreadsheet_text import protect

CELLS = [("fluid", "Viton®", "note"), ("Acétone, dry", "1", "20 °C"), ("Water", "2", "")]


def as_text(rows=CELLS, delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    return text.getvalue()


def first_table(*arguments, **options):
    return read_tables(*arguments, **options)[0]


def cells_of(content, **options):
    return [row.cells for row in first_table("file", content, **options).rows]


def xlsx(fill):
    book, content = openpyxl.Workbook(), io.BytesIO()
    fill(book.active)
    book.save(content)
    return content.getvalue()


def with_member(content, name, change):
    result = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old:
        members = {each: old.read(each) for each in old.namelist()}
    members[name] = change(members.get(name, b""))
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as new:
        for each, data in members.items():
            new.writestr(each, data)
    return result.getvalue()


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_every_encoding_and_delimiter_gives_the_same_cells(encoding, delimiter):
    assert cells_of(as_text(delimiter=delimiter).encode(encoding)) == CELLS


@pytest.mark.parametrize("ending", ["\n", "\r", "\r\r\n"])
def test_line_endings(ending):
    assert cells_of(as_text().replace("\r\n", ending).encode()) == CELLS


def test_semicolons_win_over_decimal_commas():
    assert cells_of(b"a;b, c\nx, y;1,0\nz;2,0\n") == [("a", "b, c"), ("x, y", "1,0"), ("z", "2,0")]


def test_rows_keep_the_numbers_that_a_spreadsheet_shows():
    table = first_table("file", b'\nTitle\n\na,b\n"two\nlines",1\n,\n\xc2\xa0x ,2\n')
    assert [(row.number, row.cells[0]) for row in table.rows] == [
        *[(2, "Title"), (4, "a"), (5, "two lines"), (7, "x")]
    ]


SIGNS = ["Acétone", "20 °C", "Öl", "Viton®", "-20 – 80", "A²", "5 µm", "Teflon™", "±5", "Ø 20", "x"]


@given(st.lists(st.tuples(*[st.sampled_from(SIGNS)] * 3), min_size=1, max_size=3))
def test_utf8_is_never_taken_for_another_encoding(rows):
    rows = [("Tag", "Fluid", "Note"), *rows]
    assert cells_of(as_text(rows).encode()) == rows


TABLES = {
    "title": [("Plant 4, unit 2: list",), ("Tag", "Fluid"), ("P-1", "oil"), ("Note: a, b; c",)],
    "legend": [("A = good; B = fair; C = poor",), ("fluid", "NBR"), ("Acetone", "D")],
    "lists": [("Tag", "Fluids"), ("P-1", "water; acetone; oil"), ("P-2", "milk; steam; water")],
    "synonyms": [("fluid", "synonyms"), ("a", "b|c|d"), ("e", "f|g|h")],
    "decimal commas": [("Fluid", "Temp"), ("1,2-dichloroethane", "20,5"), ("water", "30,5")],
    "inches": [("Tag", "Size", "Fluid"), ("P-1", '1/2"', "water"), ("P-2", "3' pipe", "oil, hot")],
    "short rows": [("Tag", "Fluid", "Temp", "Note"), ("P-1", "oil, hot"), ("P-2", "air", "20")],
    "a title that is a heading": [("Fluids",), ("Tag", "Fluid"), ("P-1", "oil")],
    "lines": [
        ("Tag", "Fluid", "T", "Seal"),
        ("P-1", "water\n1,1,2,2-tetrachloroethane", "20", "A"),
    ],
    "last lines": [("Tag", "T", "Seal", "Fluid"), ("P-1", "20", "A", "air\n1,1,2,2-C2H2Cl4")],
    "empty first line": [("Tag", "T", "Fluid"), ("P-1", "20", "\nwater\n"), ("P-2", "20", "air")],
}


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("name", TABLES)
def test_signs_inside_cells_do_not_change_the_table(name, delimiter):
    found = cells_of(as_text(TABLES[name], delimiter).encode())
    assert [tuple(filter(None, row)) for row in found] == [
        tuple(" ".join(cell.split()) for cell in row) for row in TABLES[name]
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Fluid\n1,2-dichloroethane\nacetone\n",
        "Unit 4, north\nChemical\n1,2-dichloroethane\n1,4-dioxane\nacetone, dry\n",
        "Fluids\nwater; oil\nmilk; steam\n",
    ],
)
def test_one_column_of_fluids_is_not_split(text):
    assert cells_of(text.encode()) == [(line,) for line in text.splitlines()]


@given(
    st.lists(
        st.tuples(*[st.sampled_from(['"', '"', "oil", "20", '2"'])] * 3), min_size=1, max_size=4
    ),
    st.sampled_from(",;\t"),
)
def test_bare_quotation_marks_never_join_rows_or_cells(rows, delimiter):
    rows = [("Tag", "From", "Fluid", "Size"), *((f"P-{n}", *row) for n, row in enumerate(rows))]
    try:
        assert cells_of("\n".join(map(delimiter.join, rows)).encode()) == rows
    except InputError as error:
        assert re.search(r"row \d: a quotation mark", str(error))


def test_ditto_marks_stand_beside_cells_in_quotation_marks():
    text = b'Tag,From,Fluid\nP-1,T-1,water\nP-2,","oil, hot"\nP-3,","\nP-4,",air\n'
    assert cells_of(text)[2:] == [("P-2", '"', "oil, hot"), ("P-3", '"', '"'), ("P-4", '"', "air")]


def test_reading_stops_at_the_row_that_passes_the_limit():
    rows = b"Tag,Fluid\n\n" + b"P,oil\n" * 3
    assert len(cells_of(rows, most_rows=4)) == 4
    with pytest.raises(TooManyRows):
        cells_of(rows + b'P,oil\n"never closed', most_rows=4)
    content = xlsx(lambda sheet: [sheet.append(["oil"]) for _ in range(5)])
    with pytest.raises(TooManyRows):
        cells_of(with_member(content, "xl/worksheets/sheet1.xml", lambda x: x[:-9]), most_rows=4)


def test_an_assumed_code_page_is_reported_and_another_is_refused():
    assert "Windows-1252" in first_table("f", as_text().encode("cp1252")).warnings[0]
    russian = "fluid,NBR\nацетон,4\n".encode("cp1251")
    with pytest.raises(InputError, match="`encoding"):
        cells_of(russian)
    assert cells_of(russian, encoding="cp1251")[1] == ("ацетон", "4")


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_workbooks_of_each_kind_and_their_second_sheet(kind, tmp_path):
    rows = [("fluid", "NBR"), ("acetone", 4.0), ("water", 1)]
    path = tmp_path / f"chart.{kind}"
    if kind == "xls":
        book = xlwt.Workbook()
        book.add_sheet("Cover").write(0, 0, "Acme")
        sheet = book.add_sheet("Chart")
        for number, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(number + 2, column, value)
        book.save(path)
    else:
        with pd.ExcelWriter(path) as book:
            plain = {"header": False, "index": False}
            pd.DataFrame([["Acme"]]).to_excel(book, sheet_name="Cover", **plain)
            pd.DataFrame(rows).to_excel(book, sheet_name="Chart", startrow=2, **plain)
    expected = [(3, ("fluid", "NBR")), (4, ("acetone", "4")), (5, ("water", "1"))]
    for sheet in ("chart", "2"):
        assert [
            (row.number, row.cells) for row in first_table("f", path.read_bytes(), sheet).rows
        ] == expected
    assert [t.sheet for t in read_tables("f", path.read_bytes())] == ["Cover", "Chart"]
    with pytest.raises(InputError, match="'Cover', 'Chart'"):
        first_table("f", path.read_bytes(), "Data")


def test_percent_cells_and_merged_cells_read_as_they_are_shown():
    def fill(sheet):
        sheet.append(["acid", 0.2])
        sheet.append([None, 0.5])
        sheet["B1"].number_format = "0%"
        sheet.merge_cells("A1:A2")

    assert cells_of(xlsx(fill)) == [("acid", "20%"), ("acid", "0.5")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b" ,\n\n", "empty"),
        (b"%PDF-1.7", "PDF"),
        (b"<html><table>", "web page"),
        (b"a,b\n\x01\x00\x02\x03 xy", "not a text file"),
        (b'a,b\nx,1\n"y,2\nz,3\n', "row 3: a quotation mark"),
        (b'a,b,c\n"x,1,2\ny,1,2\nz",3,4\n', "row 2: a quotation mark"),
        (b"a,b\n" + b"x" * 200_000, "row 2: a cell is longer"),
        (b"PK\x03\x04 cut off", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut off", "damaged"),
    ],
    ids=range(10),
)
def test_what_is_no_table_is_refused_with_its_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        cells_of(content)


def test_a_file_beyond_the_size_limit_is_refused(tmp_path):
    with open(tmp_path / "huge.csv", "wb") as file:
        file.truncate(51 * 2**20)
    with pytest.raises(InputError, match="50 MB"):
        content_of(tmp_path / "huge.csv")


def padded_workbook():
    content = xlsx(lambda sheet: sheet.append(["a"]))
    return with_member(content, "xl/worksheets/sheet1.xml", lambda xml: xml + b" " * 30_000_000)


def sparse_workbook():
    def fill(sheet):
        sheet["A1"] = sheet["XFD500000"] = "x"

    return xlsx(fill)


def workbook_of_one_long_text():
    content = io.BytesIO()
    with xlsxwriter.Workbook(content) as book:
        book.add_worksheet().write_column(0, 0, ["x"] * 300)
    texts = b"<sst><si><t>" + b"x" * 10**6 + b"</t></si></sst>"
    return with_member(content.getvalue(), "xl/sharedStrings.xml", lambda _: texts)


def ods_of_repeated_rows():
    content = io.BytesIO()
    pd.DataFrame([["x"]]).to_excel(content, engine="odf", header=False, index=False)
    repeated = b'<table:table-row table:number-rows-repeated="1000000">'
    return with_member(
        content.getvalue(), "content.xml", lambda x: x.replace(b"<table:table-row>", repeated)
    )


@pytest.mark.parametrize(
    "make",
    [
        padded_workbook,
        sparse_workbook,
        workbook_of_one_long_text,
        ods_of_repeated_rows,
        lambda: b"a,b\n" * 600_000,
        lambda: b"," * 20_000 + b"a" + b"\na" * 20_000,
    ],
)
def test_a_small_file_that_would_fill_the_memory_is_refused(make):
    content = make()
    with pytest.raises(InputError, match="limit"):
        cells_of(content)


def test_the_table_is_found_between_a_title_and_closing_text():
    content = b"Seals\nFluid,Temp\n,F\noil,80\nFLUID,TEMP\nair,90\n\nRev. 3\n"
    rows = first_table("f", content).rows
    start = find_header(rows, lambda row: all(map(meaning_of, row.cells)))
    first, second = find_blocks(rows[start:], lambda *_: False)
    closing = take_closing_text(second.rows, lambda row: all(row.cells))
    assert first.header.cells == second.header.cells == ("Fluid", "Temp F")
    assert [[row.number for row in part] for part in (first.rows, second.rows, closing)] == [
        *[[4], [6], [8]]
    ]


def test_column_letters():
    assert [column_letter(n) for n in (0, 25, 26, 701, 702)] == ["A", "Z", "AA", "ZZ", "AAA"]


TEXT = st.text("ab1=+-@'\",;é", min_size=1, max_size=8)


@given(st.lists(st.tuples(TEXT, TEXT, TEXT), min_size=1, max_size=5))
def test_protected_text_comes_back_as_it_was(rows):
    rows = [("a", "b", "c"), *rows]
    assert cells_of(as_text([map(protect, row) for row in rows], "\t").encode()) == rows


@given(st.binary(max_size=60) | st.text('a,;"\n\r\t ', max_size=30).map(str.encode))
def test_any_bytes_give_equally_long_rows_or_an_input_error(content):
    try:
        rows = cells_of(content)
    except InputError:
        return
    assert len(set(map(len, rows))) == 1
