using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Procedures.Cautions;
using MctpCore.Procedures.GlobalTests;
using MctpCore.Reference;

namespace MctpCore.Procedures.ManyResponses;

/// <param name="Rows">Every term of every response. The other arrays of that length follow it.</param>
/// <param name="Fdr">Over the responses, for each term on its own.</param>
/// <param name="Resamplings">Each term's, as the response with the most had it.</param>
internal sealed record ManyTestsResult(
    Screen Screen,
    Settings Settings,
    Term[] Terms,
    Resampling?[] Resamplings,
    string[] Refusals,
    TermResult[] Rows,
    double[] Fdr,
    int[] Strongest,
    Caution[] Cautions
)
{
    public bool[] Significant => Array.ConvertAll(Fdr, Settings.Rejects);
}

/// <summary>The global tests of each response of one design, in parallel over the responses.</summary>
internal sealed class ManyGlobalTests
{
    private readonly Screen _screen;
    private readonly Settings _settings;
    private readonly Caution?[] _onDesign;
    private readonly TermHypothesis[] _hypotheses;

    public ManyGlobalTests(Screen screen, Options options, Work work)
    {
        _screen = screen;
        (IMethod method, options, Caution[] onMethod) = ScreenMethod.Choose(screen, options, work);
        _settings = Settings
            .From(
                Settings.RequireEffects(options),
                Feature.Screens | Feature.GlobalTests | screen.Complete.Roster.Features,
                method
            )
            .ForGlobalTests();
        Layout layout = screen.Complete.Layout;
        Factor[] wanted = layout.Find(options.Term, "term");
        Term[] terms = Array.FindAll(Anova.TermsOf(layout), term =>
            wanted.Length == 0 || term.Factors.ToHashSet().SetEquals(wanted)
        );
        _hypotheses =
            terms.Length > 0
                ? Array.ConvertAll(terms, term => new TermHypothesis(term, work))
                : throw new InputException("Each factor of the term needs two levels, or there is nothing to test.");
        _onDesign =
        [
            .. CovariateCautions.On(screen, work),
            .. onMethod,
            UnequalGroupCautions.On(screen, terms, Anova.Interactions(terms), _settings, work),
        ];
        Limits.RequireMemory(
            400.0 * screen.Names.Count * terms.Length,
            $"The results of {Wording.Count(screen.Names.Count, "response")}"
        );
    }

    public int TermCount => _hypotheses.Length;

    /// <summary>Differs between any two calls whose parts must not be mixed.</summary>
    public string Fingerprint(Work work) =>
        $"tests {_settings} {_screen.Checksum(work)} {string.Join(',', _hypotheses.Select(each => each.Term.Name))}";

    public ResponseTests[] Run(Range responses, Work work)
    {
        (int first, int count) = responses.GetOffsetAndLength(_screen.Names.Count);
        var results = new ResponseTests[count];
        Work nested = work.Nested;
        work.For(count, count * TermCount * (20_000.0 + _settings.Resamples), i =>
            results[i] = EachResponse.Analyse(
                _screen.Read(first + i, nested),
                response => Test(response.Sample!, nested),
                Untested
            )
        );
        return results;
    }

    /// <summary>Adjusts over all responses.</summary>
    public ManyTestsResult Finish(ResponseTests[] all, Work work)
    {
        TermResult[] rows = [.. all.SelectMany(response => response.Rows)];
        double[] fdr = new double[rows.Length];
        var resamplings = new Resampling?[TermCount];
        Caution? coarsest = null;
        for (int term = 0; term < TermCount; term++)
        {
            double[] own = Array.ConvertAll(all, response => response.Rows[term].PResampled),
                adjusted = AcrossResponses.FalseDiscovery(own, work);
            for (int response = 0; response < all.Length; response++)
            {
                fdr[(response * TermCount) + term] = adjusted[response];
            }

            resamplings[term] = all.Select(response => response.Resamplings[term]).MaxBy(each => each?.Count);
            if (resamplings[term] is { } resampling)
            {
                Caution? caution = AcrossResponses.Resolution(
                    own,
                    adjusted,
                    resampling.SmallestP,
                    resampling,
                    _settings
                );
                coarsest = caution?.Count > (coarsest?.Count ?? 0) ? caution : coarsest;
            }
        }

        Caution?[] cautions = [.. _onDesign, coarsest, SampleCautions.ManyMissing(_screen)];
        return new(
            _screen,
            _settings,
            Array.ConvertAll(_hypotheses, hypothesis => hypothesis.Term),
            resamplings,
            Array.ConvertAll(all, response => response.Refusal),
            rows,
            fdr,
            AcrossResponses.Strongest(fdr, row => (fdr[row], rows[row].PResampled, rows[row].PValue)),
            [.. cautions.OfType<Caution>()]
        );
    }

    private ResponseTests Untested(string refusal) =>
        new(Buffers.Filled(TermCount, TermResult.Missing(0, TermNotes.None)), new Resampling?[TermCount], refusal);

    private ResponseTests Test(Sample sample, Work work)
    {
        ResponseTests tests = Untested("");
        IEstimator estimator = Estimators.Of(sample, work);
        double spread = estimator.ScoreVariance(work);
        foreach ((int term, TermHypothesis hypothesis) in _hypotheses.Index())
        {
            (tests.Rows[term], tests.Resamplings[term], _) = Anova.Test(estimator, hypothesis, spread, _settings, work);
        }

        return tests;
    }
}
