namespace MctpCore.Tests.Oracles;

internal static class Attainable
{
    /// <summary>A limit, cut to what the contrast gives when its K cells are separated: their effects are 1/2K, 3/2K, ...</summary>
    public static double Cut(double limit, IEnumerable<double> cellWeights)
    {
        double[] ascending = [.. cellWeights.Order()];
        double most = ascending.Select((weight, rank) => weight * (rank + 0.5) / ascending.Length).Sum();
        return Math.Clamp(limit, -most, most);
    }
}
