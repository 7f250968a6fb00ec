using System.Runtime.CompilerServices;
using MctpCore.Contrasts;

namespace MctpCore.Reference.Wild;

/// <summary>
/// A family's rows as the kernel reads them. Each is divided by its largest weight, so a row of two
/// columns, as most are, takes one multiplication for each group.
/// </summary>
internal sealed class KernelRows
{
    /// <param name="leastVariance">See <see cref="SumTables.LeastVariance"/>.</param>
    public KernelRows(StudentizedFamily family, bool twoSided, float leastVariance)
    {
        Rows = new Row[family.Rows.Length];
        Terms = new Term[family.Rows.Sum(row => row.Levels.Length - 1)];
        AreShort = Array.TrueForAll(family.Rows, row => row.Levels.Length <= 2);
        int groups = family.GroupCount;
        for (int row = 0, next = 0; row < Rows.Length; row++)
        {
            Contrast contrast = family.Rows[row];
            int lead = 0,
                firstTerm = next;
            for (int i = 1; i < contrast.Levels.Length; i++)
            {
                lead = Math.Abs(contrast.Weights[i]) > Math.Abs(contrast.Weights[lead]) ? i : lead;
            }

            double weight = contrast.Weights[lead];
            for (int i = 0; i < contrast.Levels.Length; i++)
            {
                if (i != lead)
                {
                    Terms[next++] = new(contrast.Levels[i] * groups, (float)(contrast.Weights[i] / weight));
                }
            }

            Rows[row] = new(
                LeadSum: contrast.Levels[lead] * groups,
                Second: next > firstTerm ? Terms[firstTerm] : default,
                firstTerm,
                EndTerm: next,
                Sign: weight < 0 && !twoSided ? -0f : 0f,
                LeastVariance: (float)(leastVariance / (weight * weight)),
                FirstShortfall: (float)((leastVariance - 1.0) / (weight * weight)),
                SquaredWeight: (float)(weight * weight)
            );
        }
    }

    public Row[] Rows { get; }

    /// <summary>Whether no row has more than two columns.</summary>
    public bool AreShort { get; }

    /// <summary>Each row's terms but its leading one.</summary>
    public Term[] Terms { get; }

    /// <param name="FirstSum">Where the column's sums, one for each group, start among all sums.</param>
    public readonly record struct Term(int FirstSum, float Weight);

    /// <param name="Second">Has weight 0 in a row of one column.</param>
    /// <param name="Sign">The sign bit that the division has turned.</param>
    /// <param name="FirstShortfall">The least variance less the full one.</param>
    public readonly record struct Row(
        int LeadSum,
        Term Second,
        int FirstTerm,
        int EndTerm,
        float Sign,
        float LeastVariance,
        float FirstShortfall,
        float SquaredWeight
    )
    {
        /// <param name="shortfall">How far the variance has fallen below its least, so that one bound serves rows of any scale.</param>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Tile Statistic(Tile estimate, Tile shortfall, Tile signMask) =>
            estimate * ((estimate & signMask) ^ new Tile(Sign)) / (new Tile(LeastVariance) - shortfall);
    }
}
