import csv
import json
import re
from decimal import Decimal
from unittest.mock import patch
from xml.etree import ElementTree

import openpyxl
import pytest
import yaml
from wcwidth import wcswidth

from sofa import District, Plan
from sofa.formats.writing import write_problem
from tests.problems import problem_of

NAMES = ["<b>x</b>", "a|b", "$x$", "=1+1", "東京" * 40, "\x1b[31mred", "<script>alert(1)</script>"]
COMMANDS = {
    "audit": ("audit", 0),
    "run": ("run example.deck --trace", 0),
    "solve": ("solve names.yaml", 0),
    "compare": ("compare example.deck names.yaml", 1),
    "sweep": ("sweep example.deck --from 30e6 --to 50e6", 0),
    "campaign": ("campaign --count 2 --seed 1 --profile realistic --profile mixed", 0),
    "quirks": ("quirks", 0),
}


@pytest.fixture(autouse=True)
def names_file(tmp_path):
    plans = [Plan(10**8 + 1, "5000.001", "seal coat"), Plan(2 * 10**8, 1, "<i>")]
    problem = problem_of(2 * 10**9, *(District(name, plans) for name in NAMES))
    (tmp_path / "names.yaml").write_bytes(write_problem(problem, "yaml", []))


@pytest.mark.slow
@pytest.mark.parametrize("command", COMMANDS)
def test_every_format_of_every_command(sofa, shared_audit, command):
    line, status = COMMANDS[command]
    text, as_json, as_yaml, table, markdown = (
        sofa(f"{line} --format {kind}", status=status).stdout
        for kind in ("text", "json", "yaml", "csv", "markdown")
    )
    assert max(map(wcswidth, text.splitlines())) <= 100
    assert "\x1b" not in text
    assert json.loads(as_json) == yaml.safe_load(as_yaml)
    assert json.loads(as_json)["schema_version"] == 1
    assert not re.search(r"\.\d*(00000000|99999999)\d", as_json)
    rows = list(csv.reader(table.splitlines()))
    assert len(rows) > 1
    assert {len(row) for row in rows} == {len(rows[0])}
    assert markdown.startswith("# ")


@pytest.mark.slow
def test_names_stay_text(sofa, tmp_path):
    sofa("compare names.yaml --out out", status=1)
    files = {path.name: path.read_text() for path in (tmp_path / "out").iterdir()}
    assert not re.search("<(b|i|script)>", files["report.html"] + files["report.md"])
    assert all(name in files["report.md"] for name in (r"a\|b", r"\$</span>x<span>\$", "&lt;b&gt;"))
    assert ",'=1+1," in files["report.csv"]
    labels = list(ElementTree.fromstring(files["allocations.svg"]).itertext())
    assert set(NAMES[:4]) <= set(labels)
    (comparison,) = json.loads(files["report.json"])["comparisons"]
    assert [row["district"] for row in comparison["corrected"]["districts"]] == NAMES


@pytest.mark.slow
def test_a_reports_own_command_gives_the_same_bytes(sofa, tmp_path):
    sofa("sweep example.deck --from 44e6 --to 50e6 --unit 500000 --out one")
    command = json.loads((tmp_path / "one" / "report.json").read_text())["command"]
    sofa(command.removeprefix("sofa ") + " --out two")
    one, two = ({p.name: p.read_bytes() for p in (tmp_path / d).iterdir()} for d in ("one", "two"))
    assert one == two
    linked = re.findall(r"\]\((.*?)\)", one["report.md"].decode())
    assert set(linked) == {name for name in one if name.endswith(".svg")} != set()


@pytest.mark.slow
def test_a_failed_run_leaves_the_earlier_report_whole(sofa, tmp_path):
    sofa("compare example.deck --out out", status=1)
    before = {path: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    with patch("os.fsync", side_effect=[None, None, OSError(28, "No space left on device")]):
        assert "No space left" in sofa("compare names.yaml --out out", status=2).stderr
    assert {path: path.read_bytes() for path in (tmp_path / "out").iterdir()} == before


def test_a_table_too_wide_is_split_and_no_figure_is(sofa):
    text = sofa("compare example.deck --unit 2000000", status=1).stdout
    totals = re.findall(r"(?m)^Total .*", text)
    assert (len(totals), len(re.findall(r"\$5\d,000,000", "".join(totals)))) == (2, 3)


def test_a_report_does_not_replace_its_own_input(sofa, tmp_path):
    sofa("convert example.deck report.csv")
    before = (tmp_path / "report.csv").read_bytes()
    assert "found an input file" in sofa("compare report.csv --out .", status=2).stderr
    assert (tmp_path / "report.csv").read_bytes() == before


def test_a_sweep_through_infeasible_undefined_and_right_runs(sofa_json):
    points = sofa_json("sweep example.deck --from 31e6 --to 52e6 --step 7e6")["points"]
    assert [point["outcome"] for point in points] == ["undefined"] * 3 + ["suboptimal"]
    assert (points[0]["optimum"], points[0]["causes"]) == (None, ["no-feasibility-check"])
    assert points[-1]["loss"] == Decimal("0.628")


def test_a_column_has_one_number_of_decimals(sofa):
    table = "district,cost,benefit\na,12761981,61.8\nb,29474735.06,40\n"
    lines = sofa("solve - --budget 5e7", stdin=table).stdout.splitlines()
    assert [line.split()[-2:] for line in lines if line[:2] in ("a ", "b ")] == [
        ["$12,761,981.00", "61.8"],
        ["$29,474,735.06", "40.0"],
    ]


@pytest.mark.slow
def test_solve_writes_a_chart_and_a_workbook_and_keeps_statistics_off_the_page(sofa, tmp_path):
    sofa("solve names.yaml --out out")
    page = (tmp_path / "out" / "report.html").read_text()
    data = json.loads((tmp_path / "out" / "report.json").read_text())
    assert all(part in page for part in ("<svg", "$1,299,999,993 unspent", data["input"]["sha256"]))
    assert "states_generated" in data["statistics"]
    assert "state" not in sofa("solve names.yaml").stdout
    sheet = openpyxl.load_workbook(tmp_path / "out" / "allocation.xlsx").active
    assert [(c.value, c.data_type) for c in sheet[5][:3]] == [
        ("=1+1", "s"),
        (1, "n"),
        (10**8 + 1, "n"),
    ]


@pytest.mark.slow
def test_with_many_districts_the_chart_shows_the_largest_differences(sofa, tmp_path):
    deck = sofa("generate --profile statewide --seed 1").stdout
    sofa("compare - --out out", stdin=deck, status=1)
    texts = ElementTree.parse(tmp_path / "out" / "allocations.svg").getroot().itertext()
    gaps = [abs(float(text)) for text in texts if re.fullmatch(r"[-+]\d+", text)]
    assert len(gaps) > 10
    assert gaps == sorted(gaps, reverse=True)


@pytest.mark.parametrize("kind", ["text", "csv", "json", "yaml", "markdown", "html"])
def test_no_format_sends_a_names_control_characters_to_the_terminal(sofa, kind):
    table = "district,cost,benefit\na\x1b]0;x\x07\x9bz,1,1\n"
    printed = sofa(f"solve - --budget 1 --format {kind}", stdin=table).stdout_bytes.decode()
    assert not set(printed) & set("\x1b\x07\x9b")
