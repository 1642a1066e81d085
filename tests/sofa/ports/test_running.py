"""Ports as real processes."""

import json
import os
import re
import shlex
import signal
import subprocess
import sys
import time
from xml.etree import ElementTree

import psutil
import pytest

from sofa.ports.answers.running import Command, prepared
from tests import small_port
from tests.recordings import EXAMPLE

pytestmark = pytest.mark.usefixtures("no_suspects")

PYTHON = [sys.executable, "-S", "-E"]
PORT = shlex.join([*PYTHON, small_port.__file__])
posix = pytest.mark.skipif(os.name != "posix", reason="uses signals")


def reply_of(program, deck="", timeout=20):
    return Command([*PYTHON, "-c", program], timeout).ask(deck)


def assert_ended(pid):
    deadline = time.monotonic() + 20
    while psutil.pid_exists(pid) and time.monotonic() < deadline:
        try:
            if psutil.Process(pid).status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
        time.sleep(0.01)
    assert not psutil.pid_exists(pid)


@pytest.mark.slow
def test_a_program_is_judged_by_input_or_by_file_with_any_number_of_jobs(sofa_json):
    decks = "--profile realistic --count 4"
    one = sofa_json(f"verify {decks} --format json -- {PORT}")
    two = sofa_json(f"verify {decks} --jobs 2 --format json -- {PORT} {{}}")
    assert one["verdict"] == "faithful"
    assert {**one, "command": ""} == {**two, "command": ""}


@pytest.mark.slow
def test_the_report_the_failing_decks_and_their_replay(sofa, tmp_path):
    line = f"verify --profile off-unit --count 4 --out out --format junit -- {PORT} --rounds-costs"
    suite = ElementTree.fromstring(sofa(line, status=1).stdout)
    report = json.loads((tmp_path / "out" / "report.json").read_text())
    assert int(suite.get("failures")) == len(suite.findall(".//failure")) == report["failed"] + 1
    assert "skipped" not in suite.attrib  # Jenkins refuses it there
    assert int(suite[0].get("skipped")) == report["not_judged"]
    smallest = report["counterexamples"][0]
    assert (tmp_path / "out" / "failing" / "1.deck").read_text() == smallest["deck"]
    command, deck = re.fullmatch(
        r"sofa (.*) <<'DECK'\n(.*)DECK\n", smallest["replay"], re.S
    ).groups()
    assert sofa(command, stdin=deck, status=1).stdout.startswith("UNEXPLAINED")
    (tmp_path / "out" / "failing" / "2.deck").write_text("mine now")
    sofa(f"verify --deck example.deck --out out -- {PORT}")
    assert [path.name for path in (tmp_path / "out" / "failing").iterdir()] == ["2.deck"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "status"),
    [
        ("--deck example.deck --expect 1981", 0),
        ("--deck example.deck --expect optimum", 1),
        ("--profile tight --seed 1 --count 0", 2),
        ("--profile tight --seed 1 --count 0 --expect 1981", 1),
    ],
)
def test_exit_statuses_and_junit_agree(sofa, options, status):
    output = sofa(f"verify {options} --format junit -- {PORT}", status=status).stdout
    assert bool(ElementTree.fromstring(output).findall(".//failure")) == bool(status)


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("./absent", "could not be started"),
        ("'echo 1; echo 2'", "could not be started"),
        (
            shlex.join([*PYTHON, "-c", "print('a' + 'b'); raise SystemExit('c' + 'd')"]),
            r"(?s)status 1.*ab.*cd",
        ),
    ],
)
def test_a_broken_set_up_is_status_2_with_what_it_printed(sofa, tmp_path, command, message):
    result = sofa(f"verify --out out -- {command}", status=2)
    assert re.search(message, result.stderr)
    assert not (result.stdout or (tmp_path / "out").exists())


@posix
@pytest.mark.parametrize(
    ("program", "trouble"),
    [
        ("import os; os.kill(os.getpid(), 11)", "crashed (Segmentation fault"),
        ("while True: print('x' * 9999)", "printed more than 8 MB"),
        ("import sys\nwhile True: sys.stderr.write('x' * 9999)", "printed more than 8 MB"),
        ("import os; os.write(1, bytes(range(256)) * 9)", "printed no table"),
        ("print('1 2 3 4')", "printed a table that cannot be read (line 1"),
        ("import os; os.close(0); os.close(1)", "printed no table"),
    ],
)
def test_whatever_a_port_does_is_a_result(program, trouble):
    reply = reply_of(program, deck="C\n" * 200_000)
    assert reply.trouble.startswith(trouble)
    assert len(reply.text) + len(reply.errors) < 20_000


@pytest.mark.slow
@posix
@pytest.mark.parametrize(("own_session", "then"), [(True, "time.sleep(99)"), (False, "")])
def test_children_are_ended_too(own_session, then):
    program = (
        "import subprocess, sys, time\n"
        f"child = subprocess.Popen(['sleep', '99'], start_new_session={own_session})\n"
        f"print(child.pid, flush=True); {then}"
    )
    reply = reply_of(program, timeout=1.5 if then else 60)
    assert reply.timed_out == bool(then)
    assert_ended(int(reply.text))


@pytest.mark.slow
@posix
@pytest.mark.parametrize("name", ["SIGINT", "SIGHUP"])
def test_ctrl_c_or_a_hang_up_ends_the_port_and_leaves_a_partial_report(tmp_path, name):
    script = f'''
deck=$(cat)
case "$deck" in "{EXAMPLE.read_text()[:30]}"*) echo "$deck" | {PORT};;
*) echo $$ > pid.new; mv pid.new pid; exec sleep 99;; esac'''
    command = [sys.executable, "-m", "sofa", "verify", "--timeout", "99", "--out", "out"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # Under nohup the command would inherit an ignored SIGHUP, and rightly go on.
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)
    try:
        process = subprocess.Popen([*command, "--", "sh", "-c", script], cwd=tmp_path, **pipes)
    finally:
        signal.signal(signal.SIGHUP, before)
    with process:
        while process.poll() is None and not (tmp_path / "pid").exists():
            time.sleep(0.02)
        process.send_signal(getattr(signal, name))
        output, errors = process.communicate()
    report = json.loads((tmp_path / "out" / "report.json").read_text())
    assert (process.returncode, output[:7], "Traceback" in errors) == (130, "PARTIAL", False)
    assert (report["partial"], report["decks"], report["verdict"]) == (True, 1, "inconclusive")
    assert_ended(int((tmp_path / "pid").read_text()))


@pytest.mark.slow
@posix
def test_a_signal_behind_a_shell_script_is_no_refusal(sofa_json, tmp_path):
    (tmp_path / "poor.deck").write_text(EXAMPLE.read_text().replace("52000000", " 1000000"))
    script = f'deck=$(cat); case "$deck" in *52000000*) echo "$deck" | {PORT};; *) exit "$0";; esac'
    line = f"verify --deck poor.deck --expect optimum --format json -- sh -c {shlex.quote(script)}"
    assert sofa_json(f"{line} 1")["verdict"] == "correct"
    crashed = sofa_json(f"{line} 139", status=1)
    assert "segmentation fault" in crashed["results"][0]["reason"]
    assert "no fault" not in " ".join(crashed["summary"])


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_that_is_not_utf_8_is_reported(sofa, tmp_path):
    name = os.fsdecode(b"caf\xe9.deck")
    (tmp_path / name).write_bytes(EXAMPLE.read_bytes())
    sofa(f"verify --deck {name} --out out -- {PORT}")
    assert json.loads((tmp_path / "out" / "report.json").read_text())["decks"] == 1
    ElementTree.parse(tmp_path / "out" / "report.xml")


def test_a_command_keeps_its_backslashes_on_windows(monkeypatch):
    line = r'C:\ports\sofa.exe "my decks\a"'
    assert prepared(line, 1).command[0] == ("C:portssofa.exe" if os.name == "posix" else line[:17])
    monkeypatch.setattr(sys, "platform", "win32")
    assert prepared(line, 1).command == (r"C:\ports\sofa.exe", r"my decks\a")
