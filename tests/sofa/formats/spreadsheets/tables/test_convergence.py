"""The rules, tried on tables that nobody wrote by hand.

A clean table tempts every guess with its names and figures, and must read back as written with no
doubt. A disturbed one has one real flaw, and must never become another problem in silence.
"""

import csv
import io
import re
import shlex
import statistics
from dataclasses import dataclass, replace
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sofa import InputError
from tests.problems import source_of

DISTRICTS = [
    *("Dallam", "Dallas", "Hale", "Hall", "Harris", "Harrison", "Max", "Max Meadows", "Median"),
    *("Total Creek", "Thousand Oaks", "State Line", "Mean Well", "Zone A", "Zone B", "Notre Dame"),
    *("US 59", "US 59A", "Region 1", "Region 11", "Million Hills", "Count", "Source Lake"),
]
PLAIN_DISTRICTS = ["Austin", "Bryan", "Corpus Christi", "Lubbock", "Odessa", "Tyler", "Yoakum"]
LABELS = [
    *("Median", "Average", "Total", "Max", "Min", "Count", "Total replacement", "Median barrier"),
    *("Max benefit", "All", "Seal", "Overlay", "None", "2 million tons", "Note 1"),
]
REMARKS = ["Thousand Oaks Dr", "2 thousand feet", "Median", "total length 4 mi", "B", "", "I-35"]
UNUSED = ["Scope", "Max (mph)", "Min (in)", "Cost per mile", "Area (sq mi)", "Thousand feet"]
SUMMARIES = {
    "Total": sum,
    "Grand total": sum,
    "Average": statistics.mean,
    "Median": statistics.median,
    "Max": max,
    "Min": min,
    "Count": len,
}


@dataclass(frozen=True)
class Table:
    """Each row is a district, a label, a cost, a benefit and a remark."""

    rows: list
    has_labels: bool
    unused: str | None
    names_once: bool
    delimiter: str
    title: str = ""
    cost_heading: str = "Cost"
    beside: tuple = ()  # rows of cells, from the header down, beyond an empty column
    below: tuple = ()  # rows of cells, under a blank row

    def text(self):
        wanted = [True, self.has_labels, True, True, bool(self.unused)]
        lines = [["District", "Plan", self.cost_heading, "Benefit", self.unused], *self.rows]
        buffer = io.StringIO()
        writer = csv.writer(buffer, delimiter=self.delimiter)
        writer.writerows([[self.title]] if self.title else [])
        for at, (above, line) in enumerate(zip([[None], *lines], lines, strict=False)):
            name = "" if self.names_once and line[0] == above[0] else line[0]
            cells = [cell for cell, keep in zip((name, *line[1:]), wanted, strict=True) if keep]
            beside = self.beside[at] if at < len(self.beside) else ()
            writer.writerow([*cells, *(["", *beside, "", ""][:3] if self.beside else ())])
        writer.writerows([(), *self.below] if self.below else [])
        return buffer.getvalue().replace("\N{SINGLE LOW-9 QUOTATION MARK}", ",")

    def plans(self):
        found = {}
        for name, _, cost, benefit, _ in self.rows:
            found.setdefault(name, []).append((cost, benefit))
        return found

    def budget(self):
        return sum(plans[-1][0] for plans in self.plans().values())

    def with_row(self, at, row):
        return replace(self, rows=[*self.rows[:at], row, *self.rows[at:]])

    def with_cell(self, at, column, value):
        rows = [list(row) for row in self.rows]
        rows[at][column] = value
        return replace(self, rows=rows)


def read(table, budget, **options):
    source = source_of(table.text(), "x.csv", budget=budget, **options)
    plans = {d.name: [(p.cost, p.benefit) for p in d.plans] for d in source.problem.districts}
    return plans, source.origin.doubts


@st.composite
def clean_tables(draw, names=DISTRICTS):
    """No two figures are alike, so that a plan called Max or Median is truly no summary."""
    random = draw(st.randoms(use_true_random=True))
    numbering = draw(st.sampled_from(["none", "from 1", "running on", "names"]))
    costs, benefits = (random.sample(range(100_001, 999_999, 2), 40) for _ in "cb")
    rows = []
    for name in draw(st.lists(st.sampled_from(names), min_size=2, max_size=5, unique=True)):
        count = draw(st.integers(2, 5))
        plans = [(Decimal(costs.pop()), Decimal(benefits.pop()) / 100) for _ in range(count)]
        plans.sort()
        labels = random.sample(LABELS, count)
        figures = draw(st.sampled_from(["any", "do nothing", "ladder", "combined"]))
        if figures == "do nothing":
            plans[0], labels[0] = (Decimal(0), Decimal(0)), "Do nothing"
        elif figures == "ladder" and numbering != "names":
            plans = [(plans[0][0] * step, plans[0][1] * step) for step in range(1, count + 1)]
        elif figures == "combined" and numbering != "none":
            plans.append(tuple(map(sum, zip(*plans, strict=True))))
            labels.append("Rumble strips + median barrier")
        for number, (label, plan) in enumerate(zip(labels, plans, strict=True), start=1):
            label = {"none": "", "from 1": number, "running on": len(rows) + 1}.get(
                numbering, label
            )
            is_sum = figures in ("ladder", "combined")  # with the word total, that is a fair doubt
            rows.append([name, label, *plan, "" if is_sum else random.choice(REMARKS)])
    return Table(
        rows,
        has_labels=numbering != "none",
        unused=draw(st.none() | st.sampled_from(UNUSED)),
        names_once=draw(st.booleans()),
        delimiter=draw(st.sampled_from(",;\t")),
        title=draw(st.sampled_from(["", "The $52 million programme", "Thousand Oaks paving"])),
    )


@pytest.mark.slow
@settings(max_examples=3 * settings().max_examples)
@given(clean_tables())
def test_a_clean_table_reads_back_as_written_with_no_doubt(table):
    assert read(table, table.budget()) == (table.plans(), ())


def summary_of(rows, label):
    return [round(Decimal(SUMMARIES[label]([row[at] for row in rows])), 2) for at in (2, 3)]


def rows_of_a_district(draw, table):
    name = draw(st.sampled_from(list(table.plans())))
    places = [at for at, row in enumerate(table.rows) if row[0] == name]
    return name, places[0], places[-1] + 1


def summary_at_the_foot(draw, table):
    label = draw(st.sampled_from(list(SUMMARIES)))
    return table.with_row(len(table.rows), [label, "", *summary_of(table.rows, label), ""])


def total_at_the_head(draw, table):
    label = draw(st.sampled_from(["Total", "Statewide", "Texas"]))
    return table.with_row(0, [label, "", *summary_of(table.rows, "Total"), ""])


def stale_total(draw, table):
    figures = summary_of(table.rows, "Total")
    figures[draw(st.integers(0, 1))] *= 2
    return table.with_row(len(table.rows), ["Total", "", *figures, ""])


def total_with_no_label(draw, table):
    name = draw(st.sampled_from(["", "Texas", "Total programme"]))
    return table.with_row(len(table.rows), [name, "", *summary_of(table.rows, "Total"), ""])


def subtotal(draw, table):
    name, start, end = rows_of_a_district(draw, table)
    label = draw(st.sampled_from(list(SUMMARIES)))
    figures = summary_of(table.rows[start:end], label)
    in_plan_column = table.has_labels and draw(st.booleans())
    names = [name, label] if in_plan_column else [f"{name} {label.lower()}", ""]
    return table.with_row(end, [*names, *figures, ""])


def subtotal_with_no_label(draw, table):
    name, start, end = rows_of_a_district(draw, table)
    paid = sorted(row[2] for row in table.rows[start:end] if row[2])
    assume(len(paid) > 2 or (len(paid) == 2 and paid[1] != 2 * paid[0]))  # else it is a next step
    figures = summary_of(table.rows[start:end], "Total")
    return table.with_row(draw(st.sampled_from([start, end])), [name, "", *figures, ""])


def blank_figures(draw, table):
    at = draw(st.integers(0, len(table.rows) - 1))
    # A name alone, over rows that have none, is how a district's heading is written.
    assume(table.has_labels or not table.names_once)
    return table.with_cell(at, 2, "").with_cell(at, 3, "")


def one_blank_figure(draw, table):
    return table.with_cell(draw(st.integers(0, len(table.rows) - 1)), draw(st.integers(2, 3)), "")


def unquoted_comma(draw, table):
    at = draw(st.integers(0, len(table.rows) - 1))
    assume(table.delimiter == "," and table.rows[at][2])
    bare = f"{table.rows[at][2]:,}".replace(",", "\N{SINGLE LOW-9 QUOTATION MARK}")
    return table.with_cell(at, 2, bare)


def misspelt_name(draw, table):
    assume(not table.names_once)
    name, start, end = rows_of_a_district(draw, table)
    slips = [name + "*", name.upper(), name + " (cont.)", name[:2] + name[3:]]
    slips += [name[0] + name[2] + name[1] + name[3:], name + name[-1]]
    return table.with_cell(draw(st.integers(start, end - 1)), 0, draw(st.sampled_from(slips)))


def name_left_out(draw, table):
    assume(not table.names_once)
    return table.with_cell(draw(st.integers(0, len(table.rows) - 1)), 0, "")


def two_districts_of_one_name(draw, table):
    assume(table.rows[0][1] == 1 and table.rows[-1][1] < len(table.rows))
    first, second, *_ = table.plans()
    rows = [[first if row[0] == second else row[0], *row[1:4], row[0]] for row in table.rows]
    return replace(table, rows=rows, unused="Road")


def money_in_thousands(draw, table):
    rows = [[*row[:2], f"{row[2] / 1000:.4f}", *row[3:]] for row in table.rows]
    said = draw(st.sampled_from(["($000)", "(k€)", "in thousands", "(x1000)", "(Tsd. EUR)", ""]))
    if draw(st.booleans()):
        return replace(table, rows=rows, title=f"Costs {said}")
    return replace(table, rows=rows, cost_heading=f"Cost {said}")


def header_again(draw, table):
    row = ["District", "Plan", "Cost", "Benefit", table.unused]
    return table.with_row(draw(st.integers(1, len(table.rows))), row)


def footnote(draw, table):
    text = draw(st.sampled_from(["Source: the districts", "* revised", "Draft only", "Page 1"]))
    return table.with_row(len(table.rows), [text, "", "", "", ""])


def filled_down(draw, table):
    for _ in range(draw(st.integers(1, 4))):
        table = table.with_row(len(table.rows), ["", "", 0, 0, ""])
    return table


def nameless_averages(draw, table):
    row = ["", "", *summary_of(table.rows, "Average"), ""]
    if draw(st.booleans()):
        return table.with_row(len(table.rows), row)
    return replace(table, below=([*row[: 1 + table.has_labels], *row[2:4]],))


def sign_off(draw, table):
    lines = [("Prepared by", "the district engineer"), ("Date", "2026-03-01"), ("Approved:", "")]
    lines += [("Discount rate", "4%"), ("Revision", "C", "March")]
    return replace(table, below=tuple(draw(st.lists(st.sampled_from(lines), min_size=1))))


def notes_beside(draw, table):
    notes = [(), ("Notes",), ("check with finance",), ("Discount rate", "0.04"), ("Year", "2026")]
    return replace(table, beside=tuple(draw(st.lists(st.sampled_from(notes), min_size=1))))


def placeholder(draw, table):
    at, column = draw(st.integers(0, len(table.rows) - 1)), draw(st.integers(2, 3))
    return table.with_cell(at, column, draw(st.sampled_from(["TBD", "#REF!", "?"])))


OUTSIDE = [filled_down, sign_off, notes_beside]
DISTURBANCES = [
    *(*OUTSIDE, nameless_averages, placeholder),
    *(summary_at_the_foot, total_at_the_head, stale_total, total_with_no_label, subtotal),
    *(subtotal_with_no_label, blank_figures, one_blank_figure, unquoted_comma, misspelt_name),
    *(name_left_out, two_districts_of_one_name, money_in_thousands, header_again, footnote),
]


@pytest.mark.slow
@settings(max_examples=6 * settings().max_examples)
@given(clean_tables(PLAIN_DISTRICTS), st.sampled_from(DISTURBANCES), st.data())
def test_one_disturbance_never_gives_another_problem_in_silence(table, disturb, data):
    disturbed = disturb(data.draw, table)
    try:
        plans, doubts = read(disturbed, table.budget())
    except InputError as error:
        assert re.search(r"line \d", str(error)), "a refusal names the place"
    else:
        assert doubts or plans == table.plans(), disturbed.text()


@pytest.mark.slow
@given(clean_tables(), st.sampled_from(OUTSIDE), st.data())
def test_what_stands_outside_the_table_changes_nothing(table, disturb, data):
    assert read(disturb(data.draw, table), table.budget())[0] == table.plans()


def first_advice(table, budget, options):
    """The plans if the table is read, and the first option that is offered, if any."""
    try:
        plans, doubts = read(table, budget, **options)
    except InputError as error:
        offered = re.search(r"; give ((?:--[a-z-]+(?: (?:'[^']*'|\S*[=\d]\S*))? ?)+)", str(error))
        return None, offered and offered[1].rstrip(", ")
    return plans, doubts[0].settled_by if doubts else ""


def with_advice(options, advice):
    for words in advice.removeprefix("--").split(" --"):
        flag, *value = shlex.split(words)
        key = flag.replace("-", "_")
        if key in ("skip_rows", "columns", "rename"):
            options = {**options, key: [*options.get(key, []), *value]}
        else:
            options = {**options, key: value[0] if value else True}
    return options


@pytest.mark.slow
@settings(max_examples=6 * settings().max_examples)
@given(clean_tables(PLAIN_DISTRICTS), st.sampled_from(DISTURBANCES), st.data())
def test_following_the_first_advice_ends_in_the_clean_problem_or_a_refusal(table, disturb, data):
    # Two cannot be told from an innocent table: erased figures where the other districts each do
    # nothing, and a plan called Total beside another district's subtotal.
    assume(disturb is not blank_figures or sum(not row[2] for row in table.rows) == 0)
    assume(disturb is not subtotal or not any(row[1] in SUMMARIES for row in table.rows))
    disturbed, options = disturb(data.draw, table), {}
    for _ in range(8):
        plans, advice = first_advice(disturbed, table.budget(), options)
        if not advice:
            break
        options = with_advice(options, advice)
    assert not advice, f"it goes on advising {advice}\n{disturbed.text()}"
    # A doubt with no option asks for the file to be edited, and stands beside the result.
    if plans is not None and advice is not None:
        as_solved = [sorted(each) for each in plans.values()]
        clean = [sorted(each) for each in table.plans().values()]
        assert sorted(as_solved) == sorted(clean), f"{options}\n{disturbed.text()}"
