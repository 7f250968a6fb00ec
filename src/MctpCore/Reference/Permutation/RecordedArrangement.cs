using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Permutation;

/// <summary>An arrangement's statistics. The plain loop runs at most once for them, and only for one that is not known.</summary>
/// <param name="plain">Like <paramref name="known"/>, it may serve other records of the same thread.</param>
internal sealed class RecordedArrangement(PlainArrangement plain, KnownStatistics? known, Work work) : PlainLoop
{
    private readonly double[] _computed = new double[plain.StatisticCount];

    // NaN until they are asked for.
    private readonly double[] _recalled = new double[known is null ? 0 : plain.StatisticCount];
    private readonly int[] _choices = new int[known is null ? 0 : plain.Family.Arrangements.ItemCount];
    private int _replicate = -1;
    private bool? _isUsable;

    public bool IsUsable => _isUsable ??= Compute();

    public override int StatisticCount => _computed.Length;

    public override RecordedArrangement Load(int replicate)
    {
        if (replicate != _replicate)
        {
            (_replicate, _isUsable) = (replicate, null);
            if (known is not null)
            {
                Array.Fill(_recalled, double.NaN);
                plain.Family.Arrangements.Draw(replicate, _choices);
            }
        }

        return this;
    }

    public override double Statistic(int index)
    {
        if (known is null)
        {
            return Computed(index);
        }

        if (double.IsNaN(_recalled[index]))
        {
            ref double entry = ref known.Entry(index, _choices);
            _recalled[index] = entry = double.IsNaN(entry) ? Computed(index) : entry;
        }

        return _recalled[index];
    }

    private double Computed(int index) => IsUsable ? _computed[index] : double.NaN;

    private bool Compute()
    {
        work.Check();
        bool isUsable = plain.Load(_replicate).IsUsable;
        for (int i = 0; isUsable && i < _computed.Length; i++)
        {
            _computed[i] = plain.Statistic(i);
        }

        return isUsable;
    }
}
