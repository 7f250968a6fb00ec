"""What the methods sentence owes its reader, and what a host's settings ask of a call."""

import sys
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

import rankmctp
from rankmctp import _executors
from support import fit_dental, run_python


@pytest.mark.parametrize("unit", ["subjects", "observations"])
def test_sentence_names_the_control_the_averaging_and_the_weights_of_replicates(dental, unit):
    fit = fit_dental(pd.concat([dental, dental.head(30)]), replicates=unit)
    sentence = fit.compare("age", "dunnett", control=12, method="t").methods
    for fact in ("12 as the control", "over sex", f"all {unit} of a cell counted equally"):
        assert fact in sentence


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's /proc")
@pytest.mark.parametrize("variable", ["OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "SLURM_CPUS_PER_TASK"])
def test_hosts_thread_limit_caps_the_default_alone(variable):
    added = run_python("""
        import os
        def count():
            return len(os.listdir("/proc/self/task"))
        def added_by(**options):
            before, seen = count(), []
            def watch(fraction):
                seen.append(count())
                if fraction > 0 and len(seen) > 3:
                    raise StopIteration
            try:
                fit.compare("age", method="permutation", resamples=10**9, progress=watch, **options)
            except StopIteration:
                return max(seen) - before
        print(added_by(), added_by(threads=3))
    """, **{variable: "1"})
    by_default, on_request = map(int, added.split())
    assert by_default == 0 and on_request >= 2


@pytest.mark.parametrize("options, threads", [({}, 1), ({"threads": 2}, 2)])
def test_executors_task_uses_one_thread_unless_told(dental_fit, monkeypatch, options, threads):
    compute, seen = _executors._compute_part, set()

    def watch(job, *arguments):
        seen.add(job.fields["threads"])
        return compute(job, *arguments)

    monkeypatch.setattr(_executors, "_compute_part", watch)
    with ThreadPoolExecutor(2) as pool:
        rankmctp.simulate(dental_fit, "age", runs=20, executor=pool, **options)
    assert seen == {threads}
