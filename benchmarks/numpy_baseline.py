"""The same analysis of complete data in vectorised NumPy, with matrix products on the BLAS.

The tuned bootstrap is the baseline that targets are judged by. It unpacks signs from random bytes,
works in place on blocks that stay in cache, takes no roots, and selects the quantile.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from designs import Array

BLOCK_BYTES = 1 << 21


@dataclass(frozen=True)
class Contrasts:
    estimates: Array
    influences: Array  # contrasts by subjects
    variances: Array
    bounds: Array
    sizes: Sequence[int]

    def groups(self) -> Iterator[tuple[slice, int]]:
        for end, size in zip(np.cumsum(self.sizes), self.sizes):
            yield slice(end - size, end), size

    def statistics(self, fisher: bool) -> Array:
        if not fisher:
            return self.estimates / np.sqrt(self.variances)
        share = self.estimates / self.bounds
        return np.arctanh(share) * self.bounds * (1 - share**2) / np.sqrt(self.variances)


def estimate(values: Array, sizes: Sequence[int], matrix: Array) -> Contrasts:
    """Estimates and influences of the matrix's rows, from values of subjects by times."""
    subjects, times = values.shape
    starts = np.cumsum(sizes) - sizes
    cells = len(sizes) * times
    functions = np.empty((cells, subjects, times))
    for group, (start, size) in enumerate(zip(starts, sizes)):
        for time, ordered in enumerate(np.sort(values[start:start + size], axis=0).T):
            functions[group * times + time] = (
                ordered.searchsorted(values, "left") + ordered.searchsorted(values, "right")
            ) / (2 * size)

    effects = np.empty(cells)
    influences = np.zeros((cells, subjects))
    for group, (start, size) in enumerate(zip(starts, sizes)):
        own_cells, members = slice(group * times, (group + 1) * times), slice(start, start + size)
        pairwise = functions[:, members].mean(axis=1, keepdims=True)
        centred = (functions[:, members] - pairwise) / size
        effects[own_cells] = pairwise.mean(axis=0)
        influences[:, members] = -centred.sum(axis=2) / cells
        influences[own_cells, members] += centred.mean(axis=0).T

    projected = matrix @ influences
    variances = projected**2 @ np.repeat([size / (size - 1) for size in sizes], sizes)
    return Contrasts(matrix @ effects, projected, variances, matrix.clip(0).sum(axis=1), sizes)


def squared_replicates(family: Contrasts, resamples: int,
                       random: np.random.Generator) -> Iterator[Array]:
    """Blocks of squared bootstrap statistics, contrasts by replicates."""
    rows, subjects = family.influences.shape
    scaled = family.influences / np.sqrt(family.variances)[:, None]
    block = max(64, BLOCK_BYTES // (8 * (subjects + 3 * rows)))
    for done in range(0, resamples, block):
        count = min(block, resamples - done)
        packed = random.integers(0, 256, (subjects, (count + 7) // 8), np.uint8)
        signs = (1 - 2 * np.unpackbits(packed, axis=1, count=count).view(np.int8)).astype(float)
        total, variance = np.zeros((rows, count)), np.ones((rows, count))
        for members, size in family.groups():
            sums = scaled[:, members] @ signs[members]
            total += sums
            sums *= sums
            sums /= size - 1
            variance -= sums
        total *= total
        total /= variance
        yield total


def tuned_bootstrap(family: Contrasts, resamples: int, fisher: bool = True,
                    seed: int = 1) -> tuple[Array, Array, float]:
    """Adjusted and unadjusted p-values, and the 95% critical value."""
    observed = family.statistics(fisher)**2
    reached = np.zeros(len(observed))
    blocks = []
    for squares in squared_replicates(family, resamples, np.random.default_rng(seed)):
        reached += np.count_nonzero(squares >= observed[:, None], axis=1)
        blocks.append(squares.max(axis=0))
    maxima = np.concatenate(blocks)

    if len(observed) <= 100:
        exceeded = np.array([np.count_nonzero(maxima >= value) for value in observed])
    else:
        exceeded = resamples - np.sort(maxima).searchsorted(observed)
    rank = resamples - int(0.05 * (resamples + 1))
    critical = float(np.sqrt(np.partition(maxima, rank)[rank]))
    return (exceeded + 1) / (resamples + 1), (reached + 1) / (resamples + 1), critical


def direct_bootstrap(family: Contrasts, resamples: int, fisher: bool = True,
                     seed: int = 1) -> tuple[Array, Array, float]:
    """The same, with the formulas written down as they stand, in blocks of some 30 MB."""
    random = np.random.default_rng(seed)
    rows, subjects = family.influences.shape
    observed = np.abs(family.statistics(fisher))
    block = (1 << 22) // (subjects + rows)
    reached = np.zeros(rows)
    blocks = []
    for done in range(0, resamples, block):
        signs = random.choice([-1.0, 1.0], (min(block, resamples - done), subjects))
        total, variance = 0.0, 0.0
        for members, size in family.groups():
            own = family.influences[:, members]
            sums = signs[:, members] @ own.T
            total = total + sums
            variance = variance + size / (size - 1) * ((own**2).sum(axis=1) - sums**2 / size)
        statistics = np.abs(total) / np.sqrt(variance)
        reached += (statistics >= observed).sum(axis=0)
        blocks.append(statistics.max(axis=1))
    maxima = np.sort(np.concatenate(blocks))
    exceeded = resamples - maxima.searchsorted(observed)
    critical = float(maxima[resamples - int(0.05 * (resamples + 1))])
    return (exceeded + 1) / (resamples + 1), (reached + 1) / (resamples + 1), critical


Bootstrap = Callable[..., tuple[Array, Array, float]]
