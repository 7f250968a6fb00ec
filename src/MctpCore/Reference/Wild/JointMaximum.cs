using System.Runtime.InteropServices;

namespace MctpCore.Reference.Wild;

/// <summary>
/// Each replicate's maximum over many families that share their signs. A new record is rare and is
/// taken from the plain loop, so the result does not depend on the order of the families. One per thread.
/// </summary>
internal sealed class JointMaximum
{
    private readonly AlignedArray<Tile> _squared;

    public JointMaximum(SignPatterns patterns)
    {
        Patterns = patterns;
        Maxima = Spans.Filled(patterns.Count, double.NegativeInfinity);
        _squared = new(patterns.TileCount);
        _squared.Span.Fill(new(float.NegativeInfinity));
    }

    public SignPatterns Patterns { get; }

    public double[] Maxima { get; }

    public void Add(int tile, in Tile maximum, ulong used, SumTables tables, VectorKernel kernel)
    {
        // On the squared scale, the doubt about a value x is less than this times 1 + |x|.
        Tile doubt = new((float)(3 * tables.Doubt(1)));
        Tile highest = Tile.MultiplyAdd(doubt, new Tile(1) + (maximum & new Tile(Tile.SignMask(keepSign: false))), maximum);
        foreach (int lane in new Lanes(used & ~_squared.Span[tile].AtLeast(highest)))
        {
            int replicate = (tile * Tile.Width) + lane;
            Maxima[replicate] = Math.Max(Maxima[replicate], kernel.Plain(lane).Maximum());
            MemoryMarshal.Cast<Tile, float>(_squared.Span)[replicate] = SumTables.Squared(Maxima[replicate]);
        }
    }
}
