"""The manual's examples are run, and its links followed."""

import doctest
import re
import shutil
from pathlib import Path

import pytest
from hypothesis import Phase, settings

from sofa.reports.views.catalogue import by_nature
from sofa.reports.views.wording import UNDEFINED
from tests.manual import blocks
from tests.problems import parsed
from tests.recordings import EXAMPLE, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")), ROOT / "CONTRIBUTING.md"]
PAGES += sorted((ROOT / "sofa").rglob("README.md"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "folder"),
    [
        ("README.md", "."),
        ("docs/tour.md", "."),
        ("docs/audit.md", "."),
        ("docs/discrepancies.md", "reports/archive"),
    ],
)
def test_the_commands_print_what_the_page_shows(sofa, page, folder, tmp_path, monkeypatch):
    """In a console block, `...` stands for any lines."""
    for name in ("docs", "reports/archive"):
        shutil.copytree(ROOT / name, tmp_path / name)
    monkeypatch.chdir(tmp_path / folder)
    steps = re.split(r"(?m)^\$ (?=sofa)", "".join(blocks(ROOT / page, "console")))[1:]
    assert len(steps) > 2
    for step in steps:
        command, _, shown = step.partition("\n")
        line, _, file = command.removeprefix("sofa ").partition(" > ")
        printed = sofa(line, status=int(line.startswith("compare"))).stdout
        if file:
            Path(file).write_text(printed)
        assert doctest.OutputChecker().check_output(shown or "...", printed, doctest.ELLIPSIS)


@pytest.mark.slow
@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "pycon")], ids=lambda p: p.name)
def test_the_python_examples_print_what_they_show(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    source = "".join(blocks(page, "pycon"))
    (tmp_path / "example.deck").write_text(EXAMPLE.read_text())
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(source, {}, page.name, None, 0)
    )
    assert results.attempted > 3
    assert not results.failed


@pytest.mark.slow
def test_the_property_test_in_the_manual_finds_its_bug_on_a_small_problem():
    (source,) = blocks(ROOT / "docs" / "library.md", "python")
    names = {}
    exec(source, names)
    without_explaining = settings(phases=[Phase.generate, Phase.shrink])
    with pytest.raises(AssertionError) as failure:
        without_explaining(names["test_my_allocator"])()
    shown = "".join(failure.value.__notes__)
    assert (shown.count("District("), shown.count("Plan(")) == (2, 4)


def test_the_readmes_excerpts_are_the_sources():
    def statements(text):
        return [line.split("#")[0].strip() for line in text.splitlines()]

    sources = ROOT / "emulator" / "program.py", ROOT / "sofa" / "solvers" / "textbook.py"
    for excerpt, source in zip(blocks(PAGES[0], "python"), sources, strict=True):
        remaining = iter(statements(source.read_text()))
        assert all(statement in remaining for statement in statements(excerpt))


def test_the_documented_problem_file_reads():
    assert parsed(blocks(ROOT / "docs" / "formats.md", "yaml")[0]).districts[0].name == "Austin"


def test_links_lead_to_a_heading_that_is_there():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([^)#]*)#([^)]+)\)", page.read_text()):
            headings = re.findall(r"(?m)^#+ (.*)", (page.parent / (name or page.name)).read_text())
            anchors = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert anchor in anchors, (page.name, name)


def test_links_lead_somewhere():
    links = [
        (page, link) for page in PAGES for link in re.findall(r"\]\(([^)#]+)", page.read_text())
    ]
    assert links
    assert [to for page, to in links if "://" not in to and not (page.parent / to).exists()] == []


@pytest.mark.parametrize("page", ["README.md", "docs/glossary.md"])
def test_the_quirks_are_counted_as_the_catalogue_has_them(page):
    in_figures = (ROOT / page).read_text().replace("six ", "6 ").replace("four ", "4 ")
    assert by_nature() in in_figures


@pytest.mark.parametrize("page", ["README.md", "docs/glossary.md", "docs/fidelity.md"])
def test_undefined_has_one_meaning(page):
    meaning = UNDEFINED.partition(" if it ")[2].partition(".")[0]
    assert meaning in (ROOT / page).read_text()
