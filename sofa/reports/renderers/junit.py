"""Reports as JUnit XML, which CI servers show as a list of tests."""

from xml.etree import ElementTree

from sofa.reports.report import Code, Report, visible


def to_junit(report: Report) -> str:
    """Some readers require times. Each is 0, so that the same result gives the same bytes."""
    checks = report.checks
    counts = {
        "tests": str(len(checks)),
        "failures": str(sum(bool(check.failure) for check in checks)),
        "errors": str(sum(bool(check.error) for check in checks)),
        "time": "0",
    }
    skipped = str(sum(bool(check.skipped) for check in checks))
    root = ElementTree.Element("testsuites", counts)  # Jenkins's schema allows no `skipped` here
    suite = ElementTree.SubElement(
        root, "testsuite", counts, name=visible(report.title), skipped=skipped
    )
    for check in checks:
        names = {"classname": visible(report.title), "name": visible(check.name)}
        case = ElementTree.SubElement(suite, "testcase", names, time="0")
        messages = {"failure": check.failure, "error": check.error, "skipped": check.skipped}
        for tag, message in messages.items():
            if message:
                element = ElementTree.SubElement(case, tag, message=visible(message))
                element.text = "\n".join(Code(check.detail).lines)
    ElementTree.SubElement(suite, "system-out").text = "\n".join(map(visible, report.opening))
    ElementTree.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ElementTree.tostring(root, "unicode")}\n'
