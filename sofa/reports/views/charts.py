"""Charts, as SVG that is the same byte for byte on every run."""

import io
import re
import unicodedata
import warnings
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import Any

import matplotlib as mpl
import matplotlib.style
import numpy as np
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from sofa.harness.sweep import Point
from sofa.host import borrowing_settings
from sofa.original.run import Trace
from sofa.reports.report import visible
from sofa.reports.views.wording import LEGACY_SERIES

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
OPTIMUM, LEGACY, PRINTED, MUTED = "#0072b2", "#d55e00", "#1c2127", "#e3e7eb"
PANEL, GREY = "#f3f5f8", "#a0a7b0"
# A web page adapts the colours above to a dark screen. These stand on colours that do not change.
ON_DARK, ON_LIGHT = "#fefefe", "#111111"

WIDTH = 4.4  # inches: narrow enough for the labels to stay legible on a phone
LONGEST_LABEL = 20  # in letters of the usual width

_STYLE = {
    "svg.fonttype": "none",  # text stays text, so the browser supplies any script
    "svg.hashsalt": "sofa",
    "text.parse_math": False,
    "font.size": 11,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-30, 30),  # never 1e6 in a corner
    "legend.fontsize": 10,
    "legend.columnspacing": 1,
    "grid.color": MUTED,
    "legend.frameon": False,
}


@contextmanager
def _drawing(height: float, width: float = WIDTH) -> Iterator[tuple[Any, io.StringIO]]:
    buffer = io.StringIO()
    with borrowing_settings(), mpl.style.context(["default", _STYLE]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|.* does not support .* natively")
        figure = Figure((width, height), layout="constrained")
        axes = figure.add_subplot()
        yield axes, buffer
        if axes.get_legend_handles_labels()[0]:
            figure.legend(loc="outside upper center", ncols=2)
        no_metadata = dict.fromkeys(("Date", "Creator", "Format", "Type"))
        figure.savefig(buffer, format="svg", metadata=no_metadata)


def _finished(buffer: io.StringIO) -> str:
    svg = buffer.getvalue()
    # Matplotlib numbers its groups from 1 in every chart, and several charts share one page.
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])


def _label(name: str) -> str:
    """A name that leaves room for the chart. It keeps its end, where names often differ."""
    name = visible(name)
    if sum(map(_width, name)) <= LONGEST_LABEL:
        return name
    start, end = _fitting(name, 0.6 * LONGEST_LABEL), _fitting(name[::-1], 0.3 * LONGEST_LABEL)
    return f"{start}\u2026{end[::-1]}"


def _fitting(text: str, room: float) -> str:
    return text[: bisect_right(list(accumulate(map(_width, text))), room)]


def _width(letter: str) -> float:
    if letter in "MWmw@%" or unicodedata.east_asian_width(letter) in "WF":
        return 1.8
    return 1.3 if letter.isupper() else 1


def _money_scale(largest: Decimal) -> tuple[float, str]:
    scales = ((1e9, "$ billion"), (1e6, "$ million"), (1e3, "$ thousand"))
    return next(((size, name) for size, name in scales if largest >= 2 * size), (1.0, "$"))


def allocations(names: Sequence[str], costs: Mapping[str, Sequence[Decimal]]) -> str:
    """`costs` has a series for the 1981 program, for the optimum, or for both."""
    scale, unit = _money_scale(max(abs(cost) for series in costs.values() for cost in series))
    with _drawing(1.1 + 0.23 * len(costs) * max(len(names), 2)) as (axes, buffer):
        thickness, rows = 0.8 / len(costs), np.arange(len(names))
        for index, (label, series) in enumerate(costs.items()):
            offset = (index - (len(costs) - 1) / 2) * thickness
            colour = LEGACY if label == LEGACY_SERIES else OPTIMUM
            values = [float(cost) / scale for cost in series]
            bars = axes.barh(rows + offset, values, thickness, color=colour, label=label)
            axes.bar_label(bars, fmt="{:,.4g}", padding=3, fontsize=10)
        axes.set_yticks(rows, list(map(_label, names)))
        axes.set(xlabel=f"Cost ({unit})", ylabel="District")
        axes.set_ylim(len(names) - 0.5, -0.5)
        axes.margins(x=0.14)
    return _finished(buffer)


def differences(gaps: Sequence[tuple[str, Decimal]], best: str) -> str:
    """By district, what the 1981 program gives less what `best`, such as "Optimum", does."""
    scale, unit = _money_scale(max(abs(gap) for _, gap in gaps))
    with _drawing(1.0 + 0.25 * max(len(gaps), 2)) as (axes, buffer):
        colours = [LEGACY if gap > 0 else OPTIMUM for _, gap in gaps]
        bars = axes.barh(range(len(gaps)), [float(gap) / scale for _, gap in gaps], color=colours)
        axes.bar_label(bars, fmt="{:+,.3g}", padding=3, fontsize=10)
        axes.set_yticks(range(len(gaps)), [_label(name) for name, _ in gaps])
        # Under the whole figure, since long names may leave the axes narrower than this text.
        axes.figure.supxlabel(f"1981 less the {best.lower()} ({unit})", fontsize="medium")
        axes.set(ylabel="District", ylim=(len(gaps) - 0.5, -0.5))
        axes.axvline(0, color=PRINTED, lw=0.8)
        axes.margins(x=0.22)
    return _finished(buffer)


def _floats(values: Iterable[Decimal | None]) -> list[float]:
    return [np.nan if value is None else float(value) for value in values]


def benefit_by_budget(points: Sequence[Point], step: Decimal, *, loss: bool = False) -> str:
    """The optimum; or with `loss`, the 1981 program's gap to it, which that scale would hide.

    Each budget has a dot. No line joins them, since nothing between them was tried.
    """
    scale, unit = _money_scale(max(abs(points[0].budget), abs(points[-1].budget)))
    budgets = [float(point.budget) / scale for point in points]
    values = [point.loss if loss else point.optimum for point in points]
    span, size = budgets[-1] - budgets[0], min(6, max(1.5, 200 / len(points)))
    margin = max(float(step) / scale / 2, span / 30)
    with _drawing(2.6 if loss else 3.2) as (axes, buffer):
        axes.plot(budgets, _floats(values), "o", ms=size, color=LEGACY if loss else OPTIMUM)
        if loss and None in values:
            gaps = [at for at, value in zip(budgets, values, strict=True) if value is None]
            style = {"lw": size / 2, "color": GREY, "transform": axes.get_xaxis_transform()}
            axes.vlines(gaps, 0, 1, label="No defined run, or no optimum", **style)
        axes.set(xlabel=f"Budget ({unit})", ylabel="Benefit lost" if loss else "Total benefit")
        axes.set_xlim(budgets[0] - margin, budgets[-1] + margin)
        # Budgets that are close together need long labels.
        axes.locator_params(axis="x", nbins=4 if span > budgets[-1] / 500 else 1)
        axes.grid(axis="y")
    return _finished(buffer)


def card_orders(delivered: Sequence[Decimal], published: Decimal | None, optimum: Decimal) -> str:
    """A dot for each order, from the worst to the best."""
    with _drawing(3.0) as (axes, buffer):
        ranks = range(1, len(delivered) + 1)
        axes.plot(ranks, list(map(float, delivered)), ".", color=LEGACY, ms=5)
        axes.axhline(float(optimum), color=OPTIMUM, lw=1.5, label=f"Optimum, {optimum}")
        if published is not None:
            rank = bisect_right(delivered, published)
            ring = {"mfc": "none", "mec": PRINTED, "ms": 10, "mew": 1.5}
            axes.plot(rank, float(published), "o", label=f"Published, {published}", **ring)
        axes.set(xlabel="Orders of the districts, worst to best", ylabel="Benefit delivered")
        axes.margins(y=0.1)
        axes.grid(axis="y")
    return _finished(buffer)


def losses_by_family(losses: Mapping[str, tuple[Decimal | None, Decimal | None]]) -> str:
    """For each family, the 1981 program's mean loss beside that of chance."""
    series = (-0.2, LEGACY_SERIES, LEGACY), (0.2, "Chance", GREY)
    with _drawing(1.1 + 0.46 * len(losses)) as (axes, buffer):
        rows, columns = np.arange(len(losses)), zip(*losses.values(), strict=True)
        for (offset, label, colour), column in zip(series, columns, strict=True):
            bars = axes.barh(rows + offset, _floats(column), 0.4, color=colour, label=label)
            axes.bar_label(bars, fmt="{:.1f}", padding=3, fontsize=10)
        axes.set_yticks(rows, list(losses))
        axes.set(xlabel="Mean loss (%)", ylim=(len(losses) - 0.5, -0.5))
        axes.margins(x=0.2)
    return _finished(buffer)


def counts(values: Mapping[str, int], axis_label: str) -> str:
    with _drawing(0.9 + 0.28 * max(len(values), 2)) as (axes, buffer):
        bars = axes.barh(list(values), list(values.values()), 0.7, color=LEGACY)
        axes.bar_label(bars, fmt="{:,.0f}", padding=3, fontsize=10)
        axes.set_xlabel(axis_label)
        axes.set_ylim(len(values) - 0.5, -0.5)
        axes.margins(x=0.2)
        axes.locator_params(axis="x", integer=True, nbins=3)
        axes.xaxis.set_major_formatter("{x:,.0f}")
    return _finished(buffer)


def shares(rows: Sequence[str], columns: Sequence[str], percents: Sequence[Sequence[float]]) -> str:
    """A grid of percentages, darker where they are larger."""
    with _drawing(1.6 + 0.29 * len(rows), width=8) as (axes, buffer):
        grid = np.array(percents)
        masked = np.ma.masked_equal(grid, 0)
        colours = mpl.colormaps["Oranges"].with_extremes(bad=PANEL)
        axes.pcolormesh(masked, cmap=colours, vmin=-10, vmax=100, edgecolors="white", lw=1)
        for row, column in zip(*grid.nonzero(), strict=True):
            percent = grid[row, column]
            text = "<1" if percent < 1 else f"{percent:.0f}"
            style = {"color": ON_DARK if percent > 70 else ON_LIGHT, "fontsize": 10}
            axes.text(column + 0.5, row + 0.5, text, ha="center", va="center", **style)
        slant = {"rotation": 40, "ha": "right", "rotation_mode": "anchor"}
        axes.set_xticks(np.arange(len(columns)) + 0.5, columns, **slant)
        axes.set_yticks(np.arange(len(rows)) + 0.5, rows)
        axes.invert_yaxis()
    return _finished(buffer)


def decisions(held: Trace, earned: Trace) -> str:
    """The D table with a column for each stage. `earned` has the plans that earned F."""
    right = {(cell.stage, cell.state): cell.decision for cell in earned.cells}
    stages, states = ({place[at] for place in right} for at in (0, 1))
    with _drawing(1.5 + 0.17 * (max(states) - min(states) + 1)) as (axes, buffer):
        label = "Wrong plan (right one)"
        for cell in held.cells:
            best = right.get((cell.stage, cell.state), cell.decision)
            box = Rectangle((cell.stage - 0.36, cell.state - 0.44), 0.72, 0.88, color=PANEL, lw=0)
            if best != cell.decision:
                box.set(color="#f9d3b4", label=label)
                label = "_"  # once in the legend is enough
            axes.add_patch(box)
            text = str(best) if best == cell.decision else f"{cell.decision} ({best})"
            axes.text(cell.stage, cell.state, text, ha="center", va="center_baseline", size=10)
        paths = (held, "1981 backtrack", LEGACY, "-"), (earned, "Repaired backtrack", OPTIMUM, "--")
        for trace, label, colour, line in paths:
            pen: dict[str, Any] = {"color": colour, "lw": 1.6, "ls": line, "zorder": 3}
            for cell in trace.backtrack:
                corner = cell.stage - 0.36, cell.state - 0.5
                axes.add_patch(Rectangle(corner, 0.72, 1, fill=False, **pen))
            for here, there in pairwise(trace.backtrack):
                ends = (here.stage - 0.36, there.stage + 0.36), (here.state, there.state)
                axes.plot(*ends, label=label, **pen)
                label = "_"
        axes.set(xlim=(0.6, max(stages) + 0.4), ylim=(min(states) - 1, max(states) + 1))
        axes.set(xlabel="Stage (district)", ylabel="State (money, in UNITs)", xticks=sorted(stages))
    return _finished(buffer)
