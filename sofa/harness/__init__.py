"""The uses of a comparison: the audit, ports, campaigns, sweeps, baselines, the catalogue."""
