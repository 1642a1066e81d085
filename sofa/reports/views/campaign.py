"""`sofa campaign`. Profiles are never pooled into one rate."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any

from sofa.comparison.kinds import MEANINGS, Kind
from sofa.harness.campaign import Campaign, Settings
from sofa.harness.campaign.family import Family
from sofa.harness.campaign.profiles import GROUPS, profile_named
from sofa.harness.campaign.tally import CONFIDENCE, LOSS_BINS, NO_SHARE, ProfileResult
from sofa.original.quirks import Quirk
from sofa.problem.exact import plain
from sofa.reports.report import Block, Chart, Code, Detail, Heading, Paragraph, Report, Table
from sofa.reports.views import wording
from sofa.reports.views.causes import symptoms
from sofa.reports.views.drawing import charts
from sofa.reports.views.wording import NOTHING, counted, figure, listed

IN_FULL_UP_TO = 3  # with more profiles, hostile ones share two charts and stay off the terminal


def command_for(settings: Settings, start: int, count: int) -> str:
    offset = f" --start {start}" if start else ""
    if family := settings.family:
        part = f" --count {count}" if start + count < family.size else ""
        return f"sofa campaign --exhaustive{settings.size_options()}{offset}{part}"
    groups = (name for name, members in GROUPS.items() if members == settings.profiles)
    profiles = "".join(f" --profile {name}" for name in list(groups) or settings.profiles)
    options = f"{profiles}{offset}{settings.size_options()}"
    return f"sofa campaign --count {count} --seed {settings.seed}{options}"


def _findings(campaign: Campaign) -> Iterator[str]:
    settings = campaign.settings
    if campaign.partial:
        why = f", because {campaign.stopped_because}" if campaign.stopped_because else ""
        asked = counted(settings.count, "problem")
        yield f"PARTIAL: stopped after {campaign.count:,} of {asked}{why}."
    elif campaign.stopped_because:
        yield f"Some causes have no shrunk deck, because {campaign.stopped_because}."
    if campaign.unexplained:
        yield wording.unexplained(campaign.unexplained)
    if campaign.recheck_failures:
        yield f"MISMATCH: the transcription differs on no. {listed(campaign.recheck_failures)}."
    accounted = campaign.diverged - campaign.unexplained - campaign.not_attempted
    untried = f", {campaign.not_attempted:,} not attempted" if campaign.not_attempted else ""
    account = f"{accounted:,} explained by repair, {campaign.unexplained:,} unexplained{untried}."
    undefined = [wording.UNDEFINED] if campaign.by_kind.get(Kind.NO_RESULT) else []
    if family := settings.family:
        yield f"In {_decks_tried(campaign, family)}, {campaign.diverged:,} diverge: {account}"
        yield f"Of those, {_with_and_without_table(campaign.diverged, campaign.by_kind)}."
        yield from (*_main_cause(campaign.by_cause, campaign.diverged), *undefined)
        yield "This is a count of those decks alone, and says nothing of any others."
        return
    few = len(campaign.profiles) <= IN_FULL_UP_TO
    shown = [each for each in campaign.profiles if few or not profile_named(each.profile).hostile]
    for number, result in enumerate(shown):
        yield from _profile_findings(result)
        yield from _main_cause(result.by_cause, result.diverged, with_meaning=number == 0)
    mixed = len({profile_named(result.profile).hostile for result in campaign.profiles}) > 1
    scope = counted(campaign.count, "problem") + (", hostile ones included" if mixed else "")
    yield f"In {scope}, {campaign.diverged:,} diverge: {account}"
    if not shown:
        yield from _main_cause(campaign.by_cause, campaign.diverged)
    yield from undefined
    if "realistic" in settings.profiles and not settings.size_options():
        yield wording.SYNTHETIC
    else:
        yield "The problems are synthetic, and no record of real use. How they are drawn is below."
    yield "These figures hold for such problems only. On others the program does better, or worse."


def _main_cause(by_cause: dict[str, int], diverged: int, with_meaning: bool = True) -> list[str]:
    if not by_cause:
        return []
    most = max(by_cause.values())
    cause, *equals = (name for name, count in by_cause.items() if count == most)
    share = "every failure" if most == diverged else f"{most:,} of the failures"
    if equals:
        said = f"The commonest causes are the bugs that we call {listed([cause, *equals])}."
        return [f"{said} Each has a part in {share}."]
    said = f"The commonest cause is the bug that we call {cause}. It has a part in {share}."
    return [f"{said} {symptoms()[Quirk(cause)]}" if with_meaning else said]


def _decks_tried(campaign: Campaign, family: Family) -> str:
    shape = f"{counted(family.districts, 'district')} of {counted(family.plans, 'plan')}"
    whole = f"{family.size:,} decks of the exhaustive family with {shape}"
    if campaign.count == family.size:
        return f"all {whole}"
    return f"{campaign.count:,} of the {whole}, from no. {campaign.settings.start} on"


def _with_and_without_table(diverged: int, by_kind: dict[str, int]) -> str:
    undefined = by_kind.get(Kind.NO_RESULT, 0)
    return wording.wrong_and_undefined(diverged - undefined, undefined)


def _profile_findings(result: ProfileResult) -> Iterator[str]:
    hostile = " (hostile)" if profile_named(result.profile).hostile else ""
    problems = counted(result.count, f"{result.profile}{hostile} problem")
    low, high = result.interval_percent
    how = f": {_with_and_without_table(result.diverged, result.by_kind)}" if result.diverged else ""
    yield (
        f"The 1981 program goes wrong on {result.diverged:,} of {problems} "
        f"({CONFIDENCE:.0%} interval: {low}% to {high}%){how}."
    )
    if result.yardsticks and result.mean_loss_percent is not None:
        yield (
            f"On those of them where it falls short, it loses {result.mean_loss_percent}% of the "
            "best benefit on average. On the same problems, choosing at random loses "
            f"{result.yardsticks['random']}%. Ranking upgrades by extra benefit for each extra "
            f"dollar loses {result.yardsticks['greedy']}%."
        )


def _summary(results: Sequence[ProfileResult]) -> Table:
    rows = [
        [
            result.profile,
            f"{result.count:,}",
            f"{result.diverged:,}",
            f"{result.diverged_percent}%",
            "{}-{}%".format(*result.interval_percent),
            f"{result.unexplained:,}",
            figure(result.mean_loss),
            NOTHING if result.mean_loss_percent is None else f"{result.mean_loss_percent}%",
        ]
        for result in results
    ]
    interval = f"{CONFIDENCE:.0%} interval"
    headers = ["Profile", "Problems", "Diverged", "Share", interval, "Unexplained", "Mean loss"]
    return Table([*headers, "Mean share lost"], rows, "lrrrrrrr")


def _yardsticks(results: Sequence[ProfileResult]) -> Iterator[Block]:
    rows = [
        [
            result.profile,
            *(f"{x}%" for x in (result.mean_loss_percent, *result.yardsticks.values())),
        ]
        for result in results
        if result.yardsticks and result.mean_loss_percent is not None
    ]
    if rows:
        yield Table(["Mean share lost", "1981 program", "Random", "Greedy"], rows, "lrrr")
        yield Paragraph(
            f"{wording.YARDSTICKS} All three means leave out the problems on which the program has "
            "no defined result, which is to its advantage, and those that it solves, which is not."
        )


def _tallies(counts: dict[str, int]) -> str:
    return ", ".join(f"{name} {count:,}" for name, count in counts.items() if count) or "none"


def _profile(result: ProfileResult, settings: Settings, *, with_charts: bool) -> Iterator[Block]:
    profile = profile_named(result.profile)
    title, resized = f"{'Hostile profile' if profile.hostile else 'Profile'}: {profile.name}", ""
    if settings.family:
        title = "The family"
    elif settings.size_options():
        resized = f" Here it is resized by{settings.size_options()}."
    yield Heading(title, level=3 if profile.hostile and not settings.family else 2)
    yield Paragraph(f"{profile.description[0].upper()}{profile.description[1:]}.{resized}")
    rows = [
        ["Kind", _tallies(result.by_kind)],
        [
            "Benefit lost",
            ", ".join(f"{b}: {n:,}" for b, n in result.loss_distribution.items() if n) or "none",
        ],
        ["Ties", f"{result.ties:,}"],
    ]
    yield Table(["By", "Problems"], rows, "ll")
    if result.effects:
        effects = [
            [effect.cause, f"{effect.loss:,f}", f"{effect.problems:,}", _tallies(effect.kinds)]
            for effect in result.effects
        ]
        yield Table(["Cause", "Benefit lost", "Problems", "Its own effect"], effects, "lrrl", True)
    losses = {name: n for name, n in result.loss_distribution.items() if n or name != NO_SHARE}
    if with_charts and result.by_cause:
        yield Chart(
            f"causes-{profile.name}",
            f"Divergences by cause, {profile.name} problems. A divergence can have several causes.",
            lambda: charts().counts(result.by_cause, "Problems"),
        )
        yield Chart(
            f"loss-{profile.name}",
            f"Benefit lost as a share of the optimum, {profile.name} problems that print a table.",
            lambda: charts().counts(losses, "Problems"),
        )
    if result.worst:
        worst = [
            [
                str(case.index),
                *map(plain, (case.optimum, case.delivered)),
                plain(case.loss),
                NOTHING if case.loss_percent is None else f"{case.loss_percent}%",
                ", ".join(case.causes),
            ]
            for case in result.worst
        ]
        headers = ["Worst problem", "Optimum", "Delivered", "Lost", "Share", "Causes"]
        yield Table(headers, worst, "rrrrrl", prose=True)
        yield Paragraph("To replay the worst problem:")
        yield Code(settings.replay(result.worst[0].index))


def _hostile_charts(results: Sequence[ProfileResult]) -> Iterator[Block]:
    def grid(field: str, columns: Sequence[str]) -> str:
        percents = [
            [100 * getattr(result, field).get(name, 0) / result.count for name in columns]
            for result in results
        ]
        return str(charts().shares([r.profile for r in results], columns, percents))

    yield Chart(
        "causes-hostile",
        "Percent of each hostile profile's problems that have each cause.",
        lambda: grid("by_cause", list(map(str, Quirk))),
        wide=True,
    )
    yield Chart(
        "loss-hostile",
        "Percent of each hostile profile's problems by share of the optimum lost. "
        "The rest are infeasible or print no table.",
        lambda: grid("loss_distribution", (*LOSS_BINS, NO_SHARE)),
        wide=True,
    )


def _causes(campaign: Campaign) -> Iterator[Block]:
    """Each cause's name links here, from wherever it is used."""
    decks = {str(example.cause): example for example in campaign.examples}
    yield Heading("The causes, each with a small deck" if decks else "The causes")
    yield Paragraph(
        "A cause is a bug that must be repaired for a problem to come out right. A problem may "
        "have several."
    )
    if decks:
        yield Paragraph(
            "Each deck below is a problem of this campaign, cut down until it can be checked by "
            f'hand. Save it as a file, and "sofa compare FILE" replays it. {wording.CARDS}'
        )
    for cause in dict.fromkeys([*campaign.by_cause, *decks]):
        yield Heading(cause, level=3, explains=cause)
        if cause in campaign.by_cause:
            yield Paragraph(symptoms()[Quirk(cause)])
        if example := decks.get(cause):
            others = [other for other in example.causes if other != cause]
            company = f" It shows {listed(others)} too." if others else ""
            yield Paragraph(f"This deck was shrunk from problem {example.index}.{company}")
            yield Code(example.deck)


def _terms(campaign: Campaign) -> Iterator[Block]:
    yield Heading("How to read the figures")
    yield Paragraph(
        "A problem diverges if the 1981 program goes wrong on it. It is explained by repair if the "
        "program comes right once some of its known bugs are repaired. The interval is the range "
        "in which the true share for that profile probably lies. A profile is a way of drawing "
        "random problems."
    )
    yield Paragraph(
        "Means are taken over the runs that deliver less than the optimum. A loss is given as a "
        "share of the optimum only where no benefit is below zero. A run can show a gain only by "
        "breaking the budget or a bound. Each cause is measured with the problem's other causes "
        "repaired, so the causes' losses overlap and do not add up to the whole."
    )
    if kinds := [kind for kind in Kind if campaign.by_kind.get(kind)]:
        rows = [[kind, MEANINGS[kind]] for kind in kinds]
        yield Table(["Kind of divergence", "Meaning"], rows, "ll", prose=True, explains=kinds)


def _blocks(campaign: Campaign) -> Iterator[Block]:
    settings = campaign.settings
    typical = [result for result in campaign.profiles if not profile_named(result.profile).hostile]
    hostile = [result for result in campaign.profiles if profile_named(result.profile).hostile]
    few = len(campaign.profiles) <= IN_FULL_UP_TO
    if campaign.partial:
        rest = command_for(
            settings, settings.start + campaign.count, settings.count - campaign.count
        )
        yield from (Paragraph("To run the rest, with --out and --jobs as you please:"), Code(rest))
    if typical:
        yield Heading("How often, and at what cost")
        yield from (_summary(typical), *_yardsticks(typical))
    yield Paragraph(
        f"The line-for-line transcription was run on {counted(campaign.rechecked, 'problem')} as a "
        f"check, and {'differed on some' if campaign.recheck_failures else 'never differed'}."
    )
    yield from _terms(campaign)
    if campaign.by_cause or campaign.examples:
        yield from _causes(campaign) if few else [Detail(list(_causes(campaign)))]
    for result in typical:
        yield from _profile(result, settings, with_charts=True)
    if settings.family:
        for result in hostile:
            yield from _profile(result, settings, with_charts=True)
    elif hostile:
        yield Heading("Hostile profiles")
        yield Paragraph(
            "These are built to trigger quirks. Their rates say nothing of typical use."
        )
        yield _summary(hostile)
        sections = [
            block for each in hostile for block in _profile(each, settings, with_charts=few)
        ]
        yield from sections if few else [*_hostile_charts(hostile), Detail(sections)]


def campaign_report(campaign: Campaign) -> Report:
    settings = campaign.settings
    command = command_for(settings, settings.start, campaign.count)
    data: dict[str, Any] = {
        name: getattr(campaign, name)
        for name in (
            "count",
            "partial",
            "diverged",
            "unexplained",
            "not_attempted",
            "by_cause",
            "by_kind",
        )
    }
    data |= {"seed": settings.seed, "command": command, **asdict(campaign)}
    for profile in data["profiles"]:
        profile["hostile"] = profile_named(profile["profile"]).hostile
    scalars = ["profile", "hostile", "count", "diverged", "diverged_percent", "unexplained"]
    rows: list[list[object]] = [
        [*scalars, "interval_low", "interval_high", *map(str, (*Kind, *Quirk))]
    ]
    for profile in data["profiles"]:
        counts = profile["by_kind"] | profile["by_cause"]
        rows.append(
            [profile[name] for name in scalars]
            + list(profile["interval_percent"])
            + [counts.get(name, 0) for name in (*Kind, *Quirk)]
        )
    blocks = [*_blocks(campaign), wording.reproduction(f"{command} --out DIR")]
    subject = "a family of small decks" if settings.family else "random problems"
    title = f"{'Partial campaign' if campaign.partial else 'Campaign'} on {subject}"
    decks = {f"decks/{example.cause}.deck": example.deck for example in campaign.examples}
    return Report(title, list(_findings(campaign)), blocks, data, rows, extras=lambda: decks)
