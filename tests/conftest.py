import gc
import json
import os
import shlex
import shutil
from decimal import Decimal

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

from sofa.cli import main
from tests.audits import audit_with
from tests.recordings import EXAMPLE

# Seeded by default. HYPOTHESIS_PROFILE=deep searches afresh, and for much longer.
common = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("seeded", max_examples=50, derandomize=True, **common)
settings.register_profile("deep", max_examples=5000, derandomize=False, **common)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))


def pytest_collection_finish():
    """The tests make many short-lived objects, and need not wait for the old ones to be scanned."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture
def sofa(tmp_path, monkeypatch):
    """Runs the command line in an empty directory that has example.deck in it."""
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLE, tmp_path)

    def invoke(line, *, status=0, stdin=None):
        result = CliRunner().invoke(main, shlex.split(line), input=stdin, catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return invoke


@pytest.fixture
def sofa_json(sofa):
    def invoke(line, **options):
        line += "" if "--format json" in line else " --format json"
        return json.loads(sofa(line, **options).stdout, parse_float=Decimal)

    return invoke


@pytest.fixture
def shared_audit(monkeypatch):
    """Lets `sofa audit` show the audit that other tests have made, which spares seconds."""
    monkeypatch.setattr("sofa.harness.audit.run_audit", lambda record: audit_with())
