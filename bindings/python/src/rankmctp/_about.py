"""The version, the citation and the example data."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pandas as pd

from . import _library
from ._calls import call
from ._errors import InputError


def about() -> dict[str, Any]:
    """The library's version, abi_version, engine, path and limits.

    The engine is the build for this processor. Set the environment variable RANKMCTP_ISA before
    the import to force one.

    Examples
    --------
    >>> rankmctp.about()["version"] == rankmctp.__version__
    True
    """
    output = call("mctp_about")
    facts = {name: output.values("summary", name)[0]
             for name in ("version", "abi_version", "engine")}
    limits = zip(output.values("table", "limit"), map(int, output.values("table", "maximum")))
    return {**facts, "library": str(_library.PATH), "limits": dict(limits)}


def citation(style: str = "text") -> str:
    """The reference to cite for the method, as "text" or as "bibtex".

    Examples
    --------
    >>> "Umlauft" in rankmctp.citation()
    True
    """
    if style not in ("text", "bibtex"):
        raise InputError(f"`style` must be 'text' or 'bibtex', not {style!r}.")
    column = "citation" if style == "text" else "bibtex"
    return str(call("mctp_about").values("summary", column)[0])


def example_data() -> pd.DataFrame:
    """Dental growth of 16 boys and 11 girls at the ages of 8, 10, 12 and 14.

    `distance` is in mm, from the pituitary to the pterygomaxillary fissure.

    Source: Potthoff, R. F. and Roy, S. N. (1964), A generalized multivariate analysis of variance
    model useful especially for growth curve problems, Biometrika 51, 313-326.

    Examples
    --------
    >>> rankmctp.example_data().head(2)
      subject   sex  age  distance
    0     M01  Male    8      26.0
    1     M01  Male   10      25.0
    """
    return pd.read_csv(Path(__file__).parent / "data" / "dental.csv")
