"""Brings what earlier releases stored up to the present format."""

from __future__ import annotations

import math
import struct
from typing import Any, Callable

import numpy as np

from . import _abi

Plain = dict[str, Any]


def _from_format_1(class_name: str, plain: Plain) -> Plain:
    if class_name == "Fit":
        return {**plain, "data": _data_from_format_1(plain["data"])}
    if class_name == "Comparison":
        tables = _comparison_from_format_1(plain["output"]["tables"])
        return {**plain, "output": {**plain["output"], "tables": tables}}
    return plain


def _data_from_format_1(data: Plain) -> Plain:
    """Format 1 replaced dates, durations and decimals by their places 0, 1, ..., unmarked."""
    responses = [column for position, column in data["columns"].items()
                 if data["names"][position] in data["roles"]["response"]]
    may_hold_places = False
    if not data["block_positions"] and all(column[0] == _abi.NUMBERS for column in responses):
        values = np.frombuffer(b"".join(column[1] for column in responses), "<f8")
        distinct = np.unique(values[~np.isnan(values)])
        may_hold_places = np.array_equal(distinct, np.arange(len(distinct)))
    settings = {} if data["replicates"] is None else {"replicates": data["replicates"]}
    return {**data, "settings": settings, "levels": {}, "may_hold_places": may_hold_places}


def _comparison_from_format_1(tables: Plain) -> Plain:
    """Adds what the forest plot reads, as that release drew it."""
    kind = "Ratio" if "denominators" in tables else "Difference"
    level = np.frombuffer(tables["summary"]["level"][1], "<f8")
    # As a sum, p = 0.1 reaches the level 0.9, though 1 - 0.9 rounds to just below it.
    significant = np.frombuffer(tables["table"]["p_adjusted"][1], "<f8") + level <= 1
    summary = {
        **tables["summary"],
        "estimand": (_abi.TEXTS, [f"{kind.lower()}s"], ()),
        "axis": (_abi.TEXTS, [f"{kind} of relative effects"], ()),
        "log_axis": (_abi.FLAGS, struct.pack("<i", 0), ()),
        "open_low": (_abi.NUMBERS, struct.pack("<d", -math.inf), ()),
        "open_high": (_abi.NUMBERS, struct.pack("<d", math.inf), ()),
        "pairs_refusal": (_abi.TEXTS, [
            "This result was stored by an earlier release, without its pairs. "
            "Please run it again."], ())}
    decisions = {"significant": (_abi.FLAGS, significant.astype("<i4").tobytes(), ())}
    return {**tables, "summary": summary, "decisions": decisions}


def _from_format_2(class_name: str, plain: Plain) -> Plain:
    """Format 3 only adds options, which a release that reads format 2 would silently drop."""
    if class_name == "Fit":
        return {**plain, "data": {**plain["data"], "worst_share": ()}}
    return plain


# Each step leads from its format to the next.
STEPS: dict[int, Callable[[str, Plain], Plain]] = {1: _from_format_1, 2: _from_format_2}
