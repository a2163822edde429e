"""A program written against a release keeps working. `surface_*.json` never change."""

import json
from importlib import import_module
from pathlib import Path

import pytest

from tests.compatibility import surface

RELEASES = [json.loads(p.read_text()) for p in sorted(Path(__file__).parent.glob("surface_*.json"))]


def released(kind):
    return [pytest.param(*row, id=row[0]) for each in RELEASES for row in each[kind].items()]


def assert_still_callable(old, new):
    by_position = [name for name, kind, _ in old if kind.startswith("POSITIONAL")]
    assert [name for name, kind, _ in new if kind.startswith("POSITIONAL")][
        : len(by_position)
    ] == by_position
    optional = {
        name: may_be_left_out or kind.startswith("VAR") for name, kind, may_be_left_out in new
    }
    for name, _, was_optional in old:
        assert optional.pop(name) >= was_optional, f"{name} must now be given"
    assert all(optional.values()), f"a new parameter must be given: {optional}"


@pytest.mark.parametrize(("path", "old"), released("python"))
def test_a_released_name_takes_the_same_arguments(path, old):
    module, _, name = path.rpartition(".")
    value = getattr(import_module(module), name)
    new = surface.describe(value)
    assert_still_callable(old["parameters"], new["parameters"])
    if hasattr(value, "_fields"):  # a program may unpack it
        assert len(value._fields) == len(old["parameters"])
    assert old["members"].keys() <= new["members"].keys()
    for member, parameters in old["members"].items():
        if parameters is not None:
            assert_still_callable(parameters, new["members"][member])


@pytest.mark.parametrize(("name", "old"), released("commands"))
def test_a_released_command_takes_the_same_flags(name, old):
    new = surface.commands()[name]
    assert old["flags"].items() <= new["flags"].items()
    assert set(new["required"]) <= set(old["required"])
    assert len(new["arguments"]) >= len(old["arguments"])
    assert sum(new["arguments"]) <= sum(old["arguments"])


@pytest.mark.parametrize(("name", "old"), released("recipes"))
def test_a_released_recipe_takes_the_same_flags(name, old):
    assert set(old) <= set(surface.recipe_flags(name))
