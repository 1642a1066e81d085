"""The manual's examples are run, and its links followed."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import Phase, settings

from tests.problems import parsed
from tests.recordings import EXAMPLE, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(), re.DOTALL)


@pytest.mark.skipif(os.name != "posix", reason="the examples are for a POSIX shell")
def test_the_readmes_commands_print_what_it_shows(tmp_path):
    """In a console block, `...` stands for any lines."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    steps = [
        step for block in blocks(PAGES[0], "console") for step in re.split(r"(?m)^\$ ", block)[1:]
    ]
    assert len(steps) > 5
    for step in steps:
        command, _, shown = step.partition("\n")
        result = subprocess.run(
            command,
            shell=True,
            cwd=tmp_path,
            env={**os.environ, "PATH": path},
            capture_output=True,
            text=True,
        )
        assert result.returncode in (0, 1), result.stderr
        assert doctest.OutputChecker().check_output(
            shown or "...", result.stdout, doctest.ELLIPSIS
        ), result.stdout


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
