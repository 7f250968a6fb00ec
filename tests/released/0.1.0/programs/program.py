"""Uses every public name and argument of the first release's Python package."""

import inspect
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib
import pandas as pd

import rankmctp

ROLES = {"subject": "subject", "between": "sex", "within": "age"}
STORED = Path(__file__).parent.parent / "stored" / "format-1.pickle"
FRAMES = ("table", "families", "contrast_matrix", "denominator_matrix", "responses", "contrasts",
          "curve")
FIGURES = ("critical_value", "p_global", "df", "exact", "sizes", "power")


def line(label, name, values):
    cells = (f"{value:.14g}" if isinstance(value, float) else str(value) for value in values)
    print(label, name, *cells, sep="\t")


def show_frame(label, frame, name="table"):
    assert isinstance(frame, pd.DataFrame)
    line(label, f"{name}.names", [f"{column}:{frame[column].dtype.kind}" for column in frame])
    line(label, f"{name}.index", frame.index)
    for column in frame:
        line(label, f"{name}.{column}", frame[column].tolist())


def show_plot(label, figure):
    from matplotlib import pyplot
    line(label, "drawn", [isinstance(figure, pyplot.Figure), figure.axes[0].has_data()])
    pyplot.close(figure)


def show(label, result):
    line(label, "class", [type(result).__name__, isinstance(result.warnings, tuple)])
    line(label, "words", [text[:1] for text in (
        result.text, result.methods, repr(result), result._repr_html_())])
    line(label, "summary.names", result.summary)
    for name, value in result.summary.items():
        line(label, f"summary.{name}", [value])
    for name in FRAMES:
        if getattr(result, name, None) is not None:
            show_frame(label, getattr(result, name), name)
    for name in FIGURES:
        if hasattr(result, name):
            line(label, name, [getattr(result, name)])
    if isinstance(result, rankmctp.Fit):
        line(label, "levels", result.levels.items())
    if result.summary.get("letters_refusal") == "":
        show_frame(label, result.letters(), "letters")


def show_signatures():
    for name in rankmctp.__all__:
        member = getattr(rankmctp, name)
        functions = {name: member} if inspect.isfunction(member) or name == "Model" else {
            f"{name}.{method}": function
            for method, function in inspect.getmembers(member, inspect.isfunction)
            if not method.startswith("_")}
        line("exported", name, [inspect.isclass(member)])
        for label, function in functions.items():
            parameters = inspect.signature(function).parameters.values()
            for kind in ("POSITIONAL_OR_KEYWORD", "KEYWORD_ONLY"):
                line(label, f"{kind.lower()}.names",
                     [each.name for each in parameters if each.kind.name == kind])
            for each in parameters:
                line(label, f"default.{each.name}",
                     ["required" if each.default is each.empty else repr(each.default)])


def dental():
    data = rankmctp.example_data()
    return data.assign(noise=data.index ** 2 * 11 % 29)


def model():
    return rankmctp.Model([8, 12], 2, shift=[[0, 0], [1, 1.5]], scale=[1, 1.5], subject_scale=0.5,
                          covariance="ar", correlation=0.4, distribution="ordinal", categories=7,
                          missing=0.1)


def screen(**options):
    return rankmctp.compare_many(dental(), "sex", responses=["distance", "noise"], by="age",
                                 **ROLES, **options)


def one_of_each():
    """What STORED holds, beside the model."""
    fit = rankmctp.fit(dental(), "distance", **ROLES)
    return {
        "fit": fit, "compare": fit.compare("age"), "ratios": fit.ratios("age"),
        "many-wild": screen(method="wild"),
        "simulate": rankmctp.simulate(model(), "group", by="time"),
        "sample-size": rankmctp.sample_size(model(), "group", by="time", runs=100)}


def read_tables():
    data = dental()
    show_frame("example", data)
    wide = data.pivot(index=["subject", "sex"], columns="age", values="distance")
    show("wide", rankmctp.fit(wide, [8, 10, 12, 14], between="sex", within="age"))
    for weighting in ("subjects", "observations"):
        fit = rankmctp.fit(data[3:], "distance", subject="subject", between="sex",
                           replicates=weighting)
        show_frame(f"by-{weighting}", fit.effects())
    groups = ["a"] * 5 + ["b"] * 5
    close = rankmctp.fit({"y": [1, 2, 3, 4, 6, 5, 7, 8, 9, 10], "g": groups}, "y", between="g")
    show("one-overlap", close.compare())
    apart = rankmctp.fit({"y": list(range(10)), "g": groups}, "y", between="g")
    show_frame("separated-effects", apart.effects())


def analyse(fit):
    show_frame("effects", fit.effects("age", level=0.9))
    show_frame("covariance", fit.covariance("age"))
    show_frame("anova", fit.anova())
    show_frame("anova-seeded", fit.anova(resamples=2000, seed=3, threads=1, progress=False))
    show_frame("classical-effects", fit.effects(hypothesis="distributions"))
    show_frame("classical-covariance", fit.covariance("sex", hypothesis="distributions"))
    show_frame("classical-anova", fit.anova(hypothesis="distributions"))
    family = {"by": "sex", "family": "each", "control": 10, "alternative": "greater", "level": 0.9,
              "stepdown": True, "resamples": 2000, "seed": 7, "threads": 1, "progress": False}
    show("each", fit.compare("age", "dunnett", transform="none", **family))
    show("ratios-each", fit.ratios("age", "dunnett", margin=0.8, **family))
    show("interaction", fit.compare(["sex", "age"], "sequen", interaction=True, method="t", df=12))
    show("rows", fit.compare("age", {"late - early": [-0.5, -0.5, 0.5, 0.5]}, method="normal"))
    show("labelled", fit.compare("age", pd.DataFrame([[1, -1, 0, 0]], ["x"], [14, 8, 12, 10])))
    show("ratio-matrix", fit.ratios("age", numerator=[[0, 0, 0.5, 0.5]], denominator=[[1, 0, 0, 0]],
                                    method="t", df=20))
    try:
        fit.compare("dose")
    except rankmctp.InputError as error:
        line("refused", "message", [error])


def screen_and_plan(fit):
    show("many-default", screen())
    options = {"family": "each", "interaction": False, "method": "t", "transform": "none",
               "alternative": "less", "level": 0.9, "df": 15, "stepdown": True, "resamples": 199,
               "seed": 7, "threads": 1, "progress": lambda share: None}
    on_groups = {"by": "time", "control": "2", "runs": 100, **options}
    with ThreadPoolExecutor(2) as pool:
        show("many-options", screen(contrast="dunnett", control="Male", replicates="subjects",
                                    executor=pool, **options))
        show("simulate-options", rankmctp.simulate(model(), "group", "dunnett", sizes=15,
                                                   executor=pool, **on_groups))
    show("size-options", rankmctp.sample_size(model(), "group", "dunnett", power=0.7, goal="all",
                                              sizes=[1, 2], max_size=200, **on_groups))
    for distribution, covariance in (("normal", "cs"), ("lognormal", "toeplitz"), ("cauchy", "ar")):
        times = rankmctp.Model(10, 3, shift=[0, 0, 1], distribution=distribution,
                               covariance=covariance)
        show(distribution, rankmctp.simulate(
            times, method=["wild", "t", "normal", "anova", "anova_wild"], runs=50))
    show("pilot", rankmctp.simulate(fit, "sex", runs=100))
    show("pilot-size", rankmctp.sample_size(fit, "sex", runs=100))


def draw(label, results):
    from matplotlib import pyplot
    show_plot(f"{label}-effects", results["fit"].plot())
    show_plot(f"{label}-interaction", results["fit"].plot(["sex", "age"], "interaction"))
    show_plot(f"{label}-axes", results["fit"].plot("age", level=0.9, ax=pyplot.subplots()[1]))
    for name in ("compare", "ratios", "sample-size"):
        show_plot(f"{label}-{name}", results[name].plot(ax=pyplot.subplots()[1]))


def open_stored():
    stored = pickle.loads(STORED.read_bytes())
    population = stored.pop("model")
    for label, result in stored.items():
        show(f"stored-{label}", result)
        line(f"stored-{label}", "text", result.text.splitlines())
    for name in ("sizes", "times", "shift", "scale", "subject_scale", "covariance", "correlation",
                 "distribution", "categories", "missing"):
        line("stored-model", name, [getattr(population, name)])
    line("stored-model", "words", [repr(population)[:1]])
    show("stored-model-rerun", rankmctp.simulate(population, "group", runs=100))
    show("stored-fit-rerun", pickle.loads(pickle.dumps(stored["fit"])).compare("sex", by="age"))
    draw("stored-plot", stored)


def main():
    matplotlib.use("agg")
    warnings.simplefilter("ignore", rankmctp.AnalysisWarning)
    show_signatures()
    line("errors", "bases", [
        issubclass(rankmctp.InputError, ValueError), issubclass(rankmctp.EngineError, RuntimeError),
        issubclass(rankmctp.LimitError, rankmctp.InputError),
        issubclass(rankmctp.AnalysisWarning, UserWarning)])
    line("about", "summary.names", rankmctp.about())
    line("about", "words", [rankmctp.citation()[:1], rankmctp.citation("bibtex")[:1],
                            rankmctp.__version__])
    results = one_of_each()
    for label, result in results.items():
        show(label, result)
    read_tables()
    analyse(results["fit"])
    screen_and_plan(results["fit"])
    draw("plot", results)
    open_stored()


if __name__ == "__main__":
    main()
