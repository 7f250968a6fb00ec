using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Procedures.Cautions;
using MctpCore.Procedures.Comparisons;
using MctpCore.Reference;

namespace MctpCore.Procedures.ManyResponses;

/// <param name="Rows">Every listed row of every response. The other arrays of that length follow it.</param>
/// <param name="Resampling">What all responses shared.</param>
/// <param name="Strongest">The first few of the rows, by their evidence.</param>
internal sealed record ManyResult(
    Screen Screen,
    ComparisonRequest Request,
    Family Family,
    Resampling Resampling,
    ResponseResult[] Responses,
    double[] Fdr,
    RowResult[] Rows,
    double[] Overall,
    int[] Strongest,
    Caution[] Cautions
)
{
    public bool[] Significant => Array.ConvertAll(Overall, Request.Settings.Rejects);

    /// <summary>The share of the variance that covariates took away, on average over the responses.</summary>
    public double MeanReduction =>
        Responses
            .Select(response => response.Figures.Reduction)
            .Where(double.IsFinite)
            .DefaultIfEmpty(double.NaN)
            .Average();
}

/// <summary>Compares each response of one design, in parallel over the responses.</summary>
internal sealed class ManyComparisons
{
    private readonly Screen _screen;
    private readonly ComparisonRequest _request;
    private readonly Caution?[] _onDesign;
    private readonly FamilyBuilder _builder;
    private readonly Family _family;
    private readonly IJointReference _joint;

    public ManyComparisons(Screen screen, Options options, Work work)
    {
        _screen = screen;
        (IMethod method, options, Caution[] onMethod) = ScreenMethod.Choose(screen, options, work);
        _request = ComparisonRequest.From(
            EstimandOf(options),
            options,
            Feature.Screens | screen.Complete.Roster.Features,
            method
        );
        _builder = _request.BuilderFor(screen.Complete.Roster, work);
        _family = _request.FamilyFor(_builder, screen.Complete.Roster, work);
        _onDesign =
        [
            .. SampleCautions.OnOrder(_family),
            .. CovariateCautions.On(screen, work),
            .. onMethod,
            UnequalGroupCautions.On(
                screen,
                [_family.Term],
                _family.IsInteraction ? [_family.Term] : [],
                Settings,
                work
            ),
        ];
        if (_family.Rows.Length == 0)
        {
            throw new InputException(
                "No row of this family can be estimated, as each gives weight to an omitted cell."
            );
        }

        _joint = method.Resampler.Jointly(screen.Complete, _family, Settings, work);
        int resamples = _joint.Resampling.Count;
        Limits.RequireMemory(
            (300.0 * screen.Names.Count * _family.Listed.Length) + (12.0 * resamples * (work.Threads + 2)),
            $"The results of {Wording.Count(screen.Names.Count, "response")} at {Wording.Count(resamples, "resample")}"
        );
    }

    private Settings Settings => _request.Settings;

    /// <summary>Differs between any two calls whose parts must not be mixed.</summary>
    public string Fingerprint(Work work) =>
        $"many {_request.Estimand.Words} {Settings} {_screen.Checksum(work)} {_family.Checksum()}";

    public Batch Run(Range responses, Work work)
    {
        (int first, int count) = responses.GetOffsetAndLength(_screen.Names.Count);
        var results = new ResponseResult[count];
        Work nested = work.Nested;
        List<IJointMaximum> threads = work.For(
            count,
            count * _joint.NanosecondsPerResponse,
            () => _joint.NewMaximum(nested),
            (maximum, i) =>
                results[i] = EachResponse.Analyse(
                    _screen.Read(first + i, nested),
                    response => Compare(response, maximum, nested),
                    ResponseResult.Refused
                )
        );
        return new(results, threads.Select(maximum => maximum.Maxima).Aggregate(Batch.Raise));
    }

    /// <summary>Adjusts over all responses.</summary>
    public ManyResult Finish(Batch all, Work work)
    {
        RowResult[] missing = Buffers.Filled(_family.Listed.Length, RowResult.Missing),
            rows =

            [
                .. all.Responses.SelectMany(response =>
                    response.IsAnalysed ? _family.ForListed(response.Rows, RowResult.Inestimable) : missing
                ),
            ];
        Resampling counted = _joint.Counted(all.Maxima);
        double[] global = Array.ConvertAll(all.Responses, response => response.PGlobal),
            fdr = AcrossResponses.FalseDiscovery(global, work),
            overall = AcrossResponses.Overall(rows, all.Maxima, counted, Settings, work);
        int[] strongest = AcrossResponses.Strongest(overall, row =>
            (overall[row], rows[row].PUnadjusted, -Settings.Orient(rows[row].Statistic))
        );
        return new(
            _screen,
            _request,
            _family,
            counted,
            all.Responses,
            fdr,
            rows,
            overall,
            strongest,
            [.. Cautions(all, counted, global, fdr).OfType<Caution>()]
        );
    }

    /// <summary>C programs share one options struct among calls, so there a scale may be meant for another.</summary>
    private static Estimand EstimandOf(Options options) =>
        Estimands.Named(options.Analysis, options) is var estimand
        && (options.Scale is null || estimand.Words.Scale.Length > 0 || options.Language == Language.C)
            ? estimand
            : throw new InputException(
                $"scale applies only to superiority. Give {options.Language.Argument("analysis", "superiority")}, or leave scale out."
            );

    private IEnumerable<Caution?> Cautions(Batch all, Resampling counted, double[] global, double[] fdr)
    {
        Sample design = _screen.Complete;
        int[] subjects = _family.Basis.Least(_screen.Census.FewestSubjects);
        int fewest = _family.Rows.SelectMany(row => row.Levels).Min(level => subjects[level]);
        bool resamples = Settings.Method == Settings.Method.Resampler,
            cannotReject =
                Array.Exists(all.Responses, response => double.IsPositiveInfinity(response.CriticalValue))
                && !Array.Exists(all.Responses, response => double.IsFinite(response.CriticalValue));
        double floor = counted.SmallestP * _family.AdjustedTogether(Settings.Scope).Length;
        Obstacle obstacle = SampleCautions.ObstacleFor(Settings);
        return
        [
            cannotReject ? SampleCautions.CannotReject(design, _family, Settings, resamples ? counted : null) : null,
            Settings.Method.Weaknesses.HasFlag(Weaknesses.SmallCells)
            && SampleCautions.SmallCells(fewest, _family) is { } small
                ? small with
                {
                    Obstacle = obstacle,
                }
                : null,
            SampleCautions.OnOmittedCells(_family, fewest, Settings),
            .. _onDesign,
            resamples ? AcrossResponses.Resolution(global, fdr, floor, counted, Settings) : null,
            SampleCautions.ManyMissing(_screen),
        ];
    }

    private ResponseResult Compare(ScreenedResponse response, IJointMaximum maximum, Work work)
    {
        Sample sample = response.Sample!;
        Family family =
            _family.DependsOnSizes && !ReferenceEquals(sample.Roster, _screen.Complete.Roster)
                ? _builder.Build(sample.Roster, work).Like(_family)
                : _family;
        var tester = new RowTester(new(sample, work), family, work) { Joint = (maximum, response.Positions) };
        var comparison = new Comparison(tester, _request.Estimand);
        FamilyResult[] results = comparison.Test(Settings, work);
        ComparisonCautions cautions = comparison.Cautions(results, Settings, work);
        Caution? caution = SampleCautions.ConstantResponse(sample)
            ?? cautions.NearlyConstant()
            ?? cautions.ScarceOverlap();
        return new(
            FamilyResult.RowsOf(results),
            new(
                results.Length == 1 ? results[0].CriticalValue : double.NaN,
                FamilyResult.PGlobalOf(results),
                FamilyResult.VariancesOf(results).Reduction,
                caution?.Kind,
                caution?.Levels.FirstOrDefault() ?? 0
            ),
            ""
        );
    }
}
