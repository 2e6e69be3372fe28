"""What a released program can rely on. `python test_surface.py` prints today's list."""

import dataclasses
import inspect
from pathlib import Path

import qsense

RELEASED = Path(__file__).with_name("released.txt").read_text(encoding="utf-8").splitlines()
REQUIRED = " is required"


def surface():
    for name in sorted(qsense.__all__):
        member = getattr(qsense, name)
        yield name
        yield from (f"{name}: {line}" for line in (of_class if inspect.isclass(member) else of_function)(member))


def of_class(kind):
    for base in kind.__mro__[1:-1]:
        if base.__name__ in qsense.__all__ or base.__module__ == "builtins":
            yield f"is a {base.__name__}"
    if dataclasses.is_dataclass(kind):
        yield from (f"has {field.name}, a {field.type}" for field in dataclasses.fields(kind))
    if inspect.isfunction(kind.__init__):
        yield from parameters(kind)


def of_function(function):
    yield from parameters(function)
    yield f"returns {inspect.signature(function).return_annotation}"


def parameters(call):
    for place, each in enumerate(inspect.signature(call).parameters.values()):
        if each.kind is each.VAR_KEYWORD:
            yield "takes any keyword"
            continue
        yield f"takes {each.name} by name"
        if each.kind is each.POSITIONAL_OR_KEYWORD:
            yield f"takes {each.name} at place {place}"
        yield each.name + (REQUIRED if each.default is each.empty else f" defaults to {each.default!r}")


def test_every_released_name_parameter_and_field_is_still_there():
    assert {line for line in RELEASED if not line.endswith(REQUIRED)} - set(surface()) == set()


def test_released_calls_demand_nothing_new():
    demands = {line for line in surface() if line.endswith(REQUIRED) and line.split(":")[0] in RELEASED}
    assert demands and demands - set(RELEASED) == set()


def test_a_failed_check_carries_its_result():
    assert qsense.CheckFailedError("missed", 3).result == 3


if __name__ == "__main__":
    print("\n".join(surface()))
