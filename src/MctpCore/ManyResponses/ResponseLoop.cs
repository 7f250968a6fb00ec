using MctpCore.Columns;
using MctpCore.Contrasts;
using MctpCore.Design;
using MctpCore.Effects;
using MctpCore.Inference;
using MctpCore.Reference;
using MctpCore.Reference.Wild;

namespace MctpCore.ManyResponses;

/// <summary>Compares each response of one design, in parallel over the responses.</summary>
internal sealed class ResponseLoop
{
    private readonly ReadOnlyMemory<double>[] _values;
    private readonly string?[] _unreadable;
    private readonly FamilyBuilder _builder;

    public ResponseLoop(DataTable table, Options options, Work work)
    {
        Settings = Settings.From(options).RequireEffects();
        var roles = new RoleColumns(table, separateResponses: true);
        Limits.RequireMemory(
            (StudyReader.BytesPerObservation * (double)Limits.Observations.Require(roles.RowCount) * work.Threads)
                + (8.0 * roles.RowCount * roles.Responses.Count(column => column.Kind != ColumnKind.Numbers)),
            "Reading the responses"
        );
        (Names, _values, _unreadable) = (
            table.Response,
            new ReadOnlyMemory<double>[roles.Responses.Length],
            new string?[roles.Responses.Length]
        );
        ReadValues(roles, options.Language, work);
        Study = new StudyReader(table, roles, _values, options.Language, work).Read();

        // A fault of the design itself is a refusal, not a note on every response.
        Complete = Sample.Of(Study.Roster, new double[Study.Rows.Length], work).Require();
        _builder = new(Study.Roster.Layout, options, asRatios: false, work.Nested);
        Family = _builder.Build(Study.Roster);
        Patterns = SignPatterns.For(Study.Roster.SubjectCount, Settings);
        Limits.RequireMemory(
            (300.0 * Names.Count * Family.Rows.Length) + (12.0 * Patterns.Count * (work.Threads + 2)),
            $"The results of {Wording.Count(Names.Count, "response")} at {Wording.Count(Patterns.Count, "resample")}"
        );
    }

    public IReadOnlyList<string> Names { get; }

    public Settings Settings { get; }

    public Study Study { get; }

    /// <summary>The design as a response without missing values has it.</summary>
    public Sample Complete { get; }

    public Family Family { get; }

    /// <summary>The signs that all responses share.</summary>
    public SignPatterns Patterns { get; }

    public string Fingerprint =>
        $"many {Settings} {Names.Count} {Study.Rows.Length} {Patterns.Count} {Family.Margins.Name} {Family.Name} {Family.Rows.Length}";

    public Batch Run(Range responses, Work work)
    {
        (int first, int count) = responses.GetOffsetAndLength(Names.Count);
        var results = new ResponseResult[count];
        Work nested = work.Nested;
        List<JointMaximum> threads = work.For(
            count,
            count * (20_000.0 + Patterns.Count),
            () => new JointMaximum(Patterns, nested),
            (joint, i) => results[i] = Compare(first + i, joint, nested)
        );
        return new(results, threads.Select(joint => joint.Maxima).Aggregate(Batch.Raise));
    }

    private void ReadValues(RoleColumns roles, Language language, Work work)
    {
        double[]? nothing = null;
        for (int i = 0; i < _values.Length; i++)
        {
            work.Check();
            try
            {
                _values[i] = ResponseValues.Read(roles.Responses[i], language, work);
            }
            catch (InputException refusal)
            {
                (_values[i], _unreadable[i]) = (
                    nothing ??= Buffers.Filled(roles.RowCount, double.NaN),
                    refusal.Message
                );
            }
        }

        if (Array.TrueForAll(_unreadable, reason => reason is not null))
        {
            throw new InputException(_unreadable[0]!);
        }
    }

    private ResponseResult Compare(int response, JointMaximum joint, Work work)
    {
        if (_unreadable[response] is { } reason)
        {
            return ResponseResult.Refused(reason);
        }

        double[] values = Study.Gather(_values[response].Span, work);
        int[]? places = Study.HasSubjectIds ? null : OrderByValue(ref values, work);
        Sample sample = Sample.Of(Study.Roster, values, work);
        if (!sample.IsAnalysable)
        {
            return ResponseResult.Refused(sample.Values.Length == 0 ? "All values are missing." : sample.Fault());
        }

        places =
            places is null || sample.Places is null
                ? places ?? sample.Places
                : Array.ConvertAll(sample.Places, place => places[place]);
        Family family =
            Family.DependsOnSizes && !ReferenceEquals(sample.Roster, Study.Roster)
                ? _builder.Build(sample.Roster)
                : Family;
        var sweep = new RankSweep(sample, work);
        Influence influence = sweep.Run(family.Margins, work);
        FamilyResult[] results = Array.ConvertAll(family.Groups(Settings.Scope), rows =>
            Test(Differences.Estimate(influence, family, rows, Settings, work), places, joint, work)
        );
        RowResult[] all = results.Length == 1 ? results[0].Rows : [.. results.SelectMany(result => result.Rows)];
        return new(
            all,
            results.Length == 1 ? results[0].CriticalValue : double.NaN,
            FamilyResult.PGlobalOf(results),
            sample.IsConstant
                ? "The response is constant."
                : Cautions.NearlyConstant(sample, family, all)
                    ?? (Overlap.Scarce(sweep, family, all, influence.Estimates, work) is null ? "" : Overlap.Note)
        );
    }

    /// <summary>
    /// A response's own results are those of a single comparison. Where that would place its subjects
    /// differently or use no signs, a second pass gives the joint maximum the shared ones.
    /// </summary>
    private FamilyResult Test(EstimatedFamily family, int[]? places, JointMaximum joint, Work work)
    {
        bool sharesSigns = places is null && Settings.Method == Method.Wild;
        if (!sharesSigns && family.Studentized is { } own)
        {
            StudentizedFamily shared = places is null ? own : own.Scattered(Study.Roster, places);
            new WildBootstrap(shared, Settings, joint).FeedJointMaximum(work);
        }

        return Differences.Test(family, Settings, work, sharesSigns ? joint : null);
    }

    /// <summary>Orders rows without ids as a single comparison would: by value within each group.</summary>
    /// <returns>The place that each had.</returns>
    private int[] OrderByValue(ref double[] values, Work work)
    {
        double[] given = values;
        int[] places = ValueSort.ByCode(
            ValueSort.Sort(given, work).Order,
            Study.Roster.Cell,
            Study.Roster.Layout.CellCount,
            work
        );
        values = Array.ConvertAll(places, place => given[place]);
        return places;
    }
}
