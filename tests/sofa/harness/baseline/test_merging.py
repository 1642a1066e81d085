"""Conflicts that git itself makes, from two people's work on one baseline."""

import os
import random
import re
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import pytest
import yaml

from sofa import InputError, accept_baseline, check_baseline, record_baseline
from tests.baselines import DECK, stored, write

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")

STYLES = ("merge", "diff3", "zdiff3")
# In the last few, git gives one side a file twice, or an entry that is no YAML.
SEEDS = [*range(3000 if os.environ.get("HYPOTHESIS_PROFILE") == "deep" else 18), 27, 33, 36, 380]


def git(*words, check=True):
    settings = ["-c", "user.name=a", "-c", "user.email=", "-c", "core.autocrlf=false"]
    environment = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_NOSYSTEM": "1"}
    return subprocess.run(
        ["git", *settings, *words], env=environment, capture_output=True, check=check
    )


def merged(base, ours, theirs, style="merge", marker_size=7):
    """Writes base.yaml as git leaves it. Gives whether it is in conflict."""
    for name, text in (("base.yaml", ours), ("0.yaml", base), ("2.yaml", theirs)):
        write(name, text)
    options = [f"--marker-size={marker_size}", *([] if style == "merge" else [f"--{style}"])]
    return git("merge-file", *options, "base.yaml", "0.yaml", "2.yaml", check=False).returncode > 0


def with_comments(text, who, draw, count):
    lines = text.splitlines(keepends=True)
    # Both sides favour the same few lines, so that their comments collide.
    favourites = [0, 1, 2, len(lines) - 1]
    favourites += [at for at, line in enumerate(lines) if re.match("- file|  options", line)][:4]
    for number in range(count):
        at = draw.choice(favourites) if draw.random() < 0.7 else draw.randrange(len(lines))
        comment = f"# {who}-{number}."
        lines[at] = draw.choice(
            [
                f"{comment}\n{lines[at]}",
                f"\n  {comment}\n{lines[at]}",
                f"{lines[at]}{comment}\n",
                f"{lines[at].rstrip()} {comment}\n",
            ]
        )
    return "".join(lines)


def one_sides_work(base, who, draw):
    """Adds files with options, accepts an edit, and comments. Gives the baseline's text."""
    write("base.yaml", base)
    for name in draw.sample(["0", "b", "b2", "d", "z"], draw.randrange(3)):
        is_shared = draw.random() < 0.3
        file = write(f"more/{name}{'' if is_shared else who}.deck")
        accept_baseline("base.yaml", file, budget=3 if is_shared else draw.choice([None, 3, 4]))
    if draw.random() < 0.3:
        accept_baseline("base.yaml", write(f"{who}/a.deck").parent, budget=4)
    if draw.random() < 0.5:
        edited = DECK.replace("6.5", draw.choice(["7.5", "0.5"])) + draw.choice(["", "\n"])
        accept_baseline("base.yaml", write(f"more/{draw.choice('ace')}.deck", edited))
    return with_comments(stored(), who, draw, draw.randrange(1, 6))


def options_in(text):
    top = yaml.load(text, yaml.CSafeLoader)
    entries = [*top["files"], *top.get("folders", ())]
    return {entry.get("file") or entry["folder"]: entry["options"] for entry in entries}


def comments_in(text):
    return Counter(re.findall(r"# \w+-\d+\.", text))


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_both_sides_files_options_and_comments_survive(sofa, seed):
    draw = random.Random(seed)
    is_conflict = False
    while not is_conflict:
        Path("base.yaml").unlink(missing_ok=True)
        record_baseline("base.yaml", [write(f"more/{name}.deck") for name in "ace"])
        base = with_comments(stored(), "old", draw, 2)
        ours, theirs = (one_sides_work(base, who, draw) for who in ("ours", "theirs"))
        line_end = draw.choice(["\n", "\r\n"])
        texts = (text.replace("\n", line_end) for text in (base, ours, theirs))
        is_conflict = merged(*texts, STYLES[seed % 3], draw.choice([3, 7, 7, 12, 32]))
    assert accept_baseline("base.yaml").settled_conflict
    assert options_in(stored()) == options_in(ours) | options_in(theirs)
    assert comments_in(stored()).keys() == (comments_in(ours) | comments_in(theirs)).keys()
    assert set(re.findall("\r?\n", stored())) == {line_end}
    assert not check_baseline("base.yaml").drifted


@pytest.mark.parametrize("style", STYLES)
def test_each_comment_stays_by_its_line_and_is_kept_once(sofa, style):
    record_baseline("base.yaml", [write("a.deck"), write("b.deck")])
    base = stored().replace("- file: b.deck\n", "# Agreed.\n- file: b.deck # lean\n")

    def commented(who):
        return base.replace("a.deck\n  options: {}\n", f"a.deck\n  options: {{}} # {who}\n")

    assert merged(base, commented("ours"), commented("theirs"), style)
    accept_baseline("base.yaml")
    assert stored() == commented("ours").replace("a.deck\n", "a.deck\n  # theirs\n")


@pytest.mark.parametrize("style", STYLES)
def test_branches_that_were_merged_into_each_other_before(sofa, style):
    """Then what both started from has a conflict of its own, which git marks with longer signs."""
    git("init", "--initial-branch=ours")
    write(".gitattributes", "base.yaml conflict-marker-size=12\n")
    record_baseline("base.yaml", write("a.deck"))
    base = stored()

    def commit(comment):
        write("base.yaml", f"# {comment}\n{base}")
        git("add", "--all")
        git("commit", "--message", comment)

    commit("first")
    git("branch", "theirs")
    commit("ours-1.")
    git("branch", "earlier")
    git("checkout", "theirs")
    commit("theirs-1.")
    for branch, other in (("ours", "theirs"), ("theirs", "earlier")):
        git("checkout", branch)
        git("merge", other, check=False)
        commit(f"{branch}-2.")
    git("-c", f"merge.conflictStyle={style}", "merge", "ours", check=False)
    assert ("<" * 14 in stored()) == (style != "merge")
    accept_baseline("base.yaml")
    assert stored() == f"# theirs-2.\n# ours-2.\n{base}"


@pytest.mark.parametrize(
    ("markers", "place"),
    [("<" * 20_000, "line 2"), ("<=", "at its end"), ("<>", "line 2"), ("<=|>", "line 3")],
    ids=["thousands of starts", "no end", "no middle", "out of order"],
)
def test_a_conflict_that_lacks_a_marker_is_refused_with_its_place(sofa, markers, place):
    text = "".join(f"{sign * 7}\n" for sign in markers)
    with pytest.raises(InputError, match=f"base.yaml: {place}: .* lacks one of its markers"):
        accept_baseline(write("base.yaml", text))
    assert stored() == text


def test_signs_in_a_comment_or_a_yaml_merge_key_are_no_conflict(sofa):
    record_baseline("base.yaml", write("a.deck"))
    text = stored().replace("schema_version: 1\n", "<<: {schema_version: 1}\n# <<<<<<< here\n")
    assert not accept_baseline(write("base.yaml", text)).settled_conflict
