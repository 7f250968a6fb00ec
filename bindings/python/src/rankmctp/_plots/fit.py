"""The plots of a fit: its effects, their interaction, or its data."""

from __future__ import annotations

import itertools
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .._arguments import Names
from .._comparison import Comparison
from .._errors import InputError
from .arrangement import (Arrangement, Choices, Variable, Variables, chosen_roles, fill_roles,
                          one_of, variables)
from .data import DataChoices, data_plot
from .intervals import closed_intervals
from .profiles import profile_plot

if TYPE_CHECKING:
    from .._fit import Fit

__all__ = ["Choices", "DataChoices", "fit_plot"]


def fit_plot(fit: Fit, term: Names, kind: str, level: float, ax: Axes | None, choices: Choices,
             data_choices: DataChoices) -> Figure:
    if isinstance(term, Comparison):
        raise TypeError("`term` names factors. To mark a comparison above the data, write "
                        "plot(kind='data', comparison=result).")
    kind = one_of("kind", kind, ("effects", "interaction", "data"))
    if kind == "data":
        return data_plot(fit, fit._names(term), ax, choices, data_choices)
    for name, value, default in zip(DataChoices._fields, data_choices, DataChoices()):
        if value is not default and value != default:
            raise InputError(f"`{name}` is for the plot of the data. Add kind='data'.")

    factors = fit._factors()
    names = fit._names(term) or list(factors)
    if kind == "effects":
        output = fit._effects(names, level, "effects")
        known = variables(output.table("table"), factors)
        intervals = closed_intervals(output, 0.5, "Relative effect\n({} pointwise CI)")
    else:
        if len(names) < 2:
            raise InputError("An interaction plot needs a `term` of at least two factors.")
        output = fit.compare(names, "centring", interaction=True, level=level)._output
        known = _full_grid({name: list(factors[name].levels) for name in names})
        intervals = closed_intervals(output, 0, "Interaction effect\n({} simultaneous CI)")
        if np.isnan(intervals.estimate).all():
            raise InputError("Interaction effects need every cell of `term`, and some are omitted. "
                             "kind='effects' shows the others.")

    arrangement = Arrangement(known, fill_roles(chosen_roles(choices, names), names), output,
                              choices.spacing)
    joined = factors[arrangement.x].role == "within" or arrangement.is_dodged
    figure, panels = profile_plot(arrangement, known, intervals, joined, ax)
    if kind == "effects":
        panels[0].set_ylim(0, 1)
    return figure


def _full_grid(levels: dict[str, list[str]]) -> Variables:
    """Every combination, with the last factor varying fastest."""
    codes = np.array(list(itertools.product(*(range(len(labels)) for labels in levels.values()))))
    return {name: Variable(labels, column)
            for (name, labels), column in zip(levels.items(), codes.T)}
