# Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
"""The constants and structs of rankmctp.h.

An input struct's `kinds` says what each of its settings is, and `counts` names the field that holds
an array's length.
"""

import ctypes
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint64, c_void_p

ABI_VERSION = 1

OK = 0
INVALID_INPUT = 1
TOO_LARGE = 2
CANCELLED = 3
NO_ENGINE = 4
INTERNAL_ERROR = 5

UNREAD = 0
NUMBERS = 1
INTEGERS = 2
FLAGS = 3
TEXTS = 4
CODED_TEXTS = 5
FACTOR = 6
ORDERED = 7
MISSING_INTEGER = -2**31

# The context that follows the fraction is left undeclared, which every C calling convention
# allows: the callback must be a one-argument builtin (see _progress.Watcher).
ProgressCallback = ctypes.CFUNCTYPE(c_int32, c_double)


class Column(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("name", c_void_p),
        ("kind", c_int64),
        ("length", c_int64),
        ("numbers", c_void_p),
        ("integers", c_void_p),
        ("texts", c_void_p),
        ("labels", c_void_p),
        ("label_count", c_int64),
    ]


class Levels(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("name", c_char_p),
        ("levels", c_void_p),
    ]


class Data(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("columns", c_void_p),
        ("column_count", c_int64),
        ("response", c_void_p),
        ("subject", c_void_p),
        ("between", c_void_p),
        ("within", c_void_p),
        ("replicates", c_char_p),
        ("covariates", c_void_p),
        ("baseline", c_char_p),
        ("levels", c_void_p),
        ("level_count", c_int64),
        ("empty_cells", c_char_p),
        ("names_from", c_char_p),
        ("response_name", c_char_p),
        ("baseline_factor", c_char_p),
        ("strata", c_void_p),
        ("missing", c_char_p),
        ("time", c_char_p),
        ("worst_share", c_void_p),
        ("worst_share_count", c_int64),
        ("worst_share_groups", c_void_p),
        ("events", c_void_p),
        ("better", c_char_p),
        ("imputation", c_char_p),
        ("subgroups", c_void_p),
    ]
    kinds = {
        "columns": "columns",
        "response": "names",
        "subject": "names",
        "between": "names",
        "within": "names",
        "replicates": "text",
        "covariates": "names",
        "baseline": "text",
        "levels": "levels",
        "empty_cells": "text",
        "names_from": "text",
        "response_name": "text",
        "baseline_factor": "text",
        "strata": "names",
        "missing": "text",
        "time": "text",
        "worst_share": "numbers",
        "worst_share_groups": "names",
        "events": "names",
        "better": "text",
        "imputation": "text",
        "subgroups": "names",
    }
    counts = {
        "columns": "column_count",
        "levels": "level_count",
        "worst_share": "worst_share_count",
    }


class Matrix(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("values", c_void_p),
        ("row_count", c_int64),
        ("column_count", c_int64),
        ("row_labels", c_void_p),
        ("column_labels", c_void_p),
    ]


class Options(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("term", c_void_p),
        ("by", c_void_p),
        ("contrast", c_void_p),
        ("control", c_void_p),
        ("contrast_matrix", c_void_p),
        ("denominator_matrix", c_void_p),
        ("family", c_char_p),
        ("method", c_char_p),
        ("transform", c_char_p),
        ("alternative", c_char_p),
        ("hypothesis", c_char_p),
        ("language", c_char_p),
        ("level", c_double),
        ("df", c_double),
        ("margin", c_double),
        ("resamples", c_int64),
        ("seed", c_uint64),
        ("threads", c_int64),
        ("interaction", c_int32),
        ("stepdown", c_int32),
        ("progress", ProgressCallback),
        ("progress_context", c_void_p),
        ("at", c_void_p),
        ("at_count", c_int64),
        ("scale", c_char_p),
        ("analysis", c_char_p),
        ("paired", c_int32),
        ("spacing", c_char_p),
        ("margins", c_void_p),
        ("margin_count", c_int64),
    ]
    kinds = {
        "term": "names",
        "by": "names",
        "contrast": "names",
        "control": "names",
        "contrast_matrix": "matrix",
        "denominator_matrix": "matrix",
        "family": "text",
        "method": "text",
        "transform": "text",
        "alternative": "text",
        "hypothesis": "text",
        "language": "text",
        "level": "number",
        "df": "number",
        "margin": "number",
        "resamples": "integer",
        "seed": "seed",
        "threads": "integer",
        "interaction": "flag",
        "stepdown": "flag",
        "at": "levels",
        "scale": "text",
        "analysis": "text",
        "paired": "flag",
        "spacing": "text",
        "margins": "numbers",
    }
    counts = {
        "at": "at_count",
        "margins": "margin_count",
    }


class Simulation(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("sizes", c_void_p),
        ("size_count", c_int64),
        ("times", c_int64),
        ("shift", c_void_p),
        ("shift_count", c_int64),
        ("scale", c_void_p),
        ("scale_count", c_int64),
        ("subject_scale", c_double),
        ("covariance", c_char_p),
        ("correlation", c_double),
        ("distribution", c_char_p),
        ("categories", c_int64),
        ("missing", c_double),
        ("pilot", c_void_p),
        ("methods", c_void_p),
        ("runs", c_int64),
        ("resamples", c_int64),
        ("power", c_double),
        ("goal", c_char_p),
        ("max_size", c_int64),
        ("groups", c_int64),
        ("analysis", c_char_p),
        ("baseline_correlation", c_double),
        ("superiority", c_void_p),
        ("superiority_count", c_int64),
        ("shares", c_void_p),
        ("share_count", c_int64),
        ("dropout", c_double),
        ("pilot_draws", c_int64),
        ("sites", c_int64),
        ("block_size", c_int64),
        ("stratum_scale", c_double),
        ("dropout_slope", c_void_p),
        ("dropout_slope_count", c_int64),
        ("assume_missing", c_char_p),
    ]
    kinds = {
        "sizes": "integers",
        "times": "integer",
        "shift": "numbers",
        "scale": "numbers",
        "subject_scale": "number",
        "covariance": "text",
        "correlation": "number",
        "distribution": "text",
        "categories": "integer",
        "missing": "number",
        "pilot": "data",
        "methods": "names",
        "runs": "integer",
        "resamples": "integer",
        "power": "number",
        "goal": "text",
        "max_size": "integer",
        "groups": "integer",
        "analysis": "text",
        "baseline_correlation": "number",
        "superiority": "numbers",
        "shares": "numbers",
        "dropout": "number",
        "pilot_draws": "integer",
        "sites": "integer",
        "block_size": "integer",
        "stratum_scale": "number",
        "dropout_slope": "numbers",
        "assume_missing": "text",
    }
    counts = {
        "sizes": "size_count",
        "shift": "shift_count",
        "scale": "scale_count",
        "superiority": "superiority_count",
        "shares": "share_count",
        "dropout_slope": "dropout_slope_count",
    }


class Split(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("part_count", c_int64),
        ("part", c_int64),
        ("parts", POINTER(c_char_p)),
        ("part_lengths", POINTER(c_int64)),
    ]


class Table(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("name", c_char_p),
        ("row_count", c_int64),
        ("column_count", c_int64),
        ("columns", POINTER(POINTER(Column))),
    ]


class Result(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("message", c_char_p),
        ("title", c_char_p),
        ("footer", c_char_p),
        ("text", c_char_p),
        ("methods", c_char_p),
        ("warnings", POINTER(c_char_p)),
        ("warning_count", c_int64),
        ("data_warning_count", c_int64),
        ("tables", POINTER(POINTER(Table))),
        ("table_count", c_int64),
        ("part", c_void_p),
        ("part_length", c_int64),
    ]


class Drawing(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("data", c_void_p),
        ("tables", c_void_p),
        ("table_count", c_int64),
        ("kind", c_char_p),
        ("x_axis", c_void_p),
        ("colour", c_void_p),
        ("panels", c_void_p),
        ("spacing", c_char_p),
        ("labels", c_char_p),
        ("marks", c_char_p),
        ("p", c_char_p),
        ("top", c_int64),
        ("subjects", c_int32),
        ("hide_ns", c_int32),
        ("log", c_int32),
        ("table", c_int32),
    ]
    kinds = {
        "data": "data",
        "tables": "tables",
        "kind": "text",
        "x_axis": "names",
        "colour": "names",
        "panels": "names",
        "spacing": "text",
        "labels": "text",
        "marks": "text",
        "p": "text",
        "top": "integer",
        "subjects": "flag",
        "hide_ns": "flag",
        "log": "flag",
        "table": "flag",
    }
    counts = {
        "tables": "table_count",
    }


class Tabulation(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        ("results", c_void_p),
        ("result_count", c_int64),
        ("names", c_void_p),
        ("shown", c_void_p),
        ("digits", c_int64),
    ]
    kinds = {
        "results": "results",
        "names": "names",
        "shown": "names",
        "digits": "integer",
    }
    counts = {
        "results": "result_count",
    }
