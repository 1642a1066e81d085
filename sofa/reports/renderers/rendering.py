"""One report in each format."""

from sofa.formats.serialise import for_excel, to_csv, to_json, to_yaml
from sofa.reports.report import Chart, Report


def render(report: Report, kind: str) -> str:
    if kind == "json":
        return to_json(report.stamped_data())
    if kind == "yaml":
        return to_yaml(report.stamped_data())
    if kind == "csv":
        return to_csv(report.rows)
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
