"""The HTML reports on a desktop, on a phone and on paper."""

import io
import unicodedata
from collections import Counter

import pytest
from click.testing import CliRunner
from pypdf import PdfReader

from benchmarks.instances import instance
from sofa import District, Plan, Problem
from sofa.cli import main
from sofa.formats.writing import write_problem
from tests.browser import needs_chromium, new_tab
from tests.recordings import EXAMPLE, ROOT

pytestmark = needs_chromium
LINES = {
    "solve": "solve {named} --top 3",
    "compare": "compare {named} {example} --unit finest --shrink",
    "sweep": "sweep {named} --from 1e8 --to 2e8 --step 2e7",
}
# How far any part of the page reaches past the right edge, scrolled boxes included.
OVERFLOW = """() => Math.max(...[...document.querySelectorAll("html, .scroll, pre")]
    .map(box => box.scrollWidth - box.clientWidth))"""
# The figures in table cells that run over two lines.
SPLIT_FIGURES = r"""() => [...document.querySelectorAll("td")].flatMap(cell =>
    [...cell.textContent.matchAll(/\d[\d,.e+]*\d/g)].filter(figure => {
        const range = new Range();
        range.setStart(cell.firstChild, figure.index);
        range.setEnd(cell.firstChild, figure.index + figure[0].length);
        return range.getClientRects().length > 1;
    }).map(String))"""


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    directory = tmp_path_factory.mktemp("pages")
    plain = instance("dollars", 6, 4, seed=2)
    districts = [
        District(
            f"<b>Corpus Christi and the Coastal Bend {n}</b>" if n else "東京" * 40,
            [Plan(p.cost, p.benefit, "<script>Full-depth reclamation</script>") for p in d.plans],
        )
        for n, d in enumerate(plain.districts)
    ]
    named = directory / "named.yaml"
    named.write_bytes(write_problem(Problem(plain.budget * 2, districts), "yaml", []))
    found = {name: ROOT / "reports" / name / "report.html" for name in ("audit", "campaign")}
    for name, line in LINES.items():
        words = [word.format(named=named, example=EXAMPLE) for word in line.split()]
        found[name] = directory / f"{name}.html"
        found[name].write_bytes(CliRunner().invoke(main, [*words, "--format", "html"]).stdout_bytes)
    return found


@pytest.fixture
def tab():
    with new_tab() as page:
        yield page


def test_on_a_desktop_on_a_phone_and_on_paper(tab, pages):
    """One test, so that one browser serves."""
    requests = set()
    tab.on("request", lambda request: requests.add(request.url))
    for name, path in pages.items():
        tab.emulate_media(media="screen")
        tab.goto(path.as_uri())
        assert tab.locator("script, b, i").count() == 0
        for width in (390, 1280):
            tab.set_viewport_size({"width": width, "height": 800})
            assert tab.evaluate(OVERFLOW) == 0, name
            assert tab.locator(".finding p").first.bounding_box()["y"] < 200
            assert tab.locator("figure svg").first.bounding_box()["width"] > 300
        tab.emulate_media(media="print")
        tab.set_viewport_size({"width": 680, "height": 800})  # A4 within its margins
        assert tab.evaluate(OVERFLOW) == 0, name
        assert tab.evaluate(SPLIT_FIGURES) == [], name
    assert requests == {path.as_uri() for path in pages.values()}

    tab.emulate_media(media="print")
    tab.goto(pages["audit"].as_uri())
    for paper in ("Letter", "A4"):
        assert_printed_whole(tab, paper)


def assert_printed_whole(tab, paper):
    def squeezed(text):
        return "".join(unicodedata.normalize("NFKC", text).split())

    sheets = [
        squeezed(p.extract_text()) for p in PdfReader(io.BytesIO(tab.pdf(format=paper))).pages
    ]
    printed = "".join(sheets)
    cells = Counter(filter(None, map(squeezed, tab.locator("td, th").all_inner_texts())))
    assert len(cells) > 200
    assert [cell for cell, count in cells.items() if printed.count(cell) < count] == []
    assert squeezed(EXAMPLE.read_text()) in printed
    facts = "0.73%", "itslastplan", "66.222", "16.872", "17.500", "Finding4", "amended", "silent"
    assert all(fact in sheets[0] for fact in facts)
    assert sheets[1].startswith("The1981runbeside")
    assert sum("VerdictFindingPublished" in sheet for sheet in sheets) > 1
