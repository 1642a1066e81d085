"""Other people's systems. What needs macOS or Windows is simulated."""

import errno
import json
import os
import subprocess
import sys
from pathlib import Path
from unittest.mock import Mock, patch

import click
import pytest

from sofa import shell, solve
from sofa.cli import main, output
from tests.baselines import DECK, edit, write
from tests.problems import PUBLISHED
from tests.recordings import EXAMPLE

posix = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and locales")


def run(line, directory, **environment):
    command = [sys.executable, "-m", "sofa", *line.split()]
    return subprocess.run(command, cwd=directory, env=os.environ | environment, capture_output=True)


@pytest.mark.slow
def test_a_chart_is_drawn_whatever_backend_a_notebook_exports(tmp_path):
    result = run(f"solve {EXAMPLE} --format html", tmp_path, MPLBACKEND="inline-of-another-kernel")
    assert b"<svg" in result.stdout


@pytest.mark.slow
@posix
def test_a_log_on_a_link_keeps_the_link_and_the_mode(sofa, tmp_path):
    (tmp_path / "real.jsonl").touch(mode=0o600)
    (tmp_path / "link.jsonl").symlink_to("real.jsonl")
    sofa("campaign --count 1 --seed 1 --log link.jsonl")
    assert (tmp_path / "link.jsonl").is_symlink()
    status = (tmp_path / "real.jsonl").stat()
    assert (status.st_mode & 0o777, status.st_size > 0) == (0o600, True)


@pytest.mark.slow
def test_ilp_does_not_mind_what_python_prints_as_it_starts(tmp_path, monkeypatch):
    (tmp_path / "sitecustomize.py").write_text("print('Welcome\\n' * 20000, end='!')")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    assert solve(PUBLISHED, "ilp").status == "optimal"


@pytest.mark.slow
def test_a_report_is_safe_in_excel_and_on_github(sofa, tmp_path):
    names = ["Bélair", "http://a.example", "www.b.example", "c@d.example"]
    table = "district,cost,benefit\n" + "".join(f"{name},5,{at}\n" for at, name in enumerate(names))
    sofa("solve - --budget 20 --out out", stdin=table)
    assert (tmp_path / "out" / "report.csv").read_bytes().startswith(b"\xef\xbb\xbfdistrict")
    markdown = (tmp_path / "out" / "report.md").read_text()
    assert not [name for name in names[1:] if name in markdown]
    assert all(name in markdown.replace("<span>", "").replace("</span>", "") for name in names)


@pytest.mark.slow
@posix
def test_a_baseline_in_an_ascii_locale(tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}
    (folder := tmp_path / "année").mkdir()
    (folder / "Bélair.deck").write_bytes(EXAMPLE.read_bytes())
    run("baseline record base.yaml Bélair.deck", folder, **ascii_only)
    assert "file: Bélair.deck" in (folder / "base.yaml").read_text(encoding="utf-8")
    result = run("baseline check base.yaml Bélair.deck", folder, **ascii_only)
    assert result.stdout == b"No drift in 1 file.\n"


@posix
def test_an_input_is_known_under_another_name(sofa, tmp_path):
    """A hard link stands in for a file system that ignores letter case."""
    sofa("convert example.deck Plans.csv")
    (tmp_path / "report.csv").hardlink_to(tmp_path / "Plans.csv")
    assert "found an input file" in sofa("compare Plans.csv --out .", status=2).stderr


def test_a_forbidden_directory_is_tried_once(sofa):
    with patch("os.open", side_effect=PermissionError(13, "Access is denied")) as opening:
        assert "Access is denied" in sofa("compare example.deck --out out", status=2).stderr
    assert opening.call_count == 1


def test_a_file_on_another_drive_is_recorded_by_its_full_path(sofa, tmp_path):
    with patch("os.path.relpath", side_effect=ValueError("path is on mount 'D:'")):
        sofa("baseline record base.yaml example.deck")
        sofa("baseline check base.yaml example.deck")
    assert Path("example.deck").resolve().as_posix() in (tmp_path / "base.yaml").read_text()


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(shell, "is_windows", lambda: True)


@pytest.mark.parametrize(
    ("word", "typed"),
    [
        (r"decks\a.deck", r"decks\a.deck"),
        ("my plans.csv", '"my plans.csv"'),
        ("O'Neil&Co", '"O\'Neil&Co"'),
        ("6,9-12", '"6,9-12"'),
        ("@all", '"@all"'),
        ("*", '"*"'),
        ("", '""'),
        ('12" pipe', '"12"" pipe"'),
        ("my decks\\", '"my decks\\\\"'),
    ],
)
def test_a_word_is_quoted_for_cmd_and_powershell(windows, word, typed):
    assert shell.quoted(word) == typed


def test_on_windows_no_command_to_paste_has_a_posix_quote(windows, sofa, sofa_json):
    write("my decks/a b.deck")
    sofa("baseline record 'my base.yaml' 'my decks'")
    edit("my decks/a b.deck", "6.5", "7.5")
    check = sofa_json("baseline check 'my base.yaml'", status=1)
    assert check["accept_command"] == 'sofa baseline accept "my base.yaml" "my decks/a b.deck"'
    assert sofa_json("solve 'my decks/a b.deck'")["command"] == 'sofa solve "my decks/a b.deck"'
    assert "<<" not in sofa("compare 'my decks/a b.deck' --shrink", status=1).stdout


@posix
def test_the_windows_way_to_give_a_deck_as_input_gives_that_deck(windows):
    """A POSIX shell reads these lines just as cmd does."""
    lines = shell.with_input("cat", DECK).replace("python", sys.executable, 1)
    assert subprocess.check_output(lines, shell=True, text=True) == DECK


def test_on_windows_files_are_expanded_and_a_sheet_is_not(windows, sofa, monkeypatch, capsys):
    sofa("convert example.deck 'plans[1].xlsx'")
    write("plans1.xlsx", "not the one")
    write("more.deck")
    arguments = ["sofa", "compare", "*.deck", "plans[1].xlsx", "--sheet", "*", "--format", "json"]
    monkeypatch.setattr(sys, "argv", arguments)
    assert main(standalone_mode=False) == 1
    inputs = [each["input"] for each in json.loads(capsys.readouterr().out)["comparisons"]]
    assert [each["file"] for each in inputs] == ["example.deck", "more.deck", "plans[1].xlsx"]
    assert inputs[0]["options"] == {"sheet": "*"}


def test_on_windows_a_closed_pipe_is_an_invalid_argument():
    windows = Mock(platform="win32")
    windows.stdout.buffer.write.side_effect = OSError(errno.EINVAL, "Invalid argument")
    with patch.multiple(output, sys=windows, _silence=Mock()):
        with pytest.raises(click.exceptions.Exit) as ending:
            output.emit("page")
        assert ending.value.exit_code == 141
