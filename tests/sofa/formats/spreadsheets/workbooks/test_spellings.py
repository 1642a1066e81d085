"""XML can say one thing in many ways, and a sheet must read the same in each."""

import io
import zipfile
from unittest.mock import patch
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sofa.formats.spreadsheets.workbooks import markup
from tests.problems import source_of
from tests.workbooks import Page, Shown, Styled, saved

PAGE = Page(
    [
        ["District", "Cost ($000)", "Benefit"],
        ["A/B > C", Shown(1000, "#,##0,"), 2.5],
        [None, Shown(2000, "#,##0,"), 4.5],
        [Styled("Bir", "struck", "x"), Shown(3000, "#,##0,"), 6],
        ["Bir", Shown(4000, "#,##0,"), 7],
    ],
    hidden_rows=(5,),
    merged=((1, 0, 2, 0),),
)
SHEETS = {"xlsx": "xl/worksheets/sheet1.xml", "ods": "content.xml"}


def respelt(element, random):
    """Each element declares its own namespaces, under prefixes of its own."""
    prefixes = {}

    def name(full, may_be_default=False):
        if not full.startswith("{"):
            return full
        space, local = full[1:].split("}")
        free = [each for each in ("r", "t", "s", "value", "x-1.y") if each not in prefixes.values()]
        if may_be_default and not element.keys() and random.random() < 0.5:
            free = [""]
        prefix = prefixes.setdefault(space, random.choice(free))
        return f"{prefix}:{local}" if prefix else local

    def space():
        return random.choice(["", "", " ", "\r\n\t"])

    def aside():
        return random.choice(["", "", "<!-- <row><c r='A9'/> -->", "<?x <c/> ?>"])

    def characters(text, safe):
        return "".join(
            c if (c.isalnum() or c in safe) and random.random() < 0.9 else f"&#{ord(c)};"
            for c in text
        )

    def content(text):
        if not text:
            return ""
        return random.choice([f"<![CDATA[{text}]]>", characters(text, " ./>")]) + aside()

    tag = name(element.tag, may_be_default=True)
    pairs = [(name(key), value) for key, value in element.items()]
    pairs += [(f"xmlns:{each}".rstrip(":"), uri) for uri, each in prefixes.items()]
    random.shuffle(pairs)
    opening = f"<{tag}"
    for key, value in pairs:
        quote = random.choice("'\"")
        opening += f" {key}{space()}={space()}{quote}{characters(value, ' :./>')}{quote}{space()}"
    between = "" if element.tag.endswith(("}p", "}span")) or not len(element) else space() + aside()
    children = (between + respelt(each, random) + content(each.tail) for each in element)
    inside = content(element.text) + "".join(children)
    if not inside and random.random() < 0.5:
        return f"{opening}/>"
    return f"{opening}>{inside}</{tag}{space()}>"


def what_is_read(data):
    source = source_of(data, budget=9000)
    return source.problem, source.notes, source.origin.flagged, source.origin.doubts


@pytest.mark.slow
@pytest.mark.parametrize("kind", SHEETS)
@settings(max_examples=settings().max_examples // 2)
@given(st.randoms(use_true_random=True), st.sampled_from(["utf-8", "utf-16"]), st.integers(1, 999))
def test_any_well_formed_spelling_of_a_sheet_reads_the_same(kind, random, encoding, piece):
    original, buffer = saved(kind, PAGE), io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(original)) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            part = source.read(name)
            if name == SHEETS[kind]:
                part = respelt(ElementTree.fromstring(part), random).encode(encoding)
                ElementTree.fromstring(part)  # it is well formed
            target.writestr(name, part)
    expected = what_is_read(original)
    assert expected[0].plan_count == 4
    with patch.object(markup, "PIECE", piece):
        assert what_is_read(buffer.getvalue()) == expected
