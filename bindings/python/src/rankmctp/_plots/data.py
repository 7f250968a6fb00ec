"""The plot of the data: chooses its arrangement and its marks, and adds a comparison."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, NamedTuple

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .. import _arguments
from .._comparison import Comparison
from .._errors import InputError
from .._frames import Factors
from .._output import Output
from . import style
from .arrangement import (Arrangement, Choices, Roles, chosen_roles, fill_roles, one_of, quoted,
                          variables)
from .brackets import OTHER_FIT, Compared, draw_marks, tier_share
from .panels import Room, is_wide
from .points import Points
from .shares import Shares

if TYPE_CHECKING:
    from .._fit import Fit

_MOST_CATEGORIES = 12
_DATA_INCHES = 2.8


class DataChoices(NamedTuple):
    """The user's arguments."""

    comparison: Comparison | None = None
    subjects: bool = False
    labels: str = "stars"
    hide_ns: bool = False
    marks: str = "auto"
    log: bool = False


def data_plot(fit: Fit, term: list[str], ax: Axes | None, choices: Choices,
              options: DataChoices) -> Figure:
    factors = fit._factors()
    compared = _compared(fit, options)
    roles = _roles(factors, term, choices, compared)
    shown = {roles.x, roles.colour, *roles.panels}
    output = fit._analyse("mctp_values", {"term": [name for name in factors if name in shown]})
    as_shares = _draws_shares(output, options)
    if as_shares and compared is None and choices.colour is None:
        roles = _uncrowded(roles, factors)
    arrangement = Arrangement(variables(output.table("boxes"), factors), roles, output,
                              choices.spacing)
    layer: Points | Shares = (Shares(output, factors, arrangement) if as_shares else
                              Points(output, factors, arrangement, options.subjects, options.log))
    step = 0.8 * arrangement.gap / arrangement.dodge_count

    marks = compared.marks(arrangement, step) if compared else None
    room = Room(level_width=0.22 * arrangement.dodge_count)
    if marks:
        share = tier_share(marks.tier_count)
        tier_inches = max(share * _DATA_INCHES, 0.19)
        label_inches = style.inches(marks.texts) + 0.05
        if options.labels.lower() == "letters":
            label_inches *= arrangement.dodge_count / 0.8
        room = Room(max(room.level_width, label_inches),
                    tier_inches * (marks.tier_count + 1 / share) - _DATA_INCHES)
    canvas = layer.draw(ax, room, step)

    bottom, top = layer.limits
    for panel, axes in enumerate(canvas.axes if marks and marks.texts else ()):
        assert marks is not None
        top = draw_marks(axes, marks, panel, arrangement.limits, layer.span, layer.is_log)
    canvas.axes[0].set_ylim(bottom, top)
    if ax is None:
        pooled = " and ".join(name for name in factors if name not in shown)
        style.add_caption(canvas.figure, [layer.caption, pooled and f"Pooled over {pooled}",
                                          compared.caption if compared else ""])
    return canvas.figure


def _compared(fit: Fit, options: DataChoices) -> Compared | None:
    labels = one_of("labels", options.labels, ("stars", "p", "letters"))
    hide_ns = _arguments.flag("hide_ns", options.hide_ns)
    comparison = options.comparison
    if comparison is None:
        if labels != "stars" or hide_ns:
            raise InputError("`labels` and `hide_ns` need a `comparison`.")
        return None
    if not isinstance(comparison, Comparison):
        raise _arguments.wrong_type("comparison", "the result of a comparison", comparison)
    if comparison._figure("response") != fit._figure("response") and not is_wide(fit._output):
        raise InputError(OTHER_FIT)
    return Compared(comparison._output, comparison._factors(), fit._factors(), labels, hide_ns)


def _roles(factors: Factors, term: list[str], choices: Choices, compared: Compared | None) -> Roles:
    if compared is None:
        names = term or list(factors)
    elif term:
        names = term
        if not {*compared.by, *compared.term} <= set(term):
            raise InputError("`term` must hold the comparison's factors: "
                             f"{quoted(compared.by + compared.term)}.")
    else:
        names = compared.by + compared.term
    for name in names:
        if name not in factors:
            raise InputError(f"There is no factor '{name}'. "
                             f"The factors are {quoted(list(factors))}.")
    roles = chosen_roles(choices, term or list(factors))
    if compared is None or term:
        return fill_roles(roles, names)
    # Groups stand side by side at each time. Anything else that is compared runs along the x axis.
    if len(compared.term) == 1 and factors[compared.term[0]].role == "between" and any(
            factors[name].role == "within" for name in compared.by):
        return fill_roles(roles, compared.term + sorted(
            compared.by, key=lambda name: factors[name].role == "within"), compared.by)
    return fill_roles(roles, names, compared.by)


def _uncrowded(roles: Roles, factors: Factors) -> Roles:
    """Each bar needs a name of its own, so where there are many the groups make panels instead."""
    def count(*names: str) -> int:
        return math.prod(len(factors[name].levels) for name in names)

    x, colour, panels = roles
    if x is None or colour is None or count(x, colour) <= 24 or count(colour, *panels) > 12:
        return roles
    return Roles(x, None, [colour, *panels])


def _draws_shares(output: Output, options: DataChoices) -> bool:
    marks = one_of("marks", options.marks, ("auto", "points", "shares"))
    subjects, log = (_arguments.flag(name, getattr(options, name)) for name in ("subjects", "log"))
    shares = output.table("shares")
    if marks == "auto":
        is_score = bool(shares) and len(shares["category"].labels) <= _MOST_CATEGORIES
        marks = "shares" if is_score and not subjects and not log else "points"
    if marks == "points":
        return False
    if not shares:
        raise InputError("marks='shares' needs scores: ordered categories, or a few whole numbers.")
    if subjects or log:
        raise InputError("`subjects` and `log` need marks='points'.")
    return True
