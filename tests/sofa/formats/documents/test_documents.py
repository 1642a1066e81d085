from decimal import Decimal
from unittest.mock import patch

import pytest

from sofa import InputError
from sofa.formats.documents import trees
from tests.problems import parsed

YAML = """\
# a comment
budget: 52_000_000
districts:
  - &first
    name: NO
    plans:
      - {cost: 010, benefit: 6.8}
  - <<: *first
    name: 010
    minimum: ~
    maximum: $4,000,000
"""
JSON = """{
 "budget": 5,
 "districts": [
  {"name": 7, "plans": [
   {"cost": 1, "benefit": 0.10000000000000000001},
   {"cost": 2, "benefit": 3}]}]}
"""


@pytest.mark.parametrize("name", ["x.yml", "x"])
def test_yaml_keeps_names_and_digits(name):
    first, second = parsed(YAML, name).districts
    assert (first.name, second.name, second.minimum, second.maximum) == ("NO", "010", None, 4e6)
    assert (second.plans[0].cost, second.plans[0].benefit) == (10, Decimal("6.8"))


@pytest.mark.parametrize("name", ["x.json", "x.yaml", "x"])
def test_json_keeps_every_digit(name):
    (district,) = parsed(JSON, name).districts
    assert (district.name, district.plans[0].benefit) == ("7", Decimal("0.10000000000000000001"))


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("x.yaml", YAML.replace("maximum", "maximun"), "line 11 .*'maximun', expected 'maximum'"),
        ("x.yaml", YAML + "budget: 1\n", "line 12: found the key 'budget' again"),
        ("x.yaml", YAML.replace("6.8", ".nan"), r"line 7 \(.*benefit\): found '.nan'"),
        ("x.yaml", YAML.replace("name: 010", "name: NO"), "line 9 .*second district 'NO'"),
        ("x.yaml", YAML.replace("~", "5e6"), "line 10 .*minimum of 5000000"),
        ("x.yaml", YAML.replace(", benefit: 6.8", ""), "line 7 .*no 'benefit'"),
        ("x.yaml", YAML[:105], r"line \d: not valid YAML"),
        ("x.yaml", YAML + "---\n" + YAML, "second document"),
        ("x.yaml", "schema_version: 2\nnovelty: 1", "line 1 .*upgrade"),
        ("x.yaml", "districts: &a [*a]", r"alias \*a"),
        ("x.yaml", "districts: " + "[" * 30, "line 1: found nesting deeper"),
        ("x.yaml", "# nothing", "found nothing"),
        ("x.json", JSON.replace("3}", "NaN}"), "line 6 .*found 'NaN'"),
        ("x.json", JSON.replace("3}", "1e999999999}"), "line 6 .*30 digits"),
        ("x.json", JSON.replace("3}", "true}"), "line 6 .*found 'True'"),
        (
            "x.json",
            JSON.replace('"cost": 2', '"benefit": 2'),
            "line 6: found the key 'benefit' again",
        ),
        ("x.json", JSON[:-9], r"line 6, column \d+: not valid JSON"),
        ("x.json", '{"districts":' + "[" * 100_000, "nesting deeper"),
        ("x.json", JSON.replace("7", r'"\ud800"'), "valid Unicode"),
    ],
    ids=lambda value: value[:30],
)
def test_faults_are_named(name, text, message):
    with pytest.raises(InputError, match=f"{name}: .*{message}"):
        parsed(text, name)


def test_aliases_count_at_their_full_size():
    levels = [f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12)]
    with pytest.raises(InputError, match=r"line 9: .*aliases counted in full"):
        parsed("\n".join(["a0: &a0 x", *levels]), "x.yaml")


def test_a_flood_of_values_is_refused_unparsed():
    with (
        patch.object(trees, "MAX_VALUES", 3),
        pytest.raises(InputError, match="more than the limit"),
    ):
        parsed(JSON, "x.json")


def test_a_version_written_with_a_point_is_that_version():
    text = "schema_version: {}\nbudget: 1\ndistricts: [{{plans: [{{cost: 1, benefit: 1}}]}}]"
    assert parsed(text.format("1.0"), "x.yaml").plan_count == 1
    with pytest.raises(InputError, match=r"from 1 to 1$"):
        parsed(text.format("one"), "x.yaml")


@pytest.mark.parametrize("line", ["-\n", "-\r\n", "- 1\n", "? a\n", "a: 1\n", "- [1,2]\n"])
def test_a_flood_of_yaml_is_refused_before_it_is_parsed(line):
    with (
        patch.object(trees, "MAX_VALUES", 100),
        patch.object(trees, "_events", side_effect=AssertionError),
        pytest.raises(InputError, match="more than the limit"),
    ):
        trees.parse_yaml(line * 100)
