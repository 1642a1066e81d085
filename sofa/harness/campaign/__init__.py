"""Both programs on seeded random problems, with every divergence accounted for."""

from sofa.harness.campaign.cases import Settings
from sofa.harness.campaign.runner import Campaign, run_campaign

__all__ = ["Campaign", "Settings", "run_campaign"]
