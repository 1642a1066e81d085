"""Freezing both programs' results for a set of files, noticing when they move, and accepting it."""

from sofa.harness.baseline.accepting import Accepted, accept
from sofa.harness.baseline.checking import BaselineCheck, check
from sofa.harness.baseline.drifts import Drift, FileStatus
from sofa.harness.baseline.names import path_of
from sofa.harness.baseline.recording import record, record_files
from sofa.harness.baseline.stored import PARTS, SCHEMA_VERSION

__all__ = [
    "PARTS",
    "SCHEMA_VERSION",
    "Accepted",
    "BaselineCheck",
    "Drift",
    "FileStatus",
    "accept",
    "check",
    "path_of",
    "record",
    "record_files",
]
