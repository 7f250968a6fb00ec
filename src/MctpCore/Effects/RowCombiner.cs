using MctpCore.Contrasts;

namespace MctpCore.Effects;

/// <summary>
/// <see cref="Contrast.Combine"/> for one row after another. Rows such as "one level minus the mean of all" are
/// multiples of each other but for two weights, so after the first each costs three columns and not all.
/// </summary>
internal sealed class RowCombiner(double[][] columns)
{
    private const int FewestLevels = 16,
        MostDifferences = 2;

    // Weights that are in proportion differ by a few roundings.
    private const double Proportional = 2e-15;

    // A small difference of large columns would lose its precision.
    private const double MostCancellation = 8;

    private Contrast? _anchor;
    private double[]? _anchorColumn;

    public void Combine(Contrast row, Span<double> result)
    {
        if (row.Levels.Length < FewestLevels)
        {
            row.Combine(columns, result);
        }
        else if (FromAnchor(row) is var (multiple, rest))
        {
            rest.Combine(columns, result);
            Spans.AddScaled(result, multiple, _anchorColumn);
        }
        else
        {
            row.Combine(columns, result);
            _anchor = row;
            result.CopyTo(_anchorColumn ??= Buffers.Uninitialized<double>(result.Length));
        }
    }

    /// <summary>The row as a multiple of the last that was combined in full, plus a short rest.</summary>
    private (double Multiple, Contrast Remainder)? FromAnchor(Contrast row)
    {
        if (_anchor is null || !row.Levels.AsSpan().SequenceEqual(_anchor.Levels))
        {
            return null;
        }

        // One of the first few weights must be among those in proportion.
        for (int i = 0; i <= MostDifferences; i++)
        {
            double multiple = row.Weights[i] / _anchor.Weights[i];
            if (
                ShortRest(row, _anchor, multiple) is { } rest
                && Math.Abs(multiple) * (_anchor.Upper - _anchor.Lower) <= MostCancellation * (row.Upper - row.Lower)
            )
            {
                return (multiple, rest);
            }
        }

        return null;
    }

    private static Contrast? ShortRest(Contrast row, Contrast anchor, double multiple)
    {
        List<(int Level, double Weight)> rest = [];
        for (int i = 0; i < row.Weights.Length && rest.Count <= MostDifferences; i++)
        {
            double left = row.Weights[i] - (multiple * anchor.Weights[i]);
            if (Math.Abs(left) > Proportional * Math.Abs(row.Weights[i]))
            {
                rest.Add((row.Levels[i], left));
            }
        }

        return rest.Count <= MostDifferences ? Contrast.Of(rest) : null;
    }
}
