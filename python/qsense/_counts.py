"""Reads dictionaries of counts, as Qiskit gives them."""

from __future__ import annotations

import re
from collections.abc import Mapping
from numbers import Integral
from typing import Any

from ._errors import InvalidInputError

BITS = {"0": "n0", "0x0": "n0", "1": "n1", "0x1": "n1"}
BINARY = re.compile(r"[01]+( [01]+)*")
HEXADECIMAL = re.compile(r"0x[0-9a-fA-F]+")


def by_column(counts: Mapping[Any, Any], bit: int | None, study: str) -> dict[str, Any]:
    """The command decides which outcome a bit stands for. `study` is text in which the outcomes' names are quoted."""
    if bit is not None:
        return _of_one_bit(counts, bit)
    for key in map(str, counts):
        several = key not in BITS and (BINARY.fullmatch(key) or HEXADECIMAL.fullmatch(key))
        if several and not re.search(f"[\"']{key}[\"']", study):
            raise InvalidInputError(
                f"counts: the key {key!r} has several bits; say which is the qubit's, as in bit=0 for the rightmost"
            )
    named = {BITS.get(str(outcome), str(outcome)): count for outcome, count in counts.items()}
    return {"n0": 0, "n1": 0, **named} if named.keys() <= {"n0", "n1"} else named


def _of_one_bit(counts: Mapping[Any, Any], bit: int) -> dict[str, Any]:
    if isinstance(bit, bool) or not isinstance(bit, Integral) or bit < 0:
        raise InvalidInputError(f"bit: found {bit!r}; give a whole number, with 0 for the rightmost bit")
    summed = {"n0": 0, "n1": 0}
    for key, count in counts.items():
        summed[f"n{_number(key, bit) >> int(bit) & 1}"] += count
    return summed


def _number(key: Any, bit: int) -> int:
    if isinstance(key, Integral) and int(key) >= 0:
        return int(key)
    if HEXADECIMAL.fullmatch(str(key)):
        return int(key, 16)
    if not BINARY.fullmatch(str(key)):
        raise InvalidInputError(f"counts: the key {key!r} is no string of bits; leave out the argument bit")
    digits = key.replace(" ", "")
    if bit >= len(digits):
        raise InvalidInputError(f"bit: the key {key!r} has no bit {bit}; give one from 0 to {len(digits) - 1}")
    return int(digits, 2)
