"""However a worker ends, the campaign ends too, and keeps what it had."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path
from unittest.mock import patch

import psutil
import pytest

from sofa import InputError
from sofa.harness.campaign import Settings, run_campaign
from sofa.harness.pool import Pool

ENDLESS = Settings(10**6, 1, ("realistic",))

# Python runs this as each worker starts.
DYING = """
import os, pickle, sofa.workers
write, sent = sofa.workers._write, []
def write_part(message, pipe):
    sent.append(message)
    if len(sent) == {whole} + 1:
        data = pickle.dumps(message)
        pipe.write(data[: int(len(data) * {share})])
        pipe.flush()
        os.kill(os.getpid(), 9)
    write(message, pipe)
sofa.workers._write = write_part
"""


@pytest.fixture
def workers_start_with(tmp_path, monkeypatch):
    def install(program):
        (tmp_path / "site").mkdir()
        (tmp_path / "site" / "sitecustomize.py").write_text(program)
        monkeypatch.syspath_prepend(tmp_path / "site")

    return install


@pytest.mark.slow
@pytest.mark.parametrize("share", [0, 0.5, 0.9999])
def test_a_worker_that_is_killed_while_it_sends(sofa, workers_start_with, share):
    workers_start_with(DYING.format(whole=1, share=share))
    line = "campaign --count 1000000 --seed 1 --jobs 2 --log log.jsonl --format json"
    result = sofa(line, status=2)
    assert "a worker process was killed" in result.stderr
    report = json.loads(result.stdout)
    assert 0 < report["diverged"] == len(Path("log.jsonl").read_text().splitlines())


@pytest.mark.slow
def test_a_campaign_that_loses_a_worker_keeps_what_it_had():
    seen, others = [], {*psutil.Process().children()}

    def on_case(case):
        seen.append(case.index)
        for worker in {*psutil.Process().children()} - others:
            worker.kill()

    result = run_campaign(ENDLESS, jobs=2, on_case=on_case)
    assert "worker process was killed" in result.stopped_because
    assert seen == list(range(result.count))
    assert result.count > 0
    assert {*psutil.Process().children()} <= others


@pytest.mark.slow
def test_a_worker_that_dies_as_it_starts_ends_the_campaign(workers_start_with):
    workers_start_with("import os; os._exit(1)")
    assert "worker process was killed" in run_campaign(ENDLESS, jobs=3).stopped_because


def test_a_worker_that_cannot_be_started_ends_the_campaign():
    with patch("subprocess.Popen", side_effect=OSError(11, "Try again")):
        assert "could not be started (Try again)" in run_campaign(ENDLESS, jobs=2).stopped_because


def refuse(number):
    raise InputError(f"found {number}")


@pytest.mark.slow
def test_an_error_in_a_worker_is_raised_here():
    with closing(Pool(2)) as pool, pytest.raises(InputError, match="found 7"):
        list(pool.map(refuse, [7], in_hand=1))


@pytest.mark.slow
@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_a_busy_worker_ends_when_its_parent_is_killed():
    program = """
import time
from sofa.harness.pool import Pool
for _ in Pool(2).map(time.sleep, [0, 600], in_hand=2):
    print(flush=True)
"""
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as parent:
        parent.stdout.readline()
        (worker,) = psutil.Process(parent.pid).children()
        parent.send_signal(signal.SIGKILL)
    try:
        while worker.status() != psutil.STATUS_ZOMBIE:  # the tests' timeout ends a wait in vain
            time.sleep(0.01)
    except psutil.NoSuchProcess:
        assert not worker.is_running()
