import json
import re
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import yaml

from sofa import accept_baseline
from tests.baselines import DECK, TABLE, edit, entries, stored, write


def test_only_the_file_named_is_accepted(sofa, statuses, recorded):
    before = entries()
    for name in ("a", "c"):
        edit(f"decks/{name}.deck", "6.5", "7.5")
    report = sofa("baseline accept base.yaml decks/c.deck").stdout
    assert report.startswith("Accepted 1 file.\n")
    assert "district 2, plan 2: cost $2, benefit 6.5 -> cost $2, benefit 7.5" in report
    assert [name for name, text in entries().items() if text != before[name]] == ["decks/c.deck"]
    assert statuses() == {"decks/a.deck": "edited"}


def test_accepting_everything_gives_what_recording_would(sofa, recorded):
    edit("decks/c.deck", "6.5", "7.5")
    Path("decks/a.deck").unlink()
    for name in ("0", "b", "d", "d2", "z"):
        write(f"decks/{name}.deck")
    report = sofa("baseline accept base.yaml").stdout
    assert "Dropped: decks/a.deck." in report
    assert "Added: decks/0.deck, decks/b.deck, decks/d.deck and 2 more." in report
    sofa("baseline record fresh.yaml decks")
    assert stored() == Path("fresh.yaml").read_text()


def test_with_nothing_to_accept_nothing_is_written(sofa, recorded):
    edit("decks/a.deck", "6.5", "6.50")
    before = Path("base.yaml").stat()
    for files in ("", "decks", "decks/a.deck", "decks/sub"):
        assert sofa(f"baseline accept base.yaml {files}").stdout == "No entry changed.\n"
    assert Path("base.yaml").stat().st_mtime_ns == before.st_mtime_ns


def test_a_bad_file_keeps_its_entry_and_the_rest_are_accepted(sofa, statuses, recorded):
    before = entries()["decks/a.deck"]
    write("decks/a.deck", "junk")
    write("decks/b.deck", "junk")
    edit("decks/c.deck", "6.5", "7.5")
    result = sofa("baseline accept base.yaml", status=2)
    assert "Not accepted, for want of a result: decks/a.deck, decks/b.deck." in result.stdout
    assert result.stderr.count("found 'junk'") == 2
    assert entries()["decks/a.deck"] == before
    assert "decks/b.deck" not in entries()
    assert set(statuses(status=2)) == {"decks/a.deck", "decks/b.deck"}


def test_each_file_keeps_options_of_its_own(sofa, recorded):
    write("x.csv", TABLE.replace("benefit", "benefit,remark"))
    result = sofa("baseline accept base.yaml x.csv --budget 3")
    assert "options: none -> --budget 3" in result.stdout
    assert "x.csv: columns not used" in result.stderr
    sofa("baseline accept base.yaml decks/a.deck --budget 4")
    edit("x.csv", "2,6", "2,7")
    assert "options" not in sofa("baseline accept base.yaml").stdout
    # An option that changes no result is kept all the same.
    assert (
        "3 -> --budget 3 --as-written"
        in sofa("baseline accept base.yaml x.csv --as-written").stdout
    )
    options = [entry["options"] for entry in yaml.safe_load(stored())["files"]]
    assert options == [{"budget": 4}, {}, {}, {"budget": 3, "as_written": True}]
    sofa("baseline check base.yaml")
    Path("x.csv").unlink()
    assert "--as-written -> none" in sofa("baseline accept base.yaml x.csv").stdout
    assert "x.csv" not in stored()


def test_an_option_meant_for_one_file_does_not_fall_on_all(sofa, recorded):
    before = stored()
    error = sofa("baseline accept base.yaml --budget 4", status=2).stderr
    assert "--budget: found no file" in error
    assert stored() == before


def test_a_new_file_gets_the_options_of_the_nearest_folder(sofa, statuses):
    write("in/deep/a.csv", TABLE)
    sofa("baseline record base.yaml in/deep --budget 3")
    write("in/b.csv", TABLE)
    write("in/deep/c.csv", TABLE)
    write("inner/d.deck")
    sofa("baseline accept base.yaml inner/d.deck")
    edit("base.yaml", "folders:\n", "folders:\n- {folder: in, options: {budget: 4}}\n")
    assert statuses() == {"in/b.csv": "new", "in/deep/c.csv": "new"}
    sofa("baseline accept base.yaml")
    budgets = [entry["options"].get("budget") for entry in yaml.safe_load(stored())["files"]]
    assert budgets == [4, 3, 3, None]


@pytest.mark.parametrize("section", ["", "folders:\n", "folders: []\n"])
def test_accepting_a_folder_records_it(sofa, statuses, section):
    sofa(f"baseline record base.yaml {write('one/a.deck')}")
    edit("base.yaml", "files:\n", f"{section}files:\n")
    before = entries()
    assert "will now notice new files in one." in sofa("baseline accept base.yaml one").stdout
    assert entries() == before
    write("two/b.csv", TABLE)
    sofa("baseline accept base.yaml two two/ --budget 3")
    write("one/c.deck")
    write("two/d.csv", TABLE)
    assert statuses() == {"one/c.deck": "new", "two/d.csv": "new"}


def test_folders_may_be_listed_after_the_files(sofa, recorded):
    write("base.yaml", WAYS_TO_SAVE["folders last"](stored()))
    sofa(f"baseline accept base.yaml {write('more/a.deck').parent}")
    assert stored().endswith("- folder: more\n  options: {}\n")


def test_a_folder_stands_for_its_deleted_files_too(sofa, statuses, recorded):
    Path("decks/a.deck").unlink()
    shutil.rmtree("decks/sub")
    sofa("baseline accept base.yaml decks/sub")
    assert statuses() == {"decks/a.deck": "missing"}
    sofa("baseline accept base.yaml decks")
    assert list(entries()) == ["decks/c.deck"]


def test_a_baseline_is_never_emptied(sofa, recorded):
    before = stored()
    Path("decks").rename("moved")
    assert "every file missing" in sofa("baseline accept base.yaml", status=2).stderr
    assert stored() == before
    sofa("baseline accept base.yaml decks moved")
    assert sofa("baseline check base.yaml").stdout == "No drift in 3 files.\n"


def indented(text):
    return re.sub(r"(?m)^(?=[- ])", "    ", text)


def commented(text):
    text = text.replace("- file: ", "\n# about the next\u2028# é\n- file: ")
    return "---\n# Ours.\n" + text.replace("files:\n", "files: # all\n") + "\n# The end.\n...\n"


WAYS_TO_SAVE = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16-be": lambda text: f"\ufeff{text}".encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "cp1252": lambda text: f"# année\n{text}".encode("cp1252"),
    "no last line end": lambda text: text.rstrip().encode(),
    "ctrl-z": lambda text: f"{text}\x1a".encode(),
    "comments": lambda text: commented(text).encode(),
    "indented": lambda text: indented(text).encode(),
    "folders last": lambda text: re.sub(r"(?s)(folders:.*?)(files:.*)", r"\2\1", text).encode(),
}


@pytest.mark.slow
@pytest.mark.parametrize("way", WAYS_TO_SAVE)
def test_every_other_byte_stays(sofa, recorded, way):
    save = WAYS_TO_SAVE[way]
    write("base.yaml", save(stored()))
    edit("decks/c.deck", "6.5", "7.5")
    edit("decks/sub/e.deck", "A 2 5", "A 2 1")
    sofa("baseline accept base.yaml")
    sofa("baseline record fresh.yaml decks")
    assert Path("base.yaml").read_bytes() == save(Path("fresh.yaml").read_text())


def test_a_name_that_the_old_code_page_lacks(sofa, recorded):
    write("base.yaml", WAYS_TO_SAVE["cp1252"](stored()))
    sofa(f"baseline accept base.yaml {write('東京.deck')}")
    assert Path("base.yaml").read_bytes().startswith("# année\n".encode("cp1252"))
    assert sofa("baseline check base.yaml 東京.deck").stdout == "No drift in 4 files.\n"


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda text: text.rstrip("\n"),
        lambda text: text + "---\n",
        lambda text: text.replace("- file:", "-\n\n  file:", 1).replace("- file:", "-\n  file:"),
        lambda text: re.sub(r"causes: .*", "causes:\n  - a\n  - b\n  - c\n  - d", text),
        lambda text: yaml.dump(yaml.load(text, yaml.BaseLoader)),  # sorted, with lists in blocks
        lambda text: re.sub(r"causes: \[(.*)\]", r"causes: [\n    \1\n  ]", text),
    ],
)
def test_a_baseline_laid_out_by_another_tool(sofa, recorded, rewrite):
    write("base.yaml", rewrite(stored()))
    edit("decks/c.deck", "6.5", "7.5")
    Path("decks/sub/e.deck").unlink()
    write("decks/z.deck")
    sofa("baseline accept base.yaml")
    assert sofa("baseline check base.yaml").stdout == "No drift in 3 files.\n"


def test_comments_inside_an_entry_stay_on_their_lines(sofa):
    def annotated(text):
        text = text.replace("options: {}\n", "options: {} # agreed\n  # 'see' #2\n")
        text = text.replace("    status: optimal\n", "    # next\n    status: optimal  # really\n")
        text = text.replace("- name: '2'\n", "- name: '2' # Waco\n")
        return re.sub(r"(total_benefit: .*)", r"\1 # a total", text)

    name = "long name # with no comment in it " * 4 + ".deck"
    sofa(f"baseline record base.yaml '{write(name)}'")
    write("base.yaml", annotated(stored()))
    write(name, DECK.replace("6.5", "7.5"))
    sofa("baseline accept base.yaml")
    sofa(f"baseline record fresh.yaml '{name}'")
    assert stored() == annotated(Path("fresh.yaml").read_text())


def test_a_comment_outlives_its_line_and_its_entry(sofa, recorded):
    write("base.yaml", stored().replace("- name: '2'\n", "- name: '2' # Waco\n"))
    write("decks/a.deck", "A 1 5 1\nB 1 1 1\nC 1 1 1.5\n")
    Path("decks/c.deck").unlink()
    sofa("baseline accept base.yaml")
    assert stored().count("# Waco") == 3
    sofa("baseline check base.yaml")


@pytest.mark.parametrize("style", ["|", ">-", "|+ # why"])
@pytest.mark.parametrize("key", ["causes", "status"])
def test_an_entry_with_a_block_scalar_is_replaced(sofa, recorded, key, style):
    block = rf"\1{key}: {style}\n\1  some # text\n\1  more"
    write("base.yaml", re.sub(rf"(?m)^( *){key}: .*", block, stored()))
    sofa("baseline accept base.yaml")
    sofa("baseline check base.yaml")
    assert "# text" not in stored()
    assert ("# why" in stored()) == ("# why" in style)


def test_options_given_for_a_recorded_folder_reach_its_later_files(sofa, statuses):
    for name in ("in/a.csv", "in/deep/b.csv", "in/other/c.csv"):
        write(name, TABLE)
    sofa("baseline record base.yaml in in/deep --budget 3")
    assert "New files in in and in/deep" in sofa("baseline accept base.yaml in --budget 4").stdout
    sofa("baseline accept base.yaml in/other --as-written")
    for name in ("in/x.csv", "in/deep/x.csv", "in/other/x.csv"):
        write(name, TABLE)
    sofa("baseline accept base.yaml")
    options = {each["file"]: each["options"] for each in yaml.safe_load(stored())["files"]}
    assert options["in/x.csv"] == options["in/deep/x.csv"] == {"budget": 4}
    assert options["in/other/x.csv"] == {"budget": 4, "as_written": True}


def test_a_moved_file_keeps_its_options_and_a_namesake_does_not_take_them(sofa, recorded):
    sofa("baseline accept base.yaml decks/a.deck --budget 3")
    sofa("baseline accept base.yaml decks/c.deck --budget 4")
    sofa(f"baseline accept base.yaml {write('decks/t.csv', TABLE)} --budget 2")
    for old, new in {"a.deck": "sub/a.deck", "c.deck": "sub/c.deck", "t.csv": "u.csv"}.items():
        Path("decks", old).rename(Path("decks", new))
    write("decks/new/a.deck", DECK.replace("6.5", "7.5"))
    sofa("baseline accept base.yaml")
    found = {e["file"]: e["options"].get("budget") for e in yaml.safe_load(stored())["files"]}
    assert found == {
        "decks/new/a.deck": None,
        "decks/sub/a.deck": 3,
        "decks/sub/c.deck": 4,
        "decks/sub/e.deck": None,
        "decks/u.csv": 2,
    }


def test_an_accept_waits_for_another_and_loses_nothing(sofa, recorded):
    names = [str(write(f"more/{number}.deck")) for number in range(4)]
    with ThreadPoolExecutor(len(names)) as threads:
        list(threads.map(lambda name: accept_baseline("base.yaml", name), names))
    assert len(entries()) == 3 + len(names)
    assert not list(Path().glob(".*"))


def merged_by_git(sofa, ours, theirs, *options):
    """base.yaml, after each side has accepted some files."""
    shutil.copy("base.yaml", "before.yaml")
    shutil.copy("base.yaml", "theirs.yaml")
    sofa(f"baseline accept base.yaml {ours}")
    sofa(f"baseline accept theirs.yaml {theirs}")
    command = ["git", "merge-file", *options, "base.yaml", "before.yaml", "theirs.yaml"]
    assert subprocess.run(command).returncode > 0


needs_git = pytest.mark.skipif(not shutil.which("git"), reason="needs git")


@needs_git
@pytest.mark.parametrize("options", [(), ("--diff3",)])
def test_a_merge_conflict_is_named_and_accept_keeps_both_sides(sofa, recorded, options):
    write("ours/x.csv", TABLE)
    write("theirs/y.csv", TABLE.replace("2,6", "2,7"))
    merged_by_git(sofa, "ours --budget 3", "theirs --budget 4", *options)
    error = sofa("baseline check base.yaml", status=2).stderr
    assert re.search(r"line \d+: .* git merge conflict.*`sofa baseline accept base.yaml`", error)
    sofa("baseline record base.yaml decks", status=2)
    assert "both sides" in sofa("baseline accept base.yaml").stdout
    sofa("baseline accept before.yaml ours --budget 3")
    sofa("baseline accept before.yaml theirs --budget 4")
    assert stored() == Path("before.yaml").read_text()


@needs_git
def test_a_conflict_over_options_is_left_to_the_user(sofa, recorded):
    merged_by_git(sofa, "decks/a.deck --budget 3", "decks/a.deck --budget 4")
    before = stored()
    assert "decks/a.deck with different" in sofa("baseline accept base.yaml", status=2).stderr
    assert stored() == before


@pytest.mark.parametrize(
    "rewrite",
    [
        lambda text: text.replace("options: {}", "options: &again {}"),
        # The last entry then seems to end among the folders.
        lambda text: (
            "".join(text.replace("{}", "&o {}", 1).rsplit("  options: {}\n", 1)) + "  options: *o\n"
        ),
        lambda text: json.dumps(yaml.load(text, yaml.BaseLoader)),
        lambda text: (
            text.split("files:")[0]
            + f"files: {json.dumps(yaml.load(text, yaml.BaseLoader)['files'])}"
        ),
        lambda text: text.replace("  options: {}\n  input", "  options: *o\n  input").replace(
            "*o", "&o {}", 1
        ),
    ],
)
def test_a_baseline_that_cannot_be_edited_in_part_is_left_whole(sofa, recorded, rewrite):
    before = write("base.yaml", rewrite(stored())).read_text()
    sofa("baseline check base.yaml")
    edit("decks/a.deck", "6.5", "7.5")
    write("decks/z.deck")
    assert "cannot be changed alone" in sofa("baseline accept base.yaml", status=2).stderr
    assert stored() == before


def test_a_value_that_was_not_stored_is_shown_as_none(sofa, sofa_json, recorded):
    text = re.sub(r"plans_sha256: .*", "plans_sha256: null", stored(), count=1)
    Path("base.yaml").write_text(re.sub(r"total_cost: .*", "total_cost: ~", text, count=1))
    drifts = sofa_json("baseline check base.yaml", status=1)["drifts"]
    recorded = {each["field"]: each["recorded"] for each in drifts}
    assert (recorded["plans_sha256"], recorded["total_cost"]) == ("none", "none")


def test_from_python_it_tells_its_progress_and_what_it_refused(recorded):
    edit("decks/a.deck", "6.5", "7.5")
    told = []
    accepted = accept_baseline("base.yaml", on_progress=lambda *pair: told.append(pair))
    assert (repr(accepted), told[-1]) == ("<AcceptedBaseline: 1 file taken>", (3, 3))
    write("decks/c.deck", "junk")
    expected = "<AcceptedBaseline: 0 files taken\n 1 file gave no result>"
    assert repr(accept_baseline("base.yaml")) == expected


def test_an_error_in_the_baseline_names_it_and_the_side_of_a_conflict(sofa, recorded):
    write("base.yaml", f"<<<<<<< ours\n{stored()}=======\nfiles: 3\n>>>>>>> theirs\n")
    error = sofa("baseline accept base.yaml", status=2).stderr
    assert "base.yaml: one side of its git merge conflict: " in error


def test_options_reach_an_inner_folder_of_a_baseline_that_is_elsewhere(sofa):
    write("in/deep/a.deck")
    Path("kept").mkdir()
    sofa("baseline record kept/base.yaml in/deep")
    sofa("baseline accept kept/base.yaml in --budget 4")
    folders = yaml.safe_load(Path("kept/base.yaml").read_text())["folders"]
    assert [each["options"] for each in folders] == [{"budget": 4}] * 2
