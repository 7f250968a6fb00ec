using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>
/// Each replicate's maximum over many families that share their signs. A new record is rare and is
/// taken from the plain loop, so the result does not depend on the order of the families. One per thread.
/// </summary>
internal sealed class JointMaximum(SignPatterns patterns, Work work)
{
    private readonly float[] _squared = Buffers.Filled(patterns.TileCount * Tile.Width, float.NegativeInfinity, work);

    public SignPatterns Patterns => patterns;

    public double[] Maxima { get; } = Buffers.Filled(patterns.Count, double.NegativeInfinity, work);

    public void Add(int tile, in Tile maximum, ulong used, SumTables tables, VectorKernel kernel)
    {
        // On the squared scale, the doubt about a value x is less than this times 1 + |x|.
        Tile doubt = new((float)(3 * tables.Doubt(1)));
        Tile highest = Tile.MultiplyAdd(
            doubt,
            new Tile(1) + (maximum & new Tile(Tile.SignMask(keepSign: false))),
            maximum
        );
        foreach (
            int lane in new Lanes(used & ~MemoryMarshal.Cast<float, Tile>(_squared.AsSpan())[tile].AtLeast(highest))
        )
        {
            int replicate = (tile * Tile.Width) + lane;
            Maxima[replicate] = Math.Max(Maxima[replicate], kernel.Plain(lane).Maximum());
            _squared[replicate] = SumTables.Squared(Maxima[replicate]);
        }
    }
}
