"""Freezing both programs' results for a set of files, noticing when they move, and accepting it."""

from sofa.harness.baseline.accepting import AcceptedBaseline, accept_baseline
from sofa.harness.baseline.checking import BaselineCheck, check
from sofa.harness.baseline.drifts import Drift, FileStatus
from sofa.harness.baseline.names import path_of
from sofa.harness.baseline.recording import (
    NothingRecorded,
    RecordedBaseline,
    record,
    record_baseline,
)
from sofa.harness.baseline.stored import PARTS, SCHEMA_VERSION

__all__ = [
    "PARTS",
    "SCHEMA_VERSION",
    "AcceptedBaseline",
    "BaselineCheck",
    "Drift",
    "FileStatus",
    "NothingRecorded",
    "RecordedBaseline",
    "accept_baseline",
    "check",
    "path_of",
    "record",
    "record_baseline",
]
