"""The plots. Only this package imports matplotlib, and only when a plot is asked for."""

try:
    import matplotlib
except ImportError as error:
    raise ImportError("Plots need matplotlib 3.6 or later: pip install matplotlib") from error

if tuple(matplotlib.__version_info__[:2]) < (3, 6):
    raise ImportError(f"Plots need matplotlib 3.6 or later, not {matplotlib.__version__}.")
