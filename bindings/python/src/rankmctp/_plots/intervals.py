"""A result's estimates and limits, as they are drawn."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .._output import Output
from . import style
from .arrangement import Array


class Intervals(NamedTuple):
    """What has no place on the axis is NaN, but an open end runs a little past all else."""

    estimate: Array
    low: Array
    high: Array
    open_low: Array
    open_high: Array
    significant: Array | None
    null_value: float
    label: str
    is_log: bool = False


def closed_intervals(output: Output, null_value: float, label: str) -> Intervals:
    """`label` has a place for the confidence level."""
    estimate, low, high = _figures(output)
    never = np.zeros(len(estimate), dtype=bool)
    level = style.percent(output.values("summary", "level")[0])
    return Intervals(estimate, low, high, never, never, None, null_value, label.format(level))


def tested_intervals(output: Output) -> Intervals:
    summary = output.settings()
    estimate, low, high = _figures(output)
    is_log = summary["log_axis"]
    open_low = ~np.isnan(low) & ((low <= summary["open_low"]) | (summary["alternative"] == "less"))
    open_high = ~np.isnan(high) & (
        (high >= summary["open_high"]) | (summary["alternative"] == "greater"))

    def placed(values: Array) -> Array:
        return np.where(np.isfinite(values) & (values > (0 if is_log else -np.inf)), values, np.nan)

    shown = placed(np.concatenate(
        [estimate, low[~open_low], high[~open_high], [summary["null_value"]]]))
    first, last = style.widened(np.nanmin(shown), np.nanmax(shown), 0.08, is_log)
    first, last = max(first, summary["open_low"]), min(last, summary["open_high"])
    sides = "" if summary["alternative"] == "two-sided" else "one-sided "
    return Intervals(
        placed(estimate), np.where(open_low, first, low.clip(first, last)),
        np.where(open_high, last, high.clip(first, last)), open_low, open_high,
        output.table("decisions")["significant"].array() == 1, summary["null_value"],
        f"{summary['axis']}\n({sides}{style.percent(summary['level'])} simultaneous CI)", is_log)


def _figures(output: Output) -> list[Array]:
    return [output.table("table")[name].array() for name in ("estimate", "conf_low", "conf_high")]
