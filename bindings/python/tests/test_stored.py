"""Pickles are plain data with a format version."""

import copy
import pickle
import pickletools
from pathlib import Path

import pandas as pd
import pytest

import rankmctp
from support import ROLES, assert_same, refusal, run_python

# A dict of the dental fit, its compare("sex", by="age") and a Model. Never write it again.
FORMAT_1 = Path(__file__).parent / "fixtures" / "format-1.pickle"
MODEL = rankmctp.Model([20, 25], 2, shift=[[0, 0], [1, 2]])


@pytest.fixture(scope="module")
def results(dental_fit):
    wide = rankmctp.example_data()
    wide = wide.assign(**{f"y{power}": wide["distance"] ** power for power in range(1, 21)})
    return [
        dental_fit, dental_fit.compare("sex", by="age"), dental_fit.ratios("age"),
        rankmctp.compare_many(wide, "sex", by="age", responses=wide.columns[4:], **ROLES),
        rankmctp.simulate(MODEL, "group", runs=50), rankmctp.sample_size(MODEL, "group", runs=50)]


def test_results_survive_pickling_twice(results):
    for result in results:
        restored = copy.deepcopy(pickle.loads(pickle.dumps(result)))
        assert type(restored) is type(result)
        assert restored._repr_html_() == result._repr_html_()
        assert repr(restored.summary) == repr(result.summary)
        pd.testing.assert_frame_equal(restored.table, result.table)


def test_pickles_name_no_class(results):
    operations = pickletools.genops(pickle.dumps([*results, MODEL], protocol=3))
    assert {argument for operation, argument, _ in operations if operation.name == "GLOBAL"} == {
        "rankmctp._stored restore"}


def test_pickles_work_in_a_new_process(dental_fit, tmp_path):
    result = dental_fit.compare("age")
    (tmp_path / "saved").write_bytes(pickle.dumps((dental_fit, result)))
    printed = run_python("""
        import os, pickle, pathlib
        saved_fit, result = pickle.loads(pathlib.Path(os.environ["SAVED"]).read_bytes())
        print(saved_fit.compare("age"), result.letters(), sep="\\n")
    """, SAVED=str(tmp_path / "saved"))
    assert printed == f"{result}\n{result.letters()}\n"


def test_format_1_still_opens(dental_fit):
    saved = pickle.loads(FORMAT_1.read_bytes())
    assert_same(saved["fit"], dental_fit)
    assert saved["fit"].levels == dental_fit.levels
    expected = dental_fit.compare("sex", by="age")
    columns = ["age", "contrast", "estimate", "std_error"]
    pd.testing.assert_frame_equal(saved["comparison"].table[columns], expected.table[columns])
    pd.testing.assert_frame_equal(saved["comparison"].contrast_matrix, expected.contrast_matrix)
    assert repr(saved["model"]) == repr(MODEL)


def test_newer_format_is_refused(dental_fit):
    restore, (version, *rest) = dental_fit.__reduce__()
    with refusal("newer", "format 2", "format 1"):
        restore(version + 1, *rest)


def test_tables_outlive_their_result_and_can_be_edited(dental_fit):
    result = dental_fit.compare("sex", by="age")
    table, expected = result.table, result.table.copy()
    table.loc[0, ["age", "estimate"]] = [14, 9.0]
    pd.testing.assert_frame_equal(copy.copy(result).table, expected)
    del result
    dental_fit.compare("age")
    pd.testing.assert_frame_equal(table[1:], expected[1:])
