using MctpCore.Attrition.Events;
using MctpCore.Columns;

namespace MctpCore.Design;

/// <summary>One response of a screen, or why it cannot be analysed.</summary>
/// <param name="Positions">Each of the sample's subjects' position in the screen's roster, or null if none has moved.</param>
internal sealed record ScreenedResponse(Sample? Sample, int[]? Positions, string? Refusal);

/// <summary>Many responses that share one design. Each gives the sample that a fit of it alone would.</summary>
internal sealed class Screen
{
    // Among many responses, some have an outlier that happens to be 99.
    private const int MostResponsesForLoneCodes = 50;

    private const string AllMissing = "All values are missing.";

    private readonly ReadOnlyMemory<double>[] _values,
        _baselines;
    private readonly Censoring[] _censoring;
    private readonly string?[] _unreadable;
    private readonly int[]? _byCovariates;

    public Screen(DataTable table, Language language, Work work)
    {
        Compatibility.Require(Feature.Screens | (table.Imputation is null ? Feature.None : Feature.Imputation));
        var roles = new RoleColumns(table, separateResponses: true, language, work);
        bool isLong = roles.ResponseNames is not null;
        Limits.RequireMemory(
            (StudyReader.BytesFor(roles, Limits.Observations.Require(roles.RowCount)) * (isLong ? 1 : work.Threads))
                + (8.0 * roles.RowCount * roles.Responses.Count(column => column.Kind != ColumnKind.Numbers)),
            "Reading the responses"
        );
        LongScreen? spread = isLong ? new(table, roles, language, work) : null;
        if (spread is null)
        {
            Names = table.Response;
            _baselines = _values = new ReadOnlyMemory<double>[Names.Count];
            (_censoring, _unreadable) = ReadEach(
                _values,
                i => ResponseValues.Read(roles.Responses[i], language, work),
                work
            );
            double[] nothing = Buffers.Filled(roles.RowCount, double.NaN);
            for (int i = 0; i < _values.Length; i++)
            {
                _values[i] = _unreadable[i] is null ? _values[i] : nothing;
            }

            Study = new StudyReader(table, roles, _values, language, work).Read();
        }
        else
        {
            (Names, _values) = (spread.Names, spread.Values);
            (_censoring, _unreadable) = (spread.Censoring, spread.Unreadable);
            Study = spread.ReadStudy(out _baselines);
        }

        // A fault of the design itself is a refusal, not a note on every response.
        Compatibility.Require(Feature.Screens | Study.Roster.Features);
        (Roster design, double[] marks) = Study.Design(work);
        Complete = Sample.Of(design, marks, work).Require(language);
        Study = Study with { Warnings = [.. Study.Warnings, .. ValueWarnings(roles, spread, language, work)] };
        _byCovariates = Study.HasSubjectIds
            ? null
            : ValueOrder.By(
                Buffers.Indices(Study.Roster.SubjectCount),
                [.. Study.Roster.Covariates.Select(each => each.Values)],
                work
            );
        CensoredCounts =
        [
            .. _censoring.Select((each, i) => each.IsNone ? 0 : each.CountIn(Study.Gather(_values[i].Span, work))),
        ];
        Census = ScreenCensus.Of(this, work);
    }

    public IReadOnlyList<string> Names { get; }

    public Study Study { get; }

    /// <summary>The design as a response without missing values has it. Its baselines hold zeros.</summary>
    public Sample Complete { get; }

    public ScreenCensus Census { get; }

    /// <summary>For each response, its values beyond a limit of measurement.</summary>
    public int[] CensoredCounts { get; }

    /// <summary>Fills in the values of each response that can be read, and refuses a screen without any.</summary>
    /// <returns>Each response's limits, and the reason if it cannot be read.</returns>
    public static (Censoring[] Censoring, string?[] Reasons) ReadEach(
        ReadOnlyMemory<double>[] values,
        Func<int, Readings> read,
        Work work
    )
    {
        Censoring[] censoring = [.. Enumerable.Repeat(Censoring.None, values.Length)];
        string?[] reasons = new string?[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            work.Check();
            try
            {
                Readings readings = read(i);
                (values[i], censoring[i]) = (readings.Values[0], readings.Censoring);
            }
            catch (InputException refusal)
            {
                reasons[i] = refusal.Message;
            }
        }

        return Array.Exists(reasons, reason => reason is null)
            ? (censoring, reasons)
            : throw new InputException(reasons[0]!);
    }

    /// <summary>Differs between screens of other data, so that their parts cannot be merged.</summary>
    public ulong Checksum(Work work)
    {
        ulong sum = Split.Checksum(0, Study.Rows);
        sum = Split.Checksum(Split.Checksum(sum, Study.Roster.Cell), Study.Roster.SubjectStart);
        sum = Split.Checksum(sum, string.Join('\n', [.. Names, .. Study.Roster.Layout.Cells.Labels()]).AsSpan());
        sum = Study.Roster.Covariates.Aggregate(sum, (seed, covariate) =>
            Split.Checksum(seed + (covariate.IsOrdered ? 1u : 0u), covariate.Values)
        );
        sum = Split.Checksum(sum, Study.Roster.Strata?.OfSubject ?? []);
        sum = Study.Roster.Better is { } better ? Split.Checksum(sum, Wording.Name(better).AsSpan()) : sum;
        sum = Study.Roster.Events?.Checksum(sum) ?? sum;
        sum = Study.Baselines.Aggregate(sum, (seed, baseline) => Split.Checksum(seed, baseline.Rows));
        foreach (ReadOnlyMemory<double> values in _values.Concat(_baselines == _values ? [] : _baselines))
        {
            work.Check();
            sum = Split.Checksum(sum, values.Span);
        }

        return sum + (ulong)(Study.Roster.Replicates ?? (Replicates)(-1));
    }

    /// <summary>A quick look: a response without gaps has the design's subjects in every cell.</summary>
    public bool HasGaps(int response) => Spans.ContainsNaN(_values[response].Span);

    /// <summary>Among those that can be analysed.</summary>
    public bool AnyResponse(Predicate<Sample> holds, Work work) =>
        Enumerable
            .Range(0, Names.Count)
            .Any(response =>
            {
                work.Check();
                return Read(response, work).Sample is { } sample && holds(sample);
            });

    public ScreenedResponse Read(int response, Work work)
    {
        if (_unreadable[response] is { } reason)
        {
            return new(null, null, reason);
        }

        Roster roster = Study.RosterFor(_baselines[response].Span);
        double[] values = Study.Gather(_values[response].Span, work);
        if (roster.Events is not null && values.AsSpan().ContainsAnyExcept(double.NaN))
        {
            try
            {
                (roster, values) = EventRanker.Apply(roster, values, work);
            }
            catch (InputException refusal)
            {
                return new(null, null, refusal.Message);
            }
        }
        else if (roster.Events is not null)
        {
            return new(null, null, AllMissing);
        }

        int[]? positions = _byCovariates is null ? null : OrderByValue(ref roster, ref values, work);
        Sample sample = Sample.Of(roster, values, work);
        if (!sample.IsAnalysable)
        {
            return new(null, null, sample.Values.Length == 0 ? AllMissing : sample.Fault());
        }

        return new(
            sample,
            positions is null || sample.Positions is null
                ? positions ?? sample.Positions
                : Array.ConvertAll(sample.Positions, position => positions[position]),
            null
        );
    }

    /// <summary>One warning of each kind, which speaks for the first response and lists the others.</summary>
    private IEnumerable<string> ValueWarnings(RoleColumns roles, LongScreen? spread, Language language, Work work)
    {
        Work nested = work.Nested;
        string? Code(int i) =>
            roles.Responses[spread is null ? i : 0].Kind != ColumnKind.Ordered
            && MissingCodes.Find(_values[i].Span) is { } code
            && (code.IsStriking || Names.Count <= MostResponsesForLoneCodes)
                ? code.Warning("response", Names[i], spread?.RowOf(i, code.Index) ?? code.Index)
                : _censoring[i].CodeWarning;
        string? Rounding(int i) =>
            RoundingError.Find(Study.Gather(_values[i].Span, nested), nested)?.Warning(Names[i], language);

        foreach (Func<int, string?> check in (Func<int, string?>[])[Code, Rounding])
        {
            bool[] applies = new bool[Names.Count];
            work.Stage(0, 0)
                .For(Names.Count, 20.0 * Names.Count * Study.Rows.Length, i => applies[i] = check(i) is not null);
            int[] found = Array.FindAll(Buffers.Indices(Names.Count), i => applies[i]);
            if (found.Length > 0)
            {
                yield return check(found[0])
                    + (
                        found.Length > 1
                            ? $" The same goes for {Wording.QuotedList(found[1..].Select(i => Names[i]))}."
                            : ""
                    );
            }
        }
    }

    /// <summary>Orders rows without ids as a single comparison would: by value and covariates within each group and stratum.</summary>
    /// <returns>The position that each had.</returns>
    private int[] OrderByValue(ref Roster roster, ref double[] values, Work work)
    {
        double[] given = values;
        int[] positions = ValueOrder.By(_byCovariates!, [given], work);
        positions = roster.Strata is { } strata
            ? ValueSort.ByCode(positions, strata.OfSubject, strata.Count, work)
            : positions;
        positions = ValueSort.ByCode(positions, roster.Cell, roster.Layout.CellCount, work);
        values = Array.ConvertAll(positions, position => given[position]);
        if (roster.Covariates.Count > 0)
        {
            roster = roster with
            {
                Covariates = [.. roster.Covariates.Select(covariate => covariate.OfSubjects(positions))],
            };
        }

        return positions;
    }
}
