using MctpCore.Reference.Counting;

namespace MctpCore.Reference.Wild;

/// <summary>The wild bootstrap of Umlauft, Placzek, Konietschke and Pauly, with one random sign per subject.</summary>
/// <param name="joint">Needs work with a single thread.</param>
internal sealed class WildBootstrap(
    StudentizedFamily family,
    Settings settings,
    SignPatterns patterns,
    RunningMaxima? joint = null
) : IReferenceDistribution
{
    private readonly MaximumCounter _counter = new(
        (order, work) =>
            new SumTables(order is null ? family : family.Reordered(order), patterns, settings.IsTwoSided, work),
        settings
    )
    {
        Joint = joint,
    };

    public TailAreas Evaluate(double[] statistics, Work work) => _counter.Evaluate(statistics, work).Areas;

    public bool[] Rejects(double[] statistics, Work work) => _counter.Rejects(statistics, work);

    /// <inheritdoc cref="MaximumCounter.PValue"/>
    public double PValue(double statistic, Work work) => _counter.PValue(statistic, work).PValue;
}
