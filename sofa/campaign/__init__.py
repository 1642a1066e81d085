"""Both programs on seeded random problems, with every divergence accounted for."""

from sofa.campaign.cases import Settings
from sofa.campaign.runner import Campaign, run_campaign

__all__ = ["Campaign", "Settings", "run_campaign"]
