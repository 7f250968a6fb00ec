"""Executors give the local result exactly."""

import multiprocessing
import os
import signal
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import rankmctp
from support import UNDER_WINE, allow_warnings, needs_posix_signals, refusal, split_plot

pytestmark = allow_warnings

MODEL = rankmctp.Model([12, 15], 3, shift=[[0, 0, 0], [0, 0.5, 1]])


@pytest.fixture(scope="module")
def dask_client(tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
            n_workers=2, threads_per_worker=1, processes=True, host="127.0.0.1",
            dashboard_address=None, scheduler_kwargs={"dashboard_address": "127.0.0.1:0",
                                                      "dashboard": False},
            local_directory=str(tmp_path_factory.mktemp("dask"))) as cluster:
        with distributed.Client(cluster, set_as_default=False) as client:
            yield client


@pytest.fixture(scope="module", params=["threads", "processes", "dask"])
def executor(request):
    if request.param == "dask":
        yield request.getfixturevalue("dask_client")
        return
    if request.param == "processes" and UNDER_WINE:
        pytest.skip("ProcessPoolExecutor hangs under Wine")
    with (ThreadPoolExecutor(3) if request.param == "threads"
          else ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))) as pool:
        yield pool


def assert_equal_results(result, expected, *tables):
    assert (result.text, result.warnings) == (expected.text, expected.warnings)
    for table in ("table", *tables):
        pd.testing.assert_frame_equal(getattr(result, table), getattr(expected, table),
                                      check_exact=True)


@pytest.mark.parametrize("runs", [3, 101])
def test_simulate(executor, dental_fit, runs):
    for model, term in ((MODEL, "time"), (dental_fit, "age")):
        options = {"method": ["wild", "t", "anova_wild", "permutation", "anova_permutation"],
                   "runs": runs, "resamples": 199}
        fractions = []
        result = rankmctp.simulate(model, term, executor=executor, progress=fractions.append,
                                   **options)
        assert_equal_results(result, rankmctp.simulate(model, term, **options), "contrasts")
        assert fractions == sorted(fractions) and fractions[-1] == 1


@pytest.mark.filterwarnings("error:Large object", "error:Sending large graph")
@pytest.mark.parametrize("count, method", [(2, "wild"), (1700, "wild"), (2, "permutation"),
                                           (70, "permutation")])
def test_compare_many(executor, count, method):
    values = pd.DataFrame(np.random.default_rng(1).normal(size=(81, count)))
    values[1] = np.nan
    data = split_plot([12, 15], 3).join(values)
    options = {"responses": values.columns, "subject": "id", "between": "group", "within": "time",
               "by": "time", "resamples": 199, "method": method}
    assert_equal_results(rankmctp.compare_many(data, "group", executor=executor, **options),
                         rankmctp.compare_many(data, "group", **options), "responses")


@pytest.mark.parametrize("method", ["wild", "permutation"])
def test_anova_many_on_a_long_table_with_every_role(executor, method):
    values = pd.DataFrame(np.random.default_rng(2).normal(size=(108, 30)))
    data = split_plot([12, 15], 4).drop(columns="y").join(values).melt(["id", "group", "time"])
    options = {"responses": "value", "names_from": "variable", "subject": "id", "between": "group",
               "within": "time", "levels": {"time": [0, 3, 2, 1]}, "resamples": 199,
               "method": method, "baseline": 0 if method == "wild" else None}
    assert_equal_results(rankmctp.anova_many(data, executor=executor, **options),
                         rankmctp.anova_many(data, **options), "strongest")


def test_refusals_come_back_as_they_are(executor):
    with refusal("typo", "time"):
        rankmctp.simulate(MODEL, "typo", executor=executor)


def test_what_is_not_an_executor():
    for wrong in (4, ThreadPoolExecutor):
        with refusal("`executor` must be", error=TypeError):
            rankmctp.simulate(MODEL, "time", executor=wrong)


def test_cancelling_frees_the_dask_workers(dask_client):
    started = time.monotonic()

    def cancel_soon(_):
        if time.monotonic() - started > 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rankmctp.simulate(MODEL, "time", runs=10**6, resamples=10**6, executor=dask_client,
                          progress=cancel_soon)
    # Each abandoned part would take minutes.
    for worker in dask_client.nthreads():
        assert dask_client.submit(abs, -1, workers=[worker], pure=False).result(timeout=20) == 1


@needs_posix_signals
def test_dask_worker_killed_mid_run(dask_client):
    victims = [min(dask_client.run(os.getpid).values())]
    assert victims[0] != os.getpid()

    def kill_a_worker(fraction):
        if victims and 0 < fraction < 0.8:
            os.kill(victims.pop(), signal.SIGKILL)

    options = {"runs": 1600, "resamples": 299_999}
    result = rankmctp.simulate(MODEL, "time", executor=dask_client, progress=kill_a_worker,
                               **options)
    assert not victims
    assert_equal_results(result, rankmctp.simulate(MODEL, "time", **options), "contrasts")
