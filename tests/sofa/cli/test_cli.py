import json
import os
import select
import subprocess
import sys
from decimal import Decimal
from unittest.mock import patch

import click
import pytest

import sofa as package
from sofa.cli import main
from tests.recordings import EXAMPLE, ROOT, runs_of

MODULE = [sys.executable, "-m", "sofa"]


def test_run_prints_the_page_and_the_trace(sofa, sofa_json):
    assert sofa("run example.deck").stdout.split()[-3:] == ["TOTAL", "52000000", "85.983"]
    result = sofa_json("run - --trace", stdin=EXAMPLE.read_text())
    assert result["districts"][3]["benefit"] == Decimal("17.500")
    assert result["trace"]["backtrack"][1] == {
        "stage": 4,
        "state": 29,
        "d": 7,
        "f": "41.200",
        "word": "42293332",
    }


def test_runs_that_do_not_complete(sofa, sofa_json):
    undefined = sofa("run example.deck --budget 40,000,000", status=1)
    assert "SEARCH 1200-1: C(4,0)" in undefined.stdout
    assert "never written" in undefined.stderr
    cut_short = sofa_json("run - --strict-cards", stdin=EXAMPLE.read_text()[:310], status=1)
    assert (cut_short["status"], cut_short["messages"]) == ("abended", ["IHC217I"])
    assert sofa_json("run example.deck --budget 1 --repair all", status=1)["status"] == "infeasible"


@pytest.mark.slow
def test_strict_cards_gives_what_ibm_gave(sofa_json):
    for recorded in runs_of("sloppy-cards"):
        result = sofa_json("run - --strict-cards", stdin=recorded["deck"])
        assert (result["ee_sha256"], result["messages"]) == (
            recorded["ee_sha256"],
            recorded["messages"],
        )


def test_exit_statuses(sofa):
    assert "agree" in sofa("compare example.deck --budget 46e6").stdout
    assert "$1 more" in sofa("solve example.deck --budget 31999999", status=1).stdout


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve absent.csv", "absent.csv: cannot read it"),
        ("solve .", "found a directory"),
        ("solve example.deck --budget nan", "--budget: found 'nan'"),
        ("solve example.deck --budget 900.000", "900000 with a decimal comma"),
        ("campaign --count 1 --seed 1 --log example.deck", "not a log"),
        ("solve example.deck --time-limit nan", "time limit"),
        ("run example.deck --unit 0", "--unit: found a unit of 0"),
        ("run example.deck --budget 1e11", "10 columns"),
        ("run example.deck --repair everything", "found the quirk 'everything'"),
        ("compare absent.deck --out out", "absent.deck"),
        ("compare example.deck --out example.deck/out", "expected a directory"),
        ("sweep example.deck --from 9 --to 8", "--from 9"),
        ("sweep example.deck --from 1 --to 8 --step 0", "--step 0"),
        ("sweep example.deck --from 1 --to 1e12 --step 1", "the limit is 100,000"),
        ("campaign --count 1 --seed 1 --profile kind --out out", "found the profile 'kind'"),
        ("convert example.deck out.doc", "no known extension"),
        ("baseline check example.deck", "example.deck: line 1"),
        ("audit --record nowhere", "cannot read it"),
    ],
)
def test_bad_input_is_one_message_and_touches_nothing(sofa, tmp_path, line, message):
    result = sofa(line, status=2)
    assert (result.stdout, result.stderr.count("\n")) == ("", 1)
    assert message in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["example.deck"]


def test_a_fault_of_ours_is_not_mistaken_for_a_divergence(sofa):
    with patch("sofa.comparison.comparison.kinds_of", side_effect=ZeroDivisionError):
        assert "fault in rams-sofa" in sofa("compare example.deck", status=70).stderr


def commands_under(group):
    for command in group.commands.values():
        yield command
        if isinstance(command, click.Group):
            yield from commands_under(command)


def test_every_help_has_an_example():
    assert all("Example:\n" in command.help for command in (main, *commands_under(main)))


def test_help_loads_nothing_heavy():
    result = subprocess.run(
        [sys.executable, "-X", "importtime", *MODULE[1:], "--help"],
        capture_output=True,
        text=True,
        check=True,
    )
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "click" in loaded
    assert not loaded & {"numpy", "yaml", "tabulate", "matplotlib", "highspy", "emulator"}


def test_version(sofa):
    assert sofa("--version").stdout == f"rams-sofa {package.__version__}\n"


@pytest.mark.slow
def test_a_closed_pipe_is_quiet():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*MODULE, "run", EXAMPLE, "--trace"], **pipes) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_the_python_interface():
    problem = package.read_problem(EXAMPLE, budget=46_000_000)
    assert package.solve(problem).total_benefit == Decimal("72.813")
    assert not package.compare(problem).diverges
    assert all(hasattr(package, name) for name in package.__all__)


def keys_of(data, prefix=""):
    if isinstance(data, list):
        return {key for item in data for key in keys_of(item, prefix)}
    if isinstance(data, dict):
        return {
            key
            for name, part in data.items()
            for key in {prefix + name} | keys_of(part, f"{prefix}{name}.")
        }
    return set()


RELEASED_KEYS = json.loads((ROOT / "tests" / "data" / "v1" / "json-keys.json").read_text())


@pytest.mark.slow
@pytest.mark.parametrize("line", RELEASED_KEYS)
def test_no_released_json_key_is_gone(sofa_json, shared_audit, line):
    status = int(line.startswith("compare"))
    assert set(RELEASED_KEYS[line]) <= keys_of(sofa_json(line, status=status))


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_slow_command_shows_progress_on_a_terminal():
    import pty
    import termios

    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": theirs}
    with subprocess.Popen([*MODULE, "solve", "-"], **pipes) as process:
        os.close(theirs)
        assert select.select([ours], [], [], 60)[0]  # it is waiting for its input
        assert b"sofa: working" in os.read(ours, 1000)
        assert process.communicate(EXAMPLE.read_bytes())[0].startswith(b"The optimum")
    os.close(ours)
