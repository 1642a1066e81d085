"""`sofa explore`, with what a real browser shows held to the emulator's figures."""

import json
import re
from decimal import Decimal

import pytest

import sofa
from sofa import District, Problem
from sofa.harness import exploration
from sofa.harness.campaign.profiles import generate
from sofa.harness.catalogue import load_catalogue
from sofa.original.quirks import Quirk
from sofa.reports.explorer import page as explorer
from sofa.reports.explorer.page import explorer_page
from tests.browser import needs_chromium, new_tab
from tests.problems import PUBLISHED, problem_of

HOSTILE = '</script><img src=x onerror="document.title=1"><!--'


def data_of(page):
    return json.loads(re.search(r'id="data">(.*?)</script>', page)[1])


@pytest.mark.slow
def test_the_default_is_the_published_deck_in_one_small_file(sofa, shared_audit, tmp_path):
    assert "0.628 is lost" in sofa("explore").stdout
    page = (tmp_path / "explore.html").read_text()
    assert len(page) < 2_000_000
    assert not re.search(r"https?:|\bsrc=", page)
    sofa("audit --out audit")
    assert (tmp_path / "audit" / "explore.html").read_text() == page
    assert '<a href="explore.html">' in (tmp_path / "audit" / "report.html").read_text()


def test_it_takes_the_reading_options_and_spares_its_input(sofa, tmp_path):
    assert "agree" in sofa("explore example.deck --budget 46M --out a.html").stdout
    assert (
        "sofa explore example.deck --budget"
        in sofa("compare example.deck --budget 51M", status=1).stdout
    )
    assert "an input file" in sofa("explore example.deck --out example.deck", status=2).stderr


def test_a_problem_that_cannot_be_loaded_gets_a_plain_message():
    page = explorer_page(sofa.compare(problem_of(400, *[[(1, 1)]] * 254)), "counties")
    assert "it holds 30 districts, and this problem has 254" in page
    assert "<script" not in page


@pytest.mark.parametrize(
    ("module", "limit"), [(exploration, "MOST_TRIPS_IN_A_RUN"), (explorer, "MOST_STORED")]
)
def test_tables_that_are_too_large_leave_the_allocation(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 100)
    data = data_of(explorer_page(sofa.compare(PUBLISHED), "x"))
    assert [(v["tables"], v["loss"]) for v in data["variants"].values()] == [
        (None, "0.628"),
        (None, "0.000"),
    ]
    assert data["stored"] == []


@pytest.mark.parametrize("profile", ["non-monotone", "unsorted", "thirty-plans", "loose-bounds"])
def test_each_wrong_f_has_its_reason(profile):
    explained = 0
    for index in range(4):
        comparison = sofa.compare(generate(profile, 5, index, districts=3))
        tables = next(exploration.variants(comparison)).tables
        for place in (at for at, fault in tables.faults.items() if fault == "F"):
            assert any(quirk in tables.reasons[place] for quirk in Quirk)
            explained += 1
    assert explained


@pytest.mark.slow
@needs_chromium
def test_in_a_browser(tmp_path):
    """One test, so that one browser serves."""
    with new_tab() as tab:
        mishaps = []
        tab.on("pageerror", mishaps.append)
        tab.on("request", lambda sent: sent.url.startswith("http") and mishaps.append(sent.url))

        def show(problem):
            path = tmp_path / f"{len(list(tmp_path.iterdir()))}.html"
            path.write_text(explorer_page(sofa.compare(problem), HOSTILE), encoding="utf-8")
            tab.goto(path.as_uri())
            settled(tab)

        show(PUBLISHED)
        check_it_opens_on_the_wrong_turn(tab)
        check_stepping(tab)
        check_every_cell(tab, [])
        tick_where_it_stays(tab, "decision-overwrite")
        assert tab.locator(".patch").is_visible()
        assert (tab.inner_text("#loss"), tab.inner_text("#story")) == ("0.000", "")
        assert column(tab, "#allocation", 2)[:5] == ["1", "4", "2", "3", "15"]
        check_every_cell(tab, ["decision-overwrite"])

        check_the_address(tab)

        for entry in load_catalogue():
            problem = entry.demonstrate().comparison.problem
            show(problem)
            check_what_is_said_at_each_step(tab, problem)
        show(off_unit := generate("off-unit", 1, 8))
        check_what_is_said_at_each_step(tab, off_unit, most_repairs=0)

        show(PUBLISHED.with_budget(40_000_000))
        check_an_undefined_run(tab)

        show(generate("realistic", 1, 0))
        check_a_forgotten_sum(tab)

        renamed = [District(f"{HOSTILE}{n}", d.plans) for n, d in enumerate(PUBLISHED.districts)]
        tab.set_viewport_size({"width": 360, "height": 700})
        show(Problem(PUBLISHED.budget, renamed))
        assert f"district {HOSTILE}3" in tab.inner_text("#cell-title")
        assert tab.locator("img").count() == 0
        assert tab.evaluate("document.documentElement.scrollWidth") <= 360
        for table, number in (("#plans", 2), ("#allocation", 3), ("#allocation", 6)):
            assert tab.locator(f"{table} td:nth-child({number})").first.bounding_box()["width"] > 50
        chosen = tab.locator("#close-up tr:has([aria-selected=true]) td")
        assert [each.get_attribute("aria-selected") for each in chosen.all()][:2] == [
            "false",
            "true",
        ]
        assert chosen.count() >= 3
        assert mishaps == []


def settled(tab):
    tab.evaluate(  # wait_for_selector looks less and less often, which adds up
        """async () => {
            while (document.body.ariaBusy !== "false") await new Promise(go => setTimeout(go, 2));
        }"""
    )


def tick_where_it_stays(tab, cause):
    box = tab.get_by_label(cause)
    box.scroll_into_view_if_needed()
    before = box.bounding_box()
    box.check()
    settled(tab)
    assert box.bounding_box() == before


def check_the_address(tab):
    tab.click("#close-up [data-state]:not([aria-selected=true])")
    tab.click("#first")
    tab.click("#next")
    shown = tab.inner_text("#stepper"), tab.inner_text("#repaired")
    where = tab.locator("#step").bounding_box()
    tab.reload()
    settled(tab)
    assert tab.locator("#step").bounding_box() == where
    assert (tab.inner_text("#stepper"), tab.inner_text("#repaired")) == shown
    is_left_to_the_browser = """(cell, altKey) => cell.dispatchEvent(
        new KeyboardEvent("keydown", {key: "ArrowLeft", altKey, bubbles: true, cancelable: true})
    )"""
    chosen = tab.locator("#close-up [aria-selected=true]")
    assert [chosen.evaluate(is_left_to_the_browser, alt) for alt in (True, False)] == [True, False]
    tab.evaluate("location.hash = 'repairs=nonsense&stage=99&step=x'")
    tab.wait_for_selector("#repaired", state="hidden")
    settled(tab)
    assert tab.inner_text("#cell-title").startswith("Stage 4 (district 4), state 29")


TICK = """(repairs) => {
    for (const box of document.querySelectorAll(".cause input")) {
        box.checked = repairs.includes(box.value);
    }
    document.dispatchEvent(new Event("change"));
}"""
READ_EVERY_STEP = """() => {
    const text = (id) => document.getElementById(id).firstChild?.textContent ?? "";
    const chosen = () => document.querySelector("#close-up [aria-selected=true]");
    const moves = (key) => {
        const before = JSON.stringify({...chosen().dataset});
        chosen().dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
        return JSON.stringify({...chosen().dataset}) !== before;
    };
    const press = (id) => document.getElementById(id).dispatchEvent(new Event("click"));
    const cells = [];
    if (document.getElementById("tables").hidden) return cells;
    while (moves("ArrowUp"));
    do {
        moves("Home");
        do {
            press("first");
            const steps = [text("step")];
            while (document.getElementById("next").ariaDisabled === "false") {
                press("next");
                steps.push(text("step"));
            }
            const {stage, state} = chosen().dataset;
            cells.push([+stage, +state, text("cell-summary"), steps]);
        } while (moves("ArrowRight"));
    } while (moves("ArrowDown"));
    return cells;
}"""


def check_what_is_said_at_each_step(tab, problem, most_repairs=99):
    """Against the model's run, which shares no code with the recording that the page shows."""
    for repairs in exploration.choices_of_repairs(sofa.compare(problem)):
        if len(repairs) > most_repairs:
            continue
        tab.evaluate(TICK, list(repairs))
        settled(tab)
        run = sofa.run(problem, repairs, trace=True)
        right = {(cell.stage, cell.state): cell for cell in run.trace.cells}
        cells = tab.evaluate(READ_EVERY_STEP)
        assert cells or run.status == "infeasible"
        is_right = not sofa.compare(problem, repairs=repairs).diverges
        for stage, state, summary, steps in cells:
            if cell := right.get((stage, state)):
                plan = f"plan {cell.decision}" if cell.decision > 0 else "no plan"
                assert f"D holds {plan}." in summary
                assert plan in [step for step in steps if step.startswith("D ")][-1]
            if is_right and "optimum gives" in summary:
                assert "impossible" not in summary
            if "F is still INFN" in summary and "The sum is" in " ".join(steps[-2:]):
                assert (
                    "With every statement repaired, F is another" in summary or "built" in summary
                )
            for step in (step for step in steps if step.startswith("Plan ")):
                check_a_sum(step, state, run.trace.dollars_per_state)


def check_a_sum(sentences, state, dollars_per_state):
    def last(pattern):
        return Decimal(re.sub("[$,]", "", re.findall(pattern, sentences)[-1]))

    cost = last(r"(?:costs|counts that as) (\S+)\.")
    assert last(r"leaves state (\S+)") == state - cost / dollars_per_state, sentences
    if "never written" not in sentences and "precision" not in sentences:
        benefit, before = last(r"(?:benefit is|holds that as) (\S+)\."), last(r"Their F is (\S+)\.")
        assert benefit + before == last(r"The sum is (\S+)\.$"), sentences


def column(tab, table, number):
    return tab.locator(f"{table} tbody td:nth-child({number})").all_inner_texts()


def lit(tab):
    return " ".join(tab.inner_text("#source [aria-current]").split())


def check_it_opens_on_the_wrong_turn(tab):
    story = sofa.compare(PUBLISHED).story
    assert "finds that plan 3 is best, but writes down plan 7" in tab.inner_text("#story")
    assert tab.inner_text("#cell-title").startswith("Stage 4 (district 4), state 29")
    assert column(tab, "#plans", 5) == [attempt.sum for attempt in story.tried]
    assert column(tab, "#plans", 6) == ["", "", "won F, best sum", "", "", "", "left in D"]
    assert (lit(tab), tab.inner_text("#loss")) == ("1600 D[I, K] = J", "0.628")
    assert tab.inner_text("#step-count") == "step 13 of 19"
    assert not tab.locator(".patch").is_visible()


def check_stepping(tab):
    tab.click("#first")
    labels = []
    for _ in range(5):
        labels.append(lit(tab).split()[0])
        tab.click("#next")
    assert labels == ["1300+5", "1300+6", "1400+4", "1400+6", "1600"]
    tab.click("#close-up [data-stage='3'][data-state='28']")
    tab.keyboard.press("ArrowRight")
    tab.keyboard.press("ArrowUp")
    assert tab.inner_text("#cell-title").startswith("Stage 2 (district 2), state 29")
    tab.locator("#map").scroll_into_view_if_needed()
    dot = tab.locator("#map circle").last.bounding_box()
    tab.mouse.click(dot["x"] + dot["width"] / 2, dot["y"] + dot["height"] / 2)
    assert tab.inner_text("#cell-title").startswith("Stage 1 (district 1), state 4")


WALK_THE_TABLES = """() => {
    const chosen = () => document.querySelector("#close-up [aria-selected=true]");
    const moves = (key) => {
        const before = JSON.stringify({...chosen().dataset});
        chosen().dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
        return JSON.stringify({...chosen().dataset}) !== before;
    };
    const seen = [];
    while (moves("ArrowUp"));
    do {
        moves("Home");
        do seen.push([...chosen().children].map(line => line.textContent).join(" "));
        while (moves("ArrowRight"));
    } while (moves("ArrowDown"));
    return seen;
}"""


def check_every_cell(tab, repairs):
    cells = sofa.run(PUBLISHED, repairs, trace=True).trace.cells
    right = sofa.run(PUBLISHED, ["decision-overwrite"], trace=True).trace.cells
    shown = tab.evaluate(WALK_THE_TABLES)
    figures = [re.findall(r"[\d.]+", text) for text in shown]
    assert figures == [[str(cell.decision), cell.value] for cell in cells]
    wrong = [ours.decision != best.decision for ours, best in zip(cells, right, strict=True)]
    assert ["✗" in text for text in shown] == wrong


def check_an_undefined_run(tab):
    comparison = sofa.compare(PUBLISHED.with_budget(40_000_000))
    assert lit(tab).startswith(comparison.legacy.stop.label)
    assert str(comparison.legacy.stop) in tab.inner_text("#step")
    for cause in comparison.causes:
        tab.get_by_label(cause).check()
    settled(tab)
    assert tab.inner_text("#loss") == "0.000"


def check_a_forgotten_sum(tab):
    assert "reset before each plan" in tab.inner_text("#cell-summary")
    marks = column(tab, "#plans", 6)
    assert tab.inner_text("#step").startswith("F is set to INFN")
    assert tab.inner_text("#plans [aria-current] td:first-child") == "3"
    assert (marks[1], marks[12]) == ("best sum", "left in F, left in D")


def test_the_story_blames_no_cell_that_the_run_never_read():
    (entry,) = (each for each in load_catalogue() if each.name == "budget-ceiling")
    assert entry.demonstrate().comparison.story.quirks == ("budget-ceiling",)
