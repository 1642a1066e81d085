"""Each limit on a file, just past its edge, under a 4 GB cap: python -m benchmarks.limits"""

import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

import click
from tabulate import tabulate

from benchmarks.harness import machine
from sofa.formats import draft

CAP = 4 << 30
HEADER = "district,cost,benefit"
WIDE_HEADER = HEADER + "".join(f",x{n}" for n in range(draft.MAX_COLUMNS - 3))
ONE_ROW_TOO_MANY = draft.MAX_CELLS // draft.MAX_COLUMNS + 1

Make = Callable[[Path], object]


def text(make: Callable[[], str]) -> Make:
    return lambda path: path.write_text(make())


def zipped(make: Callable[[], dict[str, str]]) -> Make:
    def write(path: Path) -> None:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, content in make().items():
                archive.writestr(name, content)

    return write


def xlsx(header: str, rows: int) -> dict[str, str]:
    cells = "".join(f'<c t="str"><v>{heading}</v></c>' for heading in header.split(","))
    body = f"<row>{cells}</row>" + f"<row>{'<c><v>1</v></c>' * 3}</row>" * rows
    link = '<Relationship Id="a" Type="/worksheet" Target="sheet.xml"/>'
    return {
        "xl/workbook.xml": '<workbook><sheets><sheet name="Plans" r:id="a"/></sheets></workbook>',
        "xl/_rels/workbook.xml.rels": f"<Relationships>{link}</Relationships>",
        "xl/sheet.xml": f"<worksheet><sheetData>{body}</sheetData></worksheet>",
    }


def ods(header: str, rows: int, repeats: int) -> dict[str, str]:
    cells = "".join(f"<table-cell><p>{heading}</p></table-cell>" for heading in header.split(","))
    cell = '<table-cell number-columns-repeated="3" value-type="float" value="1"/>'
    row = f'<table-row number-rows-repeated="{repeats}">{cell}</table-row>'
    table = f'<table name="Plans"><table-row>{cells}</table-row>{row * rows}</table>'
    return {"content.xml": f"<body><spreadsheet>{table}</spreadsheet></body>"}


CASES: list[tuple[str, str, Make]] = [
    ("File size", "csv", text(lambda: "x" * (draft.MAX_FILE_BYTES + 1))),
    ("Unpacked size", "xlsx", zipped(lambda: {"x": " " * (draft.MAX_UNPACKED_BYTES + 1)})),
    ("Rows", "csv", text(lambda: f"{HEADER}\n" + "a,1,1\n" * draft.MAX_ROWS)),
    ("Rows", "deck", text(lambda: "C 1 1 1.0\n" * (draft.MAX_ROWS + 1))),
    ("Rows", "xlsx", zipped(lambda: xlsx(HEADER, draft.MAX_ROWS))),
    ("Rows", "ods", zipped(lambda: ods(HEADER, draft.MAX_ROWS, 1))),
    ("Rows, by a repeat", "ods", zipped(lambda: ods(HEADER, 1, draft.MAX_ROWS))),
    ("Columns", "csv", text(lambda: f"{WIDE_HEADER},x\na,1,1\n")),
    ("Cells", "csv", text(lambda: f"{WIDE_HEADER}\n" + "a,1,1\n" * ONE_ROW_TOO_MANY)),
    ("Cells", "xlsx", zipped(lambda: xlsx(WIDE_HEADER, ONE_ROW_TOO_MANY))),
    ("Cells", "ods", zipped(lambda: ods(WIDE_HEADER, ONE_ROW_TOO_MANY, 1))),
    ("Rows above the header", "csv", text(lambda: "title\n" * 100 + f"{HEADER}\na,1,1\n")),
    ("Nesting", "yaml", text(lambda: "- " * (draft.MAX_NESTING + 1) + "1")),
    ("Values", "yaml", text(lambda: "-\n" * draft.MAX_VALUES)),
    ("Values", "json", text(lambda: "[" + "1," * (draft.MAX_VALUES + 1) + "1]")),
    ("Digits", "csv", text(lambda: f"{HEADER}\na,{'1' * 31},1\n")),
    ("Name", "csv", text(lambda: f"{HEADER}\n{'a' * (draft.MAX_NAME_LENGTH + 1)},1,1\n")),
]


def _row(limit: str, path: Path, make: Make) -> list[str]:
    make(path)
    started = time.perf_counter()
    result = subprocess.run(
        [sys.executable, "-m", "sofa", "solve", path.name, "--budget", "1"],
        cwd=path.parent,
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP)),
    )
    seconds = time.perf_counter() - started
    if result.returncode != 2:
        raise click.ClickException(f"{limit} in {path.name} gave status {result.returncode}")
    return [
        limit,
        path.suffix[1:],
        f"{seconds:.1f} s",
        result.stderr.partition("found")[2][:70].strip(),
    ]


@click.command()
def main() -> None:
    with tempfile.TemporaryDirectory() as directory:
        rows = [_row(limit, Path(directory, f"x.{kind}"), make) for limit, kind, make in CASES]
    click.echo(tabulate(rows, ["Limit", "Format", "Refused in", "It found"], "pipe"))
    click.echo(f"\n{machine('numpy')}")


if __name__ == "__main__":
    main()
