"""The work of `sofa campaign` and `sofa generate`, from their options."""

import random
from collections.abc import Iterable
from pathlib import Path

from sofa.arguments import FilePath, NotNegative, Positive, checked
from sofa.callbacks import OnNote, OnProgress, ignore
from sofa.errors import InputError
from sofa.formats.files import growing_file, partial_name, write_files
from sofa.formats.paths import current_directory, target_of
from sofa.harness.campaign import runner
from sofa.harness.campaign.cases import Case, Settings
from sofa.harness.campaign.family import Family
from sofa.harness.campaign.keeping import check_is_log
from sofa.harness.campaign.profiles import generate, profiles_named
from sofa.harness.campaign.runner import Campaign
from sofa.harness.own_files import has_whole_report
from sofa.options import flag_for
from sofa.problem import Problem


@checked
def run_campaign(
    count: Positive | None = None,
    seed: int | None = None,
    profiles: Iterable[str] = (),
    *,
    exhaustive: bool = False,
    districts: Positive | None = None,
    plans: Positive | None = None,
    start: NotNegative = 0,
    jobs: Positive = 1,
    log: FilePath | None = None,
    log_folder: FilePath | None = None,
    on_note: OnNote | None = None,
    on_progress: OnProgress | None = None,
) -> Campaign:
    """Compare the two programs on `count` random problems. The same `seed` gives the same ones.

    The keywords are the options of `sofa campaign`. Each divergence is written to `log`. Without
    one, it goes to the file that --out would have in `log_folder`. `on_progress` counts problems.
    """
    here, on_note = current_directory(), on_note or ignore
    settings = settings_for(count, seed, profiles, exhaustive, districts, plans, start, on_note)
    result, new_log = run_with_log(
        settings, jobs, log, log_folder, here, on_note, on_progress or ignore
    )
    write_files(new_log)
    return result


def settings_for(
    count: int | None,
    seed: int | None,
    profiles: Iterable[str],
    exhaustive: bool,
    districts: int | None,
    plans: int | None,
    start: int,
    on_note: OnNote,
) -> Settings:
    names = [profiles] if isinstance(profiles, str) else list(profiles)
    if exhaustive:
        family = _family(districts, plans, profile=names or None, seed=seed)
        return Settings.exhaustive(family, start, count)
    if count is None:
        raise InputError("count: found nothing, expected a number of problems")
    chosen = profiles_named(names or ["realistic"])
    if seed is None:
        seed = random.SystemRandom().randrange(1, 10**6)
        on_note(f"the seed is {seed}; give --seed {seed} for the same problems again")
    return Settings(int(count), int(seed), chosen, int(start), districts, plans)


def run_with_log(
    settings: Settings,
    jobs: int,
    log: FilePath | None,
    log_folder: FilePath | None,
    here: Path,
    on_note: OnNote,
    on_progress: OnProgress,
) -> tuple[Campaign, dict[Path, Path]]:
    """Run a campaign. Gives its result, and its finished log in the form that `write_files` takes.

    The caller moves the log into place, so that it can do so together with a report.
    """
    name = _log_path(settings, log, log_folder, here)
    path = here / name if name else None
    with growing_file(path, stays_partial=True) as append:

        def on_case(case: Case) -> None:
            append(case.log_line)
            on_progress(case.index + 1 - settings.start, settings.count)

        result = runner.run_campaign(settings, jobs=min(jobs, settings.count), on_case=on_case)
    if not (name and path):
        return result, {}
    # A folder's own log goes with its report, and a partial report is replaced.
    is_earlier_kept = bool(log) or not result.count or has_whole_report(path.parent)
    if result.stopped_because and path.exists() and is_earlier_kept:
        on_note(f"{name} is left as it was; this run's log is {partial_name(name)}")
        return result, {}
    return result, {path: partial_name(target_of(path))}


def _log_path(
    settings: Settings, log: FilePath | None, folder: FilePath | None, here: Path
) -> Path | None:
    """Where the log goes. Raises InputError if writing there would lose something."""
    if log:
        path = Path(log)
        if folder and target_of(here / path.with_suffix("")) == target_of(here / folder / "report"):
            raise InputError(f"{path}: found the name of a report, expected another for the log")
    elif folder:
        suffix = f"-from-{settings.start}" if settings.start else ""
        path = Path(folder, f"divergences{suffix}.jsonl")
    else:
        return None
    for each in (here / path, partial_name(target_of(here / path))):
        check_is_log(each, settings if log else None)
    return path


@checked
def generate_problem(
    profile: str = "realistic",
    seed: int | None = None,
    index: NotNegative = 0,
    *,
    exhaustive: bool = False,
    districts: Positive | None = None,
    plans: Positive | None = None,
) -> Problem:
    """Problem number `index` of a campaign. The keywords are the options of `sofa generate`."""
    if exhaustive:
        family = _family(
            districts, plans, profile=None if profile == "realistic" else profile, seed=seed
        )
        family.check_has(index)
        return family.problem(index)
    if seed is None:
        raise InputError("seed: found nothing, expected a whole number")
    names = profiles_named([profile])
    return generate(names[index % len(names)], seed, index, districts, plans)


def _family(districts: int | None, plans: int | None, **for_random_problems: object) -> Family:
    for name, value in for_random_problems.items():
        if value is not None:
            raise InputError(
                f"--exhaustive: found {flag_for(name)}, which only random problems have"
            )
    if not (districts and plans):
        raise InputError("--exhaustive: found no size, expected both --districts and --plans")
    return Family(districts, plans)
