"""The constants and structs of rankmctp.h."""

import ctypes
from ctypes import POINTER, c_char_p, c_double, c_int32, c_int64, c_size_t, c_uint64, c_void_p

ABI_VERSION = 1

OK, INVALID_INPUT, TOO_LARGE, CANCELLED, NO_ENGINE, INTERNAL_ERROR = range(6)
UNREAD, NUMBERS, INTEGERS, FLAGS, TEXTS, CODED_TEXTS, FACTOR, ORDERED = range(8)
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
    ]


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
    ]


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
    ]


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
