"""The web pages at three widths, in both colour schemes, and on paper."""

import io
import re
import unicodedata
from collections import Counter

import pytest
from axe_playwright_python.sync_playwright import Axe
from click.testing import CliRunner
from pypdf import PdfReader

from benchmarks.instances import instance
from sofa import District, Plan, Problem, record_baseline
from sofa.cli import main
from sofa.formats.writing import write_problem
from tests.browser import needs_chromium, new_tab
from tests.recordings import EXAMPLE, ROOT

pytestmark = needs_chromium
LINES = {
    "solve": "solve {named} --top 3",
    "compare": "compare {named} {example} --unit finest --shrink",
    "one": "compare {example}",
    "sweep": "sweep {example}",
    "narrow": "sweep {example} --from 52000000 --to 52000009 --step 1",
    "passed": "baseline check {folder}/passed.yaml",
    "failed": "baseline check {folder}/failed.yaml",
    "verify": "verify --expect 1981 --deck {example} -- cat {folder}/page",
}
COMMITTED = {
    "audit": "audit/report.html",
    "explorer": "audit/explore.html",
    "campaign": "campaign/report.html",
    "archive": "archive/report/report.html",
}
SHORT_PAGES = ("one", "failed", "explorer")
# The smallest type on the page, in pixels as it is drawn. A chart's text is scaled with it.
SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll("p, li, td, th, pre, svg text")]
    .filter(each => each.textContent.trim() && each.getClientRects().length)
    .map(each => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM
        ? Math.hypot(each.getScreenCTM().a, each.getScreenCTM().b) : 1)))"""
BROKEN_LINKS = """() => [...document.querySelectorAll("a[href^='#']")]
    .map(link => decodeURIComponent(link.hash.slice(1)))
    .filter(id => !document.getElementById(id))"""
# How light the page is, and how light the text of its charts, from 0 to 255.
LIGHTNESS = r"""() =>
    [[document.body, "backgroundColor"], [document.querySelector("svg text"), "fill"]]
    .map(([each, property]) => each && +getComputedStyle(each)[property].match(/\d+/)[0])"""
# How far any part of the page reaches past the right edge, scrolled boxes included.
OVERFLOW = """() => Math.max(...[...document.querySelectorAll("html, div.scroll:has(table)")]
    .map(box => box.scrollWidth - box.clientWidth))"""
# The texts of charts that reach out of their frames.
CUT_LABELS = """() => [...document.querySelectorAll("figure text")].filter(text => {
    const [box, frame] = [text, text.ownerSVGElement].map(each => each.getBoundingClientRect());
    return box.left < frame.left - 2 || box.right > frame.right + 2;
}).map(text => text.textContent)"""
# The texts of charts that lie on top of another. Slanted ones have boxes that say nothing.
OVERLAPS = """() => [...document.querySelectorAll("figure:not(.wide) svg")].flatMap(chart => {
    const texts = [...chart.querySelectorAll("text")];
    const boxes = texts.map(text => text.getBoundingClientRect());
    const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
        && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > a.height / 3;
    return texts.filter((_, at) => boxes.slice(0, at).some(box => meet(box, boxes[at])));
}).map(text => text.textContent)"""
# The figures in table cells that run over two lines.
SPLIT_FIGURES = r"""() => [...document.querySelectorAll("td")].flatMap(cell =>
    cell.children.length ? [] :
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
            ("東京" * 40, "W" * 60, f"<b>Corpus Christi and the Coastal Bend {n}</b>")[min(n, 2)],
            [Plan(p.cost, p.benefit, "<script>Full-depth reclamation</script>") for p in d.plans],
        )
        for n, d in enumerate(plain.districts)
    ]
    named = directory / "named.yaml"
    named.write_bytes(write_problem(Problem(plain.budget * 2, districts), "yaml", []))
    found = {name: ROOT / "reports" / path for name, path in COMMITTED.items()}
    (directory / "page").write_text(
        CliRunner().invoke(main, ["run", str(EXAMPLE), "--repair=all"]).stdout
    )
    for name, budget in (("passed", "52000000"), ("failed", "51000000")):
        deck = directory / f"{name}.deck"
        deck.write_text(EXAMPLE.read_text())
        record_baseline(directory / f"{name}.yaml", [deck])
        deck.write_text(EXAMPLE.read_text().replace("52000000", budget))
    for name, line in LINES.items():
        words = [
            word.format(named=named, example=EXAMPLE, folder=directory) for word in line.split()
        ]
        found[name] = directory / f"{name}.html"
        words.insert(2 if words[0] == "baseline" else 1, "--format=html")
        found[name].write_bytes(CliRunner().invoke(main, words).stdout_bytes)
    return found


@pytest.mark.slow
def test_every_kind_of_page(pages):
    """One test, so that one browser serves."""
    with new_tab() as tab:
        requests = set()
        tab.on("request", lambda request: requests.add(request.url))
        for name, path in pages.items():
            tab.goto(path.as_uri())
            if name == "explorer":
                tab.wait_for_selector("body[aria-busy=false]")
            assert tab.locator("script:not([type]), b, i").count() == 0
            assert tab.evaluate(BROKEN_LINKS) == [], name
            for scheme in ("light", "dark"):
                check_on_screen(tab, name, scheme)
            if name != "explorer":
                check_on_paper(tab, name)
        assert requests == {path.as_uri() for path in pages.values()}
        check_what_each_page_is_for(tab, pages)


def check_on_screen(tab, name, scheme):
    tab.emulate_media(media="screen", color_scheme=scheme)
    for width in (640, 1280, 390):
        tab.set_viewport_size({"width": width, "height": 800})
        where = name, scheme, width
        assert tab.evaluate("document.documentElement.scrollWidth") <= width, where
        assert name == "explorer" or tab.evaluate(OVERFLOW) == 0, where
        assert tab.locator(".finding p").first.bounding_box()["y"] < 200, where
        assert tab.evaluate(SMALLEST_TEXT) >= 10, where
    assert tab.evaluate(CUT_LABELS) == tab.evaluate(OVERLAPS) == [], name
    paper, chart_text = tab.evaluate(LIGHTNESS)
    assert (paper < 100) == (scheme == "dark"), name
    assert chart_text is None or abs(paper - chart_text) > 120, (name, scheme)
    # Contrast is slow to measure, so it is left to the short pages, which have every style.
    if name in SHORT_PAGES:
        options = {"runOnly": ["color-contrast"]} if scheme == "dark" else {}
    elif scheme == "light":
        options = {"rules": {"color-contrast": {"enabled": False}}}
    else:
        return
    found = Axe().run(tab, options={"resultTypes": ["violations"], **options})
    assert found.violations_count == 0, (name, scheme, found.generate_report()[:1500])


def check_on_paper(tab, name):
    tab.emulate_media(media="print", color_scheme="dark")
    tab.set_viewport_size({"width": 680, "height": 800})  # A4 within its margins
    assert tab.evaluate(OVERFLOW) == 0, name
    assert tab.evaluate(SPLIT_FIGURES) == [], name
    paper, chart_text = tab.evaluate(LIGHTNESS)
    assert paper > 200 > (chart_text or 0), name


def check_what_each_page_is_for(tab, pages):
    tab.emulate_media(media="screen", color_scheme="light")

    def opening(name):
        tab.goto(pages[name].as_uri())
        return tab.inner_text(".finding")

    said = opening("campaign")
    assert all(
        part in said for part in ("goes wrong on", "loses", "commonest cause", "undefined if")
    )
    tab.locator(".finding a").first.click()
    section = tab.locator("section:has(:target)")
    assert section.inner_text().startswith("decision-overwrite")
    assert section.locator("pre").inner_text().startswith("A ")
    tab.goto((ROOT / "reports/exhaustive/3x2/report.html").as_uri())
    assert not re.search(r"\b1e\d", tab.text_content("main"))
    assert "3 budgets from $46,000,000 to $48,000,000" in opening("sweep")
    assert tab.locator("nav a").count() >= 4

    looks = set()
    for name in ("passed", "failed"):
        opening(name)
        assert tab.inner_text(".badge").lower().startswith(name)
        assert "_" not in " ".join(tab.locator("li").all_inner_texts())
        looks.add(tab.locator(".finding").evaluate("box => getComputedStyle(box).backgroundColor"))
    assert len(looks) == 2

    opening("audit")
    tab.set_viewport_size({"width": 390, "height": 800})
    assert tab.locator("nav summary").bounding_box()["y"] < 750
    assert "gradient" in tab.locator("pre").first.evaluate("e => getComputedStyle(e).background")
    tab.set_viewport_size({"width": 680, "height": 800})
    tab.get_by_role("link", name="claim 23", exact=True).click()
    assert tab.inner_text(":target").startswith("23. ")
    tab.emulate_media(media="print")
    assert_printed_whole(tab, "Letter")  # A4 is taller, and its width was checked above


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
    facts = "roadbudget", "0.73%", "D[I,K]=J", "onedigit", "16.5%", "16.872", "17.500", "Source:"
    assert [fact for fact in facts if fact not in sheets[0]] == []
    assert sheets[1].startswith("Contents")
    assert sum("VerdictFindingPublished" in sheet for sheet in sheets) > 1
