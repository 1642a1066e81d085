"""Every checkable statement of Report 239-4, checked on the spot."""

from sofa.harness.audit.auditor import Audit, CheckedClaim, run_audit

__all__ = ["Audit", "CheckedClaim", "run_audit"]
