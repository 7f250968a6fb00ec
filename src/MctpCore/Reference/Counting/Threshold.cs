using System.Runtime.CompilerServices;

namespace MctpCore.Reference.Counting;

/// <summary>An observed statistic, with the kernel's values that surely reach it and those that may.</summary>
internal readonly record struct Threshold(double Exact, float Maybe, float Sure)
{
    // Subtracting an infinite threshold decides nothing, so then every lane is in doubt.
    private readonly uint _doubtBits = float.IsFinite(Sure - Maybe)
        ? BitConverter.SingleToUInt32Bits(Sure - Maybe)
        : uint.MaxValue;

    public static Threshold For(double statistic, ReplicateSource source)
    {
        double exact = Resampling.Lowered(statistic),
            doubt = source.Doubt(exact);
        return source.TwoSided && exact <= 0
            ? new(exact, -1, -1)
            : new(exact, ReplicateSource.Squared(exact - doubt), ReplicateSource.Squared(exact + doubt));
    }

    /// <summary>How many of all lanes may reach the threshold.</summary>
    /// <param name="doubtful">Set unless all of those surely do.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountMaybe(Tile values, ref bool doubtful)
    {
        // Read as unsigned integers, floats from zero up keep their order, and negative ones lie above them all.
        Tile excess = values - new Tile(Maybe);
        doubtful |= excess.AnyBitsAtMost(_doubtBits);
        return Tile.Width - excess.CountNegative();
    }
}
