import pytest


@pytest.mark.parametrize(
    "command",
    ["run", "solve", "compare", "explore", "inspect", "sweep", "convert", "baseline accept"],
)
def test_the_options_for_tables_come_last_under_their_own_heading(sofa, command):
    own, _, tables = sofa(f"{command} --help").stdout.partition("Options for tables")
    for option in ("--columns", "--skip-rows", "--sheet", "--rename"):
        assert (f"\n  {option}" in own, f"\n  {option}" in tables) == (False, True)
    assert "--budget" in own
    assert "--help" in own
