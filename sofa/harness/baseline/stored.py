"""Opening a baseline, from any release and after any edit by hand."""

import posixpath
import re
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import Any, NamedTuple

from sofa.error_wording import located, shown
from sofa.errors import InputError
from sofa.formats.decoding import decode
from sofa.formats.documents.shapes import (
    Misshapen,
    check_version,
    mapping,
    optional,
    placed_in,
    scalar,
    sequence,
)
from sofa.formats.documents.trees import Tree, TreePath, parse_yaml
from sofa.formats.numerals import parse_number
from sofa.formats.option_values import read_options
from sofa.formats.paths import target_of
from sofa.formats.reading import read_bytes
from sofa.harness.baseline.conflicts import check_has_no_conflict
from sofa.harness.baseline.names import is_meant_for_its_target, places_of, with_links_followed
from sofa.harness.baseline.snapshots import canonical, hash_of_plans
from sofa.options import READING_OPTIONS, ReadOptions, Takes
from sofa.problem.exact import exact

SCHEMA_VERSION = 1
PARTS = ("input", "legacy", "corrected", "kinds", "causes")

_FOLLOWED_LINKS = re.compile(r"1\.[0-3]\.")  # the releases that did, when they recorded a name
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}


class StoredDistrict(NamedTuple):
    name: str
    minimum: str | None
    maximum: str | None
    plans_hash: str
    plans: list[str] | None  # None in a large file


@dataclass(frozen=True)
class StoredFile:
    options: ReadOptions
    parts: Tree
    districts: list[StoredDistrict]  # none before release 1.3, or in a very large file


@dataclass(frozen=True)
class Baseline:
    path: Path  # in full
    label: str  # that path as the user gave it
    data: bytes
    files: dict[str, StoredFile]  # in the order of the text
    folders: dict[str, ReadOptions]
    followed_links: bool  # when it was recorded

    @cached_property
    def anchor(self) -> Path:
        """The path that the names are relative to."""
        if self.followed_links and is_meant_for_its_target(self.path, self.files):
            return target_of(self.path)
        return self.path

    def spelling_of(self, name: str) -> str:
        """The name under which an earlier release recorded this file or folder, if it did."""
        if not self.followed_links or self._knows(name):
            return name
        earlier = with_links_followed(self.anchor, name)
        return earlier if self._knows(earlier) else name

    def _knows(self, name: str) -> bool:
        return name in self.folders or bool(self.files_within(name))

    def options_for(self, name: str) -> ReadOptions:
        """The options to read a file with. A new one has those of the nearest recorded folder."""
        if name in self.files:
            return self.files[name].options
        folders = self.folders_over(name)
        return self.folders[folders[0]] if folders else ReadOptions()

    def folders_over(self, name: str) -> list[str]:
        """The recorded folders that hold a path, the nearest first. A folder holds itself."""
        found = map(self._folder_at.get, places_of(self.anchor, name))
        return [folder for folder in found if folder]

    def files_within(self, folder: str) -> list[str]:
        return self._files_under.get(places_of(self.anchor, folder)[0], [])

    @cached_property
    def _folder_at(self) -> dict[Path, str]:
        return {places_of(self.anchor, folder)[0]: folder for folder in self.folders}

    @cached_property
    def _files_under(self) -> dict[Path, list[str]]:
        found: dict[Path, list[str]] = {}
        for name in self.files:
            for place in places_of(self.anchor, name):
                found.setdefault(place, []).append(name)
        return found


def load(path: Path, label: str) -> Baseline:
    with located(label):
        return parse(path, label, read_bytes(str(path)))


def parse(path: Path, label: str, data: bytes) -> Baseline:
    text = decode(data, None, [])
    check_has_no_conflict(label, text)
    tree = parse_yaml(text)
    with placed_in(text):
        check_version(tree, SCHEMA_VERSION)
        top = mapping(tree, (), ("schema_version", "files"), ("recorded_with", "folders"))
        files = {
            name: StoredFile(_options(node, place), node, _districts(node, place))
            for name, (node, place) in _by_name(top, "files", "file", PARTS).items()
        }
        entries = _by_name(top, "folders", "folder", ()) if top.get("folders") else {}
        folders = {name: _options(*entry) for name, entry in entries.items()}
    release = str(top.get("recorded_with", "1.0.0"))
    return Baseline(path, label, data, files, folders, bool(_FOLLOWED_LINKS.match(release)))


def name_and_options(section: str, text: str) -> tuple[str, ReadOptions]:
    """The name and options of an entry under `files` or `folders`. Raises InputError if unsound."""
    key, parts = ("file", PARTS) if section == "files" else ("folder", ())
    text = f"{section}:\n{text}"
    tree = parse_yaml(text)
    with placed_in(text):
        name, (node, place) = _by_name(tree, section, key, parts).popitem()
        if parts:
            _districts(node, place)
        return name, _options(node, place)


def _name(text: str) -> str:
    if re.search("[\0\ud800-\udfff]", text):
        raise InputError(f"found {shown(text)}, expected a name that a file can have")
    return posixpath.normpath(text)


def _by_name(
    top: Tree, section: str, key: str, more_keys: tuple[str, ...]
) -> dict[str, tuple[Tree, TreePath]]:
    found: dict[str, tuple[Tree, TreePath]] = {}
    for index, node in enumerate(sequence(top[section], (section,))):
        place = (section, index)
        mapping(node, place, (key, "options", *more_keys))
        name = scalar(node, place, key, _name)
        if name in found:  # as a merge can leave it; checking one of the two would hide the other
            raise Misshapen((*place, key), f"found {shown(name)} again, expected each {key} once")
        found[name] = node, place
    return found


def _options(node: Tree, place: TreePath) -> ReadOptions:
    place = (*place, "options")
    given = mapping(node["options"] or {}, place, (), tuple(READING_OPTIONS))
    values = {name: optional(given, place, name, partial(_option, name)) for name in given}
    return read_options(**values)


def _option(name: str, text: str) -> Any:
    """An option's value, from the text that a baseline has for it."""
    takes = READING_OPTIONS[name].takes
    if takes is Takes.NOTHING:
        if text.lower() not in _TRUTHS:
            raise InputError(f"found {shown(text)}, expected true or false")
        return _TRUTHS[text.lower()]
    if takes in (Takes.DOLLARS, Takes.FACTOR):
        return parse_number(text)  # we wrote it, so 900.000 has a decimal point
    return text


def _districts(node: Tree, place: TreePath) -> list[StoredDistrict]:
    if not isinstance(node["input"], dict):
        raise Misshapen((*place, "input"), "found no mapping, expected the budget and the counts")
    if "by_district" not in node["input"]:
        return []
    place = (*place, "input", "by_district")
    nodes = sequence(node["input"]["by_district"], place)
    return [_district(each, (*place, index)) for index, each in enumerate(nodes)]


def _district(node: Tree, place: TreePath) -> StoredDistrict:
    is_hashed = isinstance(node, dict) and "plans_hash" in node
    mapping(node, place, ("name", "plans_hash" if is_hashed else "plans"), ("minimum", "maximum"))
    name = scalar(node, place, "name", str)
    minimum = optional(node, place, "minimum", exact)
    maximum = optional(node, place, "maximum", exact)
    if is_hashed:
        plans, plans_hash = None, scalar(node, place, "plans_hash", str)
    else:
        plans = list(map(str, sequence(node["plans"], (*place, "plans"))))
        plans_hash = hash_of_plans(plans)
    return StoredDistrict(name, canonical(minimum), canonical(maximum), plans_hash, plans)
