"""The plot of a comparison: a forest, or upright intervals along a factor."""

from __future__ import annotations

import collections

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._errors import InputError
from .._frames import Factors
from .._output import Output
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
        return forest_plot(output, known, roles, intervals, ax)
    roles = fill_roles(roles, ["contrast", *list(known)[:-1]])
    joined = roles.x in factors and factors[roles.x].role == "within"
    arrangement = Arrangement(known, roles, output, choices.spacing)
    return profile_plot(arrangement, known, intervals, joined, ax).figure


def _contrasts(labels: list[str], slices: Variables) -> Variable:
    """Rows of one slice stay apart even if they have the same label."""
    seen: collections.Counter[tuple[int, str]] = collections.Counter()
    keys = []
    for key in zip(combinations(slices, list(slices), len(labels))[1].tolist(), labels):
        keys.append((key[1], seen[key]))
        seen[key] += 1
    codes = {key: code for code, key in enumerate(dict.fromkeys(keys))}
    return Variable([label for label, _ in codes], np.array([codes[key] for key in keys]))
