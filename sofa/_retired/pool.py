"""`sofa.campaign.pool` of release 1.0.0."""

from collections.abc import Generator
from contextlib import closing

from sofa.harness.campaign.cases import BATCH, Case, Settings
from sofa.harness.campaign.runner import cases_from
from sofa.harness.pool import Pool

__all__ = ["BATCH", "cases_of"]


def cases_of(settings: Settings, jobs: int) -> Generator[Case, None, None]:
    with closing(Pool(jobs)) as pool:
        yield from cases_from(pool, settings)
