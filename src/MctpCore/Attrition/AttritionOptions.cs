using MctpCore.Attrition.Events;
using MctpCore.Attrition.Weighting;
using MctpCore.Columns;
using MctpCore.Design;
using static MctpCore.Text.Wording;

namespace MctpCore.Attrition;

/// <summary>Reads and checks what a table's options say of the subjects who leave.</summary>
internal sealed class AttritionOptions
{
    public const string ByChance = "completely_at_random",
        Weighted = "at_random",
        Worst = "worst";

    private readonly DataTable _table;
    private readonly Language _language;
    private readonly string _missing;

    public AttritionOptions(DataTable table, Language language)
    {
        (_table, _language) = (table, language);
        _missing = table.Missing is null
            ? ByChance
            : Choices.Find<string>("missing", table.Missing, [ByChance, Weighted, Worst], name => [name]);
        Better = table.Better is null ? null : Choice("better", table.Better, Design.Better.Lower);
        if (Fault() is { } fault)
        {
            throw new InputException(fault);
        }
    }

    public Better? Better { get; }

    /// <summary>Whether subjects without any value can count.</summary>
    public bool EnrolsAll => _missing != ByChance || _table.Events.Count > 0;

    /// <summary>The name of the within factor that subjects leave along, if that is known.</summary>
    public string? Time => _table.Time ?? (_table.Within is [var only] ? only : null);

    public AtRandom? AtRandom => _missing == Weighted ? new(Time) : null;

    private string Asker => _missing == ByChance ? "events" : _language.Argument("missing", _missing);

    /// <param name="read">Gives each subject's time from a column's reader.</param>
    /// <returns>Null unless events or leaving are ranked.</returns>
    public EventTimes? Events(Column[] columns, Layout layout, Func<EventReader, double[]> read, Work work)
    {
        if (columns.Length == 0 && _missing != Worst)
        {
            return null;
        }

        Factor? time = Array.Find(layout.Factors, factor => factor.Name == Time);
        int baseline =
            Baseline.FindLevel(layout, _table, _language) is var (factor, level) && factor == time ? level : -1;
        VisitTimes? visits = time is null ? null : new(time, baseline);
        return new(
            _table.Events,
            Array.ConvertAll(columns, column => read(new(column, visits, work))),
            _missing == Worst,
            visits
        );
    }

    /// <summary>Checks and completes the options once the groups and visits are final.</summary>
    public Roster Settled(Roster roster)
    {
        if (
            EnrolsAll
            && Array.Find(roster.Layout.Factors, factor => factor.Name == Time) is { } time
            && time.HasDoubtfulOrder()
        )
        {
            throw new InputException(
                $"{Asker} needs the order of the visits, but the levels of {Quote(time.Name)} were only sorted as text: {QuotedList(time.Levels)}. "
                    + $"Give their true order, by rearranging {_language.LevelsArgument("levels", time.Name, AllLevels(time))}."
            );
        }

        return _table.WorstShare.Count == 0
            ? roster
            : roster with
            {
                AtRandom = roster.AtRandom! with { WorstShares = WorstShares(roster.Layout.Groups.Labels()) },
            };
    }

    /// <summary>With a baseline that has been set aside.</summary>
    private string[] AllLevels(Factor time) =>
        _table.Baseline is { } baseline
        && (_table.BaselineFactor ?? time.Name) == time.Name
        && !_table.Columns.Any(column => column.Name == baseline)
            ? [baseline, .. time.Levels]
            : time.Levels;

    private string? Fault()
    {
        string AskBetter() =>
            $"Give {_language.Argument("better", "lower")} or {_language.Argument("better", "higher")}.";
        bool hasShares = _table.WorstShare.Count + _table.WorstShareGroups.Count > 0;
        return _table switch
        {
            { Time: not null } when !EnrolsAll =>
                $"time names the factor that subjects leave along, and does nothing without events, {_language.Argument("missing", Weighted)} "
                    + $"or {_language.Argument("missing", Worst)}. Give one of them, or leave time out.",
            { Time: { } name } when !_table.Within.Contains(name) => $"time names {Quote(name)}, but "
                + (
                    _table.Within.Count == 0
                        ? "there is no within factor."
                        : $"the within factors are {QuotedList(_table.Within)}."
                ),
            { Time: null, Within.Count: > 1 } when EnrolsAll =>
                $"{Asker} needs to know which of {QuotedList(_table.Within)} subjects leave along. Name it, as in {_language.Argument("time", _table.Within[^1])}.",
            _ when hasShares && _missing != Weighted =>
                $"worst_share does nothing without {_language.Argument("missing", Weighted)}. Give that, or leave worst_share out.",
            { Better: null } when hasShares =>
                $"worst_share needs to know which values are the good ones. {AskBetter()}",
            { Better: null, Events.Count: > 0 } =>
                $"events needs to know which values are the good ones. {AskBetter()}",
            { Better: null } when _missing == Worst =>
                $"{Asker} needs to know which values are the good ones. {AskBetter()}",
            _ when _table.WorstShare.Where(share => share is not (>= 0 and <= 1)).ToArray() is [var share, ..] =>
                $"worst_share must be from 0 to 1, but is {Number(share)}.",
            { WorstShareGroups.Count: > 0 and var named } when named != _table.WorstShare.Count =>
                $"worst_share has {Count(_table.WorstShare.Count, "share")} for {Count(named, "named group")}. Give one for each.",
            _ => null,
        };
    }

    private double[] WorstShares(string[] groups)
    {
        IReadOnlyList<double> given = _table.WorstShare;
        if (_table.WorstShareGroups.Count == 0)
        {
            return given.Count == groups.Length ? [.. given]
                : given.Count == 1 ? Buffers.Filled(groups.Length, given[0])
                : throw new InputException(
                    $"worst_share has {Count(given.Count, "share")}, but the groups are {QuotedList(groups)}. Give one for all, one for each, or name their groups."
                );
        }

        double?[] shares = new double?[groups.Length];
        foreach ((string name, double share) in _table.WorstShareGroups.Zip(given))
        {
            int group = LevelNames.Find(groups, name);
            if (group < 0 || shares[group] is not null)
            {
                throw new InputException(
                    group < 0
                        ? $"Unknown group {Quote(name)} in worst_share. The groups are {QuotedList(groups)}."
                        : $"The group {Quote(name)} is listed twice in worst_share."
                );
            }

            shares[group] = share;
        }

        return Array.ConvertAll(shares, share => share ?? 0);
    }
}
