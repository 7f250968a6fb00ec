"""The plot of a comparison: a forest, or upright intervals along a factor."""

from __future__ import annotations

import collections
from collections.abc import Iterator

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._errors import InputError
from .._frames import Factors
from .._output import Output
from . import style
from .arrangement import (Arrangement, Choices, Variable, Variables, chosen_roles, combinations,
                          fill_roles, one_of, variables, with_variable, without_unused_levels)
from .forest import forest_plot
from .intervals import tested_intervals
from .profiles import profile_plot

__all__ = ["Choices", "comparison_plot"]


def comparison_plot(output: Output, factors: Factors, ax: Axes | None, choices: Choices) -> Figure:
    table = output.table("table")
    slices = {name: without_unused_levels(variable)
              for name, variable in variables(table, factors).items()}
    known = with_variable(slices, "contrast", _contrasts(table["contrast"].tolist(), slices))
    roles = chosen_roles(choices, list(known))
    intervals = tested_intervals(output)
    if roles.x is None:
        if one_of("spacing", choices.spacing, ("even", "value")) == "value":
            raise InputError("spacing='value' needs a factor in `x_axis`.")
        figure = forest_plot(output, known, roles, intervals, ax)
    else:
        roles = fill_roles(roles, ["contrast", *list(known)[:-1]])
        joined = roles.x in factors and factors[roles.x].role == "within"
        arrangement = Arrangement(known, roles, output, choices.spacing)
        figure = profile_plot(arrangement, known, intervals, joined, ax).figure
    if ax is None:
        style.add_caption(figure, _caption(output, bool(slices)))
    return figure


def _caption(output: Output, has_slices: bool) -> Iterator[str]:
    settings = output.settings()
    yield f"Filled: adjusted p <= {1 - settings['level']:.10g}"
    if has_slices and settings["family"] == "each":
        yield "Intervals and p-values are simultaneous within each slice"
    if settings["estimand"] == "ratios":
        yield f"Dashed line: the margin, {settings['null_value']:g}"
    if settings["stepdown"]:
        yield "The p-values are step-down, the intervals single-step"


def _contrasts(labels: list[str], slices: Variables) -> Variable:
    """Rows of one slice stay apart even if they have the same label."""
    seen: collections.Counter[tuple[int, str]] = collections.Counter()
    keys = []
    for key in zip(combinations(slices, list(slices), len(labels))[1].tolist(), labels):
        keys.append((key[1], seen[key]))
        seen[key] += 1
    codes = {key: code for code, key in enumerate(dict.fromkeys(keys))}
    return Variable([label for label, _ in codes], np.array([codes[key] for key in keys]))
