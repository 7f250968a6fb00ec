using MctpCore.Contrasts;

namespace MctpCore.Effects;

/// <summary>
/// <see cref="Contrast.Combine"/> for one row after another. In families of means, such as "each against the mean of all"
/// or changepoints, each side of a row is a multiple of that side of the row before, but for a level or two. After the
/// first, such a row costs a few columns and not all.
/// </summary>
internal sealed class RowCombiner(double[][] columns)
{
    private const int FewestLevels = 16;

    private Side? _positive,
        _negative;

    public void Combine(Contrast row, Span<double> result)
    {
        if (row.Levels.Length < FewestLevels)
        {
            row.Combine(columns, result);
            return;
        }

        (_positive ??= new(columns)).Of(row.PositivePart).CopyTo(result);
        Spans.AddScaled(result, -1, (_negative ??= new(columns)).Of(row.NegativePart));
    }

    private sealed class Side(double[][] columns)
    {
        private const int MostDifferences = 2;

        // Weights that are in proportion differ by a few roundings.
        private const double Proportional = 2e-15;

        // Each step hands on the roundings of those before, so a side is summed afresh once they could have grown this much.
        private const double MostRoundings = 128;

        private readonly double[] _sum = new double[columns[0].Length];
        private Contrast? _last;
        private double _roundings;

        public double[] Of(Contrast side)
        {
            if (FromLast(side) is var (multiple, rest) && Roundings(side, multiple) is <= MostRoundings and var grown)
            {
                Spans.Scale(_sum, multiple);
                foreach ((int level, double weight) in rest)
                {
                    Spans.AddScaled(_sum, weight, columns[level]);
                }

                _roundings = grown;
            }
            else
            {
                side.Combine(columns, _sum);
                _roundings = 1;
            }

            _last = side;
            return _sum;
        }

        private double Roundings(Contrast side, double multiple) =>
            (_roundings + 1) * Math.Max(1, multiple * _last!.Upper / side.Upper);

        /// <summary>The side as a multiple of the last, plus a short rest.</summary>
        private (double Multiple, (int Level, double Weight)[] Remainder)? FromLast(Contrast side)
        {
            // One of the first few weights must be among those in proportion.
            for (int i = 0; _last is not null && side.Levels.Length >= FewestLevels && i <= MostDifferences; i++)
            {
                if (Array.BinarySearch(_last.Levels, side.Levels[i]) is >= 0 and var at)
                {
                    double multiple = side.Weights[i] / _last.Weights[at];
                    if (ShortRest(side, multiple) is { } rest)
                    {
                        return (multiple, rest);
                    }
                }
            }

            return null;
        }

        private (int Level, double Weight)[]? ShortRest(Contrast side, double multiple)
        {
            Contrast difference = side.Minus(_last!, multiple);
            List<(int Level, double Weight)> rest = [];
            for (int i = 0, own = 0; i < difference.Levels.Length && rest.Count <= MostDifferences; i++)
            {
                while (own < side.Levels.Length - 1 && side.Levels[own] < difference.Levels[i])
                {
                    own++;
                }

                double size = side.Levels[own] == difference.Levels[i] ? side.Weights[own] : 0;
                if (Math.Abs(difference.Weights[i]) > Proportional * size)
                {
                    rest.Add((difference.Levels[i], difference.Weights[i]));
                }
            }

            return rest.Count <= MostDifferences ? [.. rest] : null;
        }
    }
}
