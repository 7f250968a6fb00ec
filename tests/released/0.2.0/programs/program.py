"""Uses every public name and argument that release 0.2.0 added to the Python package."""

import inspect
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import matplotlib
import numpy as np
import pandas as pd

import rankmctp

ROLES = {"subject": "id", "between": "arm", "within": "week"}
GRADES = ["poor", "fair", "good", "excellent"]
QUICK = {"resamples": 2000}
STORED = Path(__file__).parent.parent / "stored" / "format-2.pickle"
FRAMES = ("table", "families", "responses", "strongest", "contrasts", "curve")


def line(label, name, values):
    cells = (f"{value:.14g}" if isinstance(value, float) else str(value) for value in values)
    print(label, name, *cells, sep="\t")


def show_frame(label, frame, name="table"):
    assert isinstance(frame, pd.DataFrame)
    line(label, f"{name}.names", [f"{column}:{frame[column].dtype.kind}" for column in frame])
    for column in frame:
        line(label, f"{name}.{column}", frame[column].tolist())


def show(label, result):
    line(label, "class", [type(result).__name__])
    if isinstance(result, rankmctp.Model):
        line(label, "words", [repr(result)[:1]])
        return show_frame(label, result.table)
    line(label, "words", [text[:1] for text in (result.methods, repr(result),
                                                result._repr_html_())])
    if isinstance(result, pd.DataFrame):
        return show_frame(label, result)
    line(label, "summary.names", result.summary)
    for name, value in result.summary.items():
        line(label, f"summary.{name}", [value])
    for name in FRAMES:
        if getattr(result, name, None) is not None:
            show_frame(label, getattr(result, name), name)
    if result.summary.get("letters_refusal") == "":
        show_frame(label, result.letters(), "letters")
    if result.summary.get("pairs_refusal") == "":
        show_frame(label, result.pairs(), "pairs")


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


def trial():
    """The response "gappy" lacks every seventh value, and "sparse" the high arm's last week."""
    row = np.arange(72)
    subject, arm, visit = row // 3, row // 24, row % 3
    score = row * row * 7 % 19 + subject * 5 % 7 + arm * (1 + visit)
    return pd.DataFrame({
        "id": subject, "arm": pd.Categorical.from_codes(arm, ["placebo", "low", "high"]),
        "week": 2 * visit, "age": 40 + subject * 7 % 23,
        "site": np.where(subject % 2, "north", "south"), "score": score,
        "other": row * row * 11 % 29, "gappy": np.where(row % 7 == 3, np.nan, score),
        "sparse": np.where((arm == 2) & (visit == 2), np.nan, score),
        "grade": np.array(GRADES)[row * row % 13 % 4]})


def fit_of(response, **roles):
    return rankmctp.fit(trial(), response, **ROLES, **roles)


def one_of_each():
    """What STORED holds."""
    fit = fit_of("score")
    omit = fit_of("sparse", empty_cells="omit")
    model = rankmctp.Model([12, 12], 2, superiority=[0.5, 0.7], shares=[0.2, 0.3, 0.5],
                           baseline_correlation=0.5, dropout=0.1)
    screen = {"responses": ["score", "other"], **ROLES, **QUICK}
    return {
        "fit": fit, "fit-omit": omit,
        "fit-adjusted": fit_of("score", covariates=["age", "site"], baseline=0),
        "fit-words": fit_of("grade", levels={"grade": GRADES, "arm": ["high", "low", "placebo"]}),
        "model": model, "describe": fit.describe(), "effects": fit.effects("arm"),
        "anova": fit.anova(**QUICK),
        "at": fit.compare("arm", by="week", at={"week": [2, 4]}, **QUICK),
        "omit": omit.compare("arm", by="week", **QUICK),
        "ratios": fit.ratios(["arm", "week"], interaction=True, method="t"),
        "odds": fit.superiority("arm", scale="odds", **QUICK),
        "shifts": fit.shifts("arm", "dunnett", **QUICK),
        "within-gaps-compare": fit_of("gappy").compare("week", method="permutation", **QUICK),
        "many": rankmctp.compare_many(trial(), "arm", **screen),
        "anova-many": rankmctp.anova_many(trial(), "arm", **screen),
        "simulate": rankmctp.simulate(model, "group", analysis="superiority", runs=50),
        "pilot-size": rankmctp.sample_size(fit, "arm", method="t", runs=50, pilot_draws=10)}


def use(prefix, results):
    """Shows each object, and goes on working with it."""
    for label, result in results.items():
        show(prefix + label, result)
    for name in ("fit", "fit-omit", "fit-adjusted", "fit-words"):
        show(f"{prefix}{name}-rerun", results[name].superiority("arm", by="week", method="t"))
    show(f"{prefix}model-rerun", rankmctp.simulate(results["model"], "group", method="t", runs=50))
    line(f"{prefix}formatted", "filled", [
        len(results[name].formatted()) > 0
        for name in ("describe", "effects", "anova", "at", "omit", "ratios", "odds", "shifts",
                     "many", "anova-many")])


def draw(label, results):
    from matplotlib import pyplot
    fit = results["fit"]
    plots = [results[name].plot for name in (
        "fit-omit", "fit-adjusted", "omit", "ratios", "odds", "shifts", "within-gaps-compare",
        "anova-many", "pilot-size")]
    plots += [
        lambda: fit.plot(kind="data", comparison=results["at"], x_axis="week", colour="arm",
                         labels="p", hide_ns=True),
        lambda: fit.plot(kind="data", panels="arm", subjects=True, spacing="value"),
        lambda: results["fit-words"].plot("arm", "data"),
        lambda: results["at"].plot(x_axis="week", spacing="value"),
        lambda: results["many"].plot(p="p_adjusted", top=1)]
    for number, plot in enumerate(plots):
        figure = plot()
        line(label, f"drawn-{number}", [figure.axes[0].has_data()])
        pyplot.close(figure)


def permute(prefix, response, term):
    fit, options = fit_of(response), {"method": "permutation", **QUICK}
    show(f"{prefix}-compare", fit.compare(term, **options))
    show(f"{prefix}-superiority",
         fit.superiority(term, "dunnett", alternative="greater", stepdown=True, **options))


def screen_and_plan():
    permute("between-complete", "score", "arm")
    permute("within-complete", "score", "week")
    show("complete-anova", fit_of("score").anova(method="permutation", **QUICK))
    show("poly", fit_of("score").compare("week", "poly", method="t"))
    show("within-gaps-many", rankmctp.compare_many(
        trial(), "week", responses=["score", "gappy"], **ROLES, **QUICK))
    long = {"responses": "score", "subject": "id", "between": "arm", "names_from": "week", **QUICK}
    show("names-from", rankmctp.compare_many(trial(), "arm", at={"arm": ["placebo", "high"]},
                                             **long))
    with ThreadPoolExecutor(2) as pool:
        show("anova-many-options", rankmctp.anova_many(
            trial(), responses=["score", "sparse"], method="wild", level=0.9, seed=7, threads=1,
            progress=False, executor=pool, covariates="age", empty_cells="omit",
            levels={"arm": ["high", "low", "placebo"]}, **ROLES, **QUICK))
    show("simulate-ratios", rankmctp.simulate(
        fit_of("score"), "arm", "dunnett", by="week", method="t", analysis="ratios", margin=0.8,
        at={"week": 4}, dropout=0.1, runs=50))


def open_stored():
    stored = pickle.loads(STORED.read_bytes())
    use("stored-", stored)
    for label, result in stored.items():
        if isinstance(getattr(result, "text", None), str):
            line(f"stored-{label}", "text", result.text.splitlines())
    show("stored-again", pickle.loads(pickle.dumps(stored["odds"])))
    draw("stored-plots", stored)


def main():
    matplotlib.use("agg")
    warnings.simplefilter("ignore", rankmctp.AnalysisWarning)
    show_signatures()
    results = one_of_each()
    use("", results)
    draw("plots", results)
    screen_and_plan()
    open_stored()


if __name__ == "__main__":
    main()
