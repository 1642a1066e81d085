"""The rules by which two sides of a merge are joined, on sides that are written by hand."""

import pytest

from sofa import InputError
from sofa.harness.baseline.comments import with_comments_of
from sofa.harness.baseline.merging import joined

RESULTS = "  input: {}\n  legacy: {}\n  corrected: {}\n  kinds: {}\n  causes: {}\n"


def entry(name, options="{}", results=RESULTS):
    return f"- file: {name}\n  options: {options}\n{results}"


def side(*entries, top=""):
    return f"schema_version: 1\n{top}files:\n{''.join(entries)}"


def indented(text):
    return "".join(f"  {line}" for line in text.splitlines(keepends=True))


A, B = entry("a"), entry("b")
LEAN = "{budget: 4}"
SOUND = entry("a", LEAN, RESULTS.replace("kinds: {}", "kinds: [tie]"))
GARBLED_RESULTS = entry("a", LEAN, "  input: {} # mine\n  input: [\n")
GARBLED_OPTIONS = entry("a", "{budget: 4}\n  options: {budget: 5} # mine")


@pytest.mark.parametrize(
    ("ours", "theirs", "expected"),
    [
        (side(A)[:-1], side(B)[:-1], side(A, B)),
        (side(indented(A)), side(B), side(indented(A + B))),
        (side(A), side(indented(B)), side(A, B)),
        (side(A, "\n  # one\n#two\n", B), side(A), side(A, "\n  # one\n#two\n", B)),
        (side(B), side("# one\n  # two\n", A), side("# one\n  # two\n", A, B)),
        (
            side(A, top="folders: []\n"),
            side(A, top="folders:\n  - folder: d\n    options: {}\n"),
            side(A, top="folders:\n  - folder: d\n    options: {}\n"),
        ),
        (side(A, top="folders: []\n"), side(B), side(A, B, top="folders: []\n")),
        (
            side(GARBLED_RESULTS),
            side(SOUND),
            side(SOUND.replace("input: {}", "input: {} # mine")),
        ),
        (
            side(indented(GARBLED_RESULTS)),
            side(B),
            side(indented(entry("a", LEAN).replace("input: {}", "input: {} # mine") + B)),
        ),
        (side(SOUND)[:-1], side(B), side(SOUND, B)),
        (side(A, B), side(A, "# on c\n", entry("c")), side(A, B, "# on c\n", entry("c"))),
        (side(entry("a", LEAN, "  input: [\n")), side(SOUND), side(SOUND)),
        # Git gave our side `a` twice, once with the options of their new file.
        (side(A, entry("a", LEAN)), side(A, entry("b", LEAN)), side(A, entry("b", LEAN))),
    ],
    ids=range(13),
)
def test_what_two_sides_become(ours, theirs, expected):
    assert joined(ours, theirs) == expected


def test_options_that_git_garbled_on_one_side_come_from_the_other():
    result = joined(side(GARBLED_OPTIONS), side(SOUND))
    assert result.replace("  # mine\n", "").replace(" # mine", "") == side(SOUND)
    assert "# mine" in result


@pytest.mark.parametrize(
    ("ours", "message"),
    [
        (side(GARBLED_OPTIONS), "gives a no sound options"),
        (side(entry("b", LEAN)), "two sides read b with different options"),
        (side("# a note\n- name: a\n"), "the entry that starts '- name: a'"),
        ("schema_version: 1\n", "found `files` written so"),
        (side(B, top="folders: [{folder: d}]\n"), "found `folders` written so"),
    ],
    ids=range(5),
)
def test_what_cannot_be_joined_is_refused(ours, message):
    with pytest.raises(InputError, match=message):
        joined(ours, side(B))


def test_folders_may_follow_the_files():
    text = side(A) + "folders:\n- folder: d\n  options: {}\n"
    assert joined(text, text) == text


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("a: 1 # x\nb: 1\n", "b: 1\na: 2\n", "b: 1\na: 2 # x\n"),
        ("a: 1 # x\nb: 2\n", "a: 1 # x\nb: 2 # y\n", "a: 1 # x\nb: 2 # y\n"),
        ("a: 1 # x\nb: 1 # y\nc: 1\n", "c: 1\n", "# x\n# y\nc: 1\n"),
        ("- k: 1\n- k: 2 # x\n", "- k: 2\n- k: 3\n", "- k: 2 # x\n- k: 3\n"),
        ("a: '#' # x  \n", "a: 1\n", "a: 1 # x  \n"),
        ("a: '#'\n", "a: 1\n", "a: 1\n"),
        ("'#': | # x\n  #text\n", "'#': 1\n", "'#': 1 # x\n"),
        ("a: 1 # x\n", "a: 'b\n  c'\n", "# x\na: 'b\n  c'\n"),
        ("a: 1\n# x\nc'\nd: 1\n", "a: 'b\nc'\nd: 1\n", "a: 'b\nc'\n# x\nd: 1\n"),
    ],
    ids=range(9),
)
def test_where_a_comment_goes(old, new, expected):
    assert with_comments_of(old, new, "\n") == expected
