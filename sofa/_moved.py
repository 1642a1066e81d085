"""The module paths of release 1.0.0, which go on working. Nothing is loaded until one is used."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

# Below `sofa.`: each old path, and the modules that now hold what it held. `Old=New` is a name
# that changed. A module that is still in its place keeps all its names, and is not listed.
MOVED = {
    "allocation": "problem.allocation",
    "attribution": "comparison.causes",
    "audit": "harness.audit Finding=CheckedClaim",
    "audit.auditor": "harness.audit.auditor Finding=CheckedClaim",
    "audit.checks": "harness.audit.checks",
    "audit.evidence": "harness.audit.evidence",
    "audit.ledger": "harness.audit.ledger",
    "baseline": "harness.baseline",
    "campaign": "harness.campaign",
    "campaign.cases": "harness.campaign.cases",
    "campaign.keeping": "harness.campaign.keeping",
    "campaign.pool": "_retired.pool",
    "campaign.profiles": "harness.campaign.profiles",
    "campaign.runner": "harness.campaign.runner",
    "campaign.tally": "harness.campaign.tally",
    "catalogue": "harness.catalogue Entry=CatalogueEntry",
    "cli.problems": "cli.commands.run cli.commands.solve cli.commands.compare",
    "cli.studies": "cli.commands.audit cli.commands.sweep cli.commands.campaign",
    "cli.tools": (
        "cli.commands.baseline cli.commands.quirks cli.commands.convert "
        "cli.commands.example cli.commands.generate"
    ),
    "deck": "original.deck",
    "divergence": "comparison.kinds",
    "exact": "problem.exact",
    "files": "formats.files",
    "formats.cards": "formats.decks.strict",
    "formats.decimal_marks": "_retired.decimal_marks",
    "formats.delimited": "formats.spreadsheets.tables.delimited",
    "formats.document": "formats.documents.problems",
    "formats.headers": "_retired.headers",
    "formats.layout": "_retired.layout",
    "formats.shapes": "formats.documents.shapes",
    "formats.table": "formats.spreadsheets.tables.survey",
    "formats.totals": "_retired.totals",
    "formats.trees": "formats.documents.trees",
    "formats.typed_deck": "formats.decks.typed",
    "formats.workbook": (
        "formats.spreadsheets.workbooks.reading formats.spreadsheets.workbooks.writing "
        "formats.spreadsheets.workbooks.grid"
    ),
    "legacy_run": "original.run Cell=TraceCell",
    "model": "original.model",
    "model.arithmetic": "original.model.arithmetic",
    "model.backward": "original.model.backward",
    "model.first_stage": "original.model.first_stage",
    "model.forward": "original.model.forward",
    "model.later_stage": "original.model.later_stage",
    "model.limits": "original.model.limits",
    "model.loading": "original.model.loading",
    "model.runner": "original.model.runner",
    "model.steps": "original.model.steps",
    "printout": "harness.pages.printout harness.pages.check harness.pages.page",
    "record": "harness.record",
    "repairs": "original.quirks",
    "reports.audit_view": "reports.views.audit",
    "reports.baseline_view": "reports.views.baseline",
    "reports.campaign_view": "reports.views.campaign",
    "reports.catalogue_view": "reports.views.catalogue",
    "reports.charts": "reports.views.charts",
    "reports.comparison_view": (
        "reports.views.comparison reports.views.batch reports.views.allocations"
    ),
    "reports.document": "reports.report",
    "reports.markdown": "reports.renderers.markdown",
    "reports.printout_view": "reports.views.printout",
    "reports.rendering": "reports.renderers.rendering",
    "reports.run_view": "reports.views.run",
    "reports.solution_view": "reports.views.solution reports.views.allocations",
    "reports.sweep_view": "reports.views.sweep",
    "reports.terminal": "reports.renderers.terminal",
    "reports.webpage": "reports.renderers.webpage",
    "reports.wording": "reports.views.wording reports.views.drawing",
    "serialise": "formats.serialise",
    "shrinking": "comparison.shrinking",
    "solvers.frontier": "_retired.frontier",
    "solvers.highs": "solvers.ilp_search Model=IntegerProgram",
    "story": "comparison.story",
    "sweep": "harness.sweep",
}


class _OldPaths:
    """Both the finder and the loader."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, _, old = name.partition(".")
        if package != "sofa" or old not in MOVED:
            return None
        is_package = any(other.startswith(f"{old}.") for other in MOVED)
        return ModuleSpec(name, self, is_package=is_package)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        words = MOVED[module.__name__.partition(".")[2]].split()
        homes = [import_module(f"sofa.{word}") for word in words if "=" not in word]
        if len(homes) == 1 and not hasattr(module, "__path__"):
            # The very same module, so that a setting changed through either path takes effect.
            sys.modules[module.__name__] = homes[0]
            module = homes[0]
        else:
            for home in homes:
                vars(module).update(pair for pair in vars(home).items() if pair[0][:2] != "__")
        for old_name, new_name in (word.split("=") for word in words if "=" in word):
            setattr(module, old_name, getattr(module, new_name))


def install() -> None:
    sys.meta_path.insert(0, _OldPaths())
