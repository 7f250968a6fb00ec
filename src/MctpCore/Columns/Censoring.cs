using static MctpCore.Text.Wording;

namespace MctpCore.Columns;

/// <summary>An end of what could be measured, as "&lt;0.02" shows one.</summary>
/// <param name="Side">-1 if the values beyond it lie below, and 1 if above.</param>
/// <param name="IsInclusive">Whether the limit itself counts as beyond.</param>
internal sealed record Bound(double Limit, int Side, bool IsInclusive)
{
    // Too small a step to show in print, and too large to pass for rounding error.
    private const double Step = 1e-7;

    /// <summary>The one number that all values beyond the limit take.</summary>
    public double StandIn => Limit + (Side * Step * (Limit == 0 ? 1 : Math.Abs(Limit)));

    public string Sign => (Side < 0 ? "<" : ">") + (IsInclusive ? "=" : "");

    public string Label => Sign + Number(Limit);

    /// <summary>A text's leading sign of inequality, if any, and what follows it.</summary>
    public static (int Side, bool IsInclusive, string After) Split(string text) =>
        text.AsSpan().TrimStart() switch
        {
            ['<', '=', .. var after] => (-1, true, after.ToString()),
            ['>', '=', .. var after] => (1, true, after.ToString()),
            ['\u2264' or '\u2266', .. var after] => (-1, true, after.ToString()),
            ['\u2265' or '\u2267', .. var after] => (1, true, after.ToString()),
            ['<' or '\uff1c', .. var after] => (-1, false, after.ToString()),
            ['>' or '\uff1e', .. var after] => (1, false, after.ToString()),
            _ => (0, false, text),
        };

    public bool Hides(double value) => (Side < 0 ? value < Limit : value > Limit) || (IsInclusive && value == Limit);

    /// <summary>Of two bounds on one side, the one that hides more.</summary>
    public Bound Wider(Bound? other) => other is null || Hides(other.Limit) ? this : other;
}

/// <summary>
/// The limits beyond which values are not known. All values below the highest lower limit tie, measured ones too,
/// since "&lt;0.05" cannot be ranked against 0.03. Alike above.
/// </summary>
internal sealed record Censoring(Bound? Below, Bound? Above)
{
    public static Censoring None { get; } = new(null, null);

    public IEnumerable<Bound> Bounds => new[] { Below, Above }.OfType<Bound>();

    public bool IsNone => Below is null && Above is null;

    /// <summary>The warning for a code such as -99, which can no longer be found once it is tied.</summary>
    public string? CodeWarning { get; init; }

    /// <summary>Whether some value would be beyond both limits.</summary>
    public bool Overlaps =>
        Below is not null
        && Above is not null
        && (Below.Limit > Above.Limit || (Below.Hides(Above.Limit) && Above.Hides(Below.Limit)));

    public Censoring With(Bound bound) =>
        bound.Side < 0 ? this with { Below = bound.Wider(Below) } : this with { Above = bound.Wider(Above) };

    /// <summary>The bound that a value lies beyond, or null if it is known.</summary>
    public Bound? BoundOf(double value) =>
        Below?.Hides(value) == true ? Below
        : Above?.Hides(value) == true ? Above
        : null;

    public double[] Tie(ReadOnlySpan<double> values, Work work)
    {
        double[] tied = Buffers.Uninitialized<double>(values.Length);
        for (int i = 0; i < tied.Length; i++)
        {
            work.CheckSometimes(i);
            tied[i] = BoundOf(values[i])?.StandIn ?? values[i];
        }

        return tied;
    }

    /// <summary>How many of these tied values lie beyond a limit.</summary>
    public int CountIn(double[] values) => Bounds.Sum(bound => values.AsSpan().Count(bound.StandIn));

    /// <summary>A value for reading.</summary>
    public string Label(double value) => BoundOf(value)?.Label ?? Rounded(value);
}
