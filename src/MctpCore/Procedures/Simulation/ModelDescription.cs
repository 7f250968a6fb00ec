namespace MctpCore.Procedures.Simulation;

/// <summary>What a model implies.</summary>
/// <param name="Superiorities">Of each cell over its control.</param>
/// <param name="Correlations">The least and the largest between two times of a subject, or null with one time.</param>
internal sealed record ModelDescription(ModelPopulation Population, double[] Superiorities, Interval? Correlations)
{
    public static ModelDescription Of(ModelPopulation population, Work work)
    {
        Model model = population.Model;
        double[] superiorities = new double[model.Cells.Length];
        (double least, double largest) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int cell = 0; cell < superiorities.Length; cell++)
        {
            work.Check();
            superiorities[cell] = model.Superiority(cell);
            for (int earlier = cell - model.Layout.ConditionOfCell[cell]; earlier < cell; earlier++)
            {
                double correlation = model.Correlation(cell, earlier);
                (least, largest) = (Math.Min(least, correlation), Math.Max(largest, correlation));
            }
        }

        return new(population, superiorities, model.Course.Times > 1 ? new(least, largest) : null);
    }
}
