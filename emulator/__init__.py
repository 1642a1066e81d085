"""RAMS-SOFA-1 (1981) and the machine it ran on: cards in, printout and events out."""

from emulator.events import Event
from emulator.job import Job, run_job
from emulator.lost_page import ASSUMED_INFN

__all__ = ["ASSUMED_INFN", "Event", "Job", "run_job"]
