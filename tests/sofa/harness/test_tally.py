"""The tally's arithmetic, on cases that can be added up by hand."""

from decimal import Decimal

import pytest

from sofa.comparison.causes import Effect
from sofa.comparison.kinds import Kind
from sofa.harness.campaign.cases import Case
from sofa.harness.campaign.tally import Tally, TotalEffect, WorstCase, wilson_interval
from sofa.harness.yardsticks import Yardsticks
from sofa.original.quirks import Quirk

OVERWRITE, RESET = Quirk.DECISION_OVERWRITE, Quirk.LAST_STAGE_RESET
SHORT, NO_TABLE = (Kind.SUBOPTIMAL,), (Kind.NO_RESULT,)


def case(optimum, delivered, **fields):
    optimum, delivered = (None if each is None else Decimal(each) for each in (optimum, delivered))
    loss = None if None in (optimum, delivered) else optimum - delivered
    usual = {"verdict": "explained", "kinds": SHORT, "causes": (OVERWRITE,), "tie": False}
    unused = {"profile": "", "plans": 1, "transcription_agrees": None, "log_line": ""}
    return {"optimum": optimum, "delivered": delivered, "loss": loss} | usual | unused | fields


def tallied(*cases, profile="realistic"):
    tally = Tally(profile)
    for index, fields in enumerate(cases):
        tally.add(Case(index, **fields))
    return tally.result()


AGREES = case(9, 9, verdict="agrees", kinds=(), causes=())
UNDEFINED = case(9, None, kinds=NO_TABLE, causes=(OVERWRITE, RESET))


def test_the_counts():
    unexplained = case(9, 8, verdict="unexplained", causes=())
    untried = case(None, 8, verdict="not-attempted", causes=())
    ties = [AGREES | {"tie": True}] * 2
    result = tallied(*ties, AGREES, UNDEFINED, unexplained, untried, untried, profile="ties")
    assert (result.profile, result.count, result.diverged, result.ties) == ("ties", 7, 4, 2)
    assert (result.unexplained, result.not_attempted) == (1, 2)
    assert result.diverged_percent == Decimal("57.14")
    assert result.interval_percent == wilson_interval(4, 7)
    assert result.by_kind == {"suboptimal": 3, "no-result": 1}
    assert result.by_cause == {"decision-overwrite": 1, "last-stage-reset": 1}
    assert result.yardsticks is None


def test_the_means_are_over_the_runs_that_fall_short():
    result = tallied(
        case(200, 180, yardsticks=Yardsticks(Decimal(100), Decimal(198))),
        case(50, "49.5", yardsticks=Yardsticks(Decimal(45), Decimal(50))),
        case(-1, "-2.0001", has_share=False),
        case(5, 7),
        AGREES,
        UNDEFINED,
    )
    assert (result.mean_loss, result.mean_loss_percent) == (Decimal("7.167"), Decimal("5.5"))
    assert result.yardsticks == {"random": 30, "greedy": Decimal("0.5")}


def test_with_no_loss_there_is_no_mean():
    unproven = case(9, 8, loss=None, verdict="not-attempted")
    result = tallied(AGREES, UNDEFINED, unproven)
    assert (result.mean_loss, result.mean_loss_percent, result.worst) == (None, None, ())
    assert result.yardsticks == {"random": None, "greedy": None}


@pytest.mark.parametrize(
    ("fields", "name"),
    [
        (case(100, 101), "gain"),
        (case(100, 100), "none"),
        (case(100, 99), "0-1%"),
        (case(100, "98.99"), "1-2%"),
        (case(100, 50), "20-50%"),
        (case(100, 49), "over 50%"),
        (case(100, 49, has_share=False), "share not defined"),
    ],
)
def test_each_loss_has_one_bin(fields, name):
    bins = tallied(fields, fields).loss_distribution
    assert {each: count for each, count in bins.items() if count} == {name: 2}


def test_the_worst_are_by_share_then_by_loss_then_in_order():
    no_share = case(900, 0, has_share=False)
    cases = case(30, 20), no_share, case(100, "99.5"), case(3, 2), case(30, 20)
    worst = tallied(*cases).worst
    assert [each.index for each in worst] == [0, 4, 3]
    assert worst[0] == WorstCase(0, 30, 20, 10, Decimal("33.33"), (OVERWRITE,))
    assert [each.index for each in tallied(*cases[1:3]).worst] == [1, 0]


def test_effects_are_added_up_without_gains_and_the_largest_is_first():
    def with_losses(*losses):
        effects = map(Effect, (OVERWRITE, RESET), (SHORT, NO_TABLE), losses)
        return UNDEFINED | {"effects": tuple(effects)}

    result = tallied(with_losses(2, 3), with_losses(-9, 4), with_losses(None, None))
    assert result.effects == (
        TotalEffect(RESET, 3, {"no-result": 3}, 7),
        TotalEffect(OVERWRITE, 3, {"suboptimal": 3}, 2),
    )


def test_a_whole_family_has_no_sampling_error():
    assert tallied(AGREES, UNDEFINED, profile="exhaustive").interval_percent == (50, 50)


def test_wilsons_interval():
    assert wilson_interval(81, 263) == (Decimal("25.53"), Decimal("36.62"))
    assert wilson_interval(0, 20) == (0, Decimal("16.11"))
