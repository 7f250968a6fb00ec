"""Rank-based multiple comparisons for repeated-measures and split-plot studies.

Start with `fit`. The examples in the docstrings use the fit made here.

Examples
--------
>>> import rankmctp
>>> dental_fit = rankmctp.fit(rankmctp.example_data(), response="distance",
...                           subject="subject", between="sex", within="age")
>>> dental_fit.compare("age").table["contrast"].tolist()
['10 - 8', '12 - 8', '14 - 8', '12 - 10', '14 - 10', '14 - 12']
"""

from ._about import about, citation, example_data
from ._comparison import Comparison
from ._errors import AnalysisWarning, EngineError, InputError, LimitError
from ._fit import Fit, fit
from ._many import ManyAnovas, ManyComparisons, anova_many, compare_many
from ._model import Model
from ._simulation import SampleSize, Simulation, sample_size, simulate
from ._stack import stack

__version__ = "0.3.0"

__all__ = [
    "AnalysisWarning", "Comparison", "EngineError", "Fit", "InputError", "LimitError",
    "ManyAnovas", "ManyComparisons", "Model", "SampleSize", "Simulation", "about", "anova_many",
    "citation", "compare_many", "example_data", "fit", "sample_size", "simulate", "stack",
]
