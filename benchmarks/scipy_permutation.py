"""Times SciPy's permutation test. The arguments are the resamples and two equal groups."""

import json
import sys
import time

import numpy as np
import numpy.typing as npt
import scipy
from scipy import stats

Array = npt.NDArray[np.float64]


def statistic(first: Array, second: Array, axis: int) -> Array:
    return np.asarray(stats.brunnermunzel(first, second, axis=axis).statistic)


def main(resamples: int, values: Array) -> None:
    start = time.perf_counter()
    result = stats.permutation_test(np.split(values, 2), statistic, vectorized=True,
                                    n_resamples=resamples, batch=2_000, rng=1)
    print(json.dumps({"seconds": time.perf_counter() - start, "p": float(result.pvalue),
                      "version": scipy.__version__}))


if __name__ == "__main__":
    main(int(sys.argv[1]), np.array(sys.argv[2:], float))
