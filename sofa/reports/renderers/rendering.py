"""One report in each format."""

import re

from sofa.formats.serialise import for_excel, to_csv, to_json, to_yaml
from sofa.reports.report import Chart, Report, visible

_C1_CONTROLS = re.compile("[\x7f-\x9f]")  # JSON allows them as they are, and a terminal obeys them


def render(report: Report, kind: str) -> str:
    if kind == "json":
        return _C1_CONTROLS.sub(
            lambda found: f"\\u{ord(found[0]):04x}", to_json(report.stamped_data())
        )
    if kind == "yaml":
        return to_yaml(report.stamped_data())
    if kind == "csv":
        return to_csv([_harmless(cell) for cell in row] for row in report.rows)
    if kind == "junit":
        from sofa.reports.renderers.junit import to_junit

        return to_junit(report)
    if kind == "html":
        from sofa.reports.renderers.webpage import to_html

        return to_html(report, _drawn(report))
    if kind == "markdown":
        from sofa.reports.renderers.markdown import to_markdown

        return to_markdown(report, charts=False)
    from sofa.reports.renderers.terminal import to_text

    return to_text(report)


def for_notebook(report: Report) -> str:
    from sofa.reports.renderers.webpage import to_html_fragment

    return to_html_fragment(report, _drawn(report))


def _harmless(cell: object) -> object:
    """With its control characters spelt out, apart from tabs and line ends, which CSV quotes."""
    if not isinstance(cell, str) or cell.isprintable():
        return cell
    return "".join(character if character in "\t\n" else visible(character) for character in cell)


def report_files(report: Report) -> dict[str, str]:
    """What --out writes, by file name."""
    from sofa.reports.renderers.markdown import to_markdown
    from sofa.reports.renderers.webpage import to_html

    charts = _drawn(report)
    return {
        **{f"{name}.svg": svg for name, svg in charts.items()},
        "report.md": to_markdown(report, charts=True),
        "report.html": to_html(report, charts),
        **{f"report.{kind}": render(report, kind) for kind in ("json", "yaml")},
        "report.csv": for_excel(render(report, "csv")),
        **({"report.xml": render(report, "junit")} if report.checks else {}),
    }


def _drawn(report: Report) -> dict[str, str]:
    blocks = report.shown(detail=True)
    return {block.name: block.draw() for block in blocks if isinstance(block, Chart)}
