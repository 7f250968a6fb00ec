namespace MctpCore.Procedures.Simulation;

/// <summary>The subjects of one of a model's groups, one after another and before any of them leaves.</summary>
internal sealed class ModelSubjects(Model model, ModelBaseline? baseline, int group, ulong seed)
{
    private SplitMix _random = new(SplitMix.Derive(seed, group)),
        _forBaseline = new(SplitMix.Derive(SplitMix.Derive(seed, (long)SideStream.Baseline), group));
    private int _drawn;

    /// <summary>The standard normal deviates behind the latest subject's values.</summary>
    public double[] Deviates { get; } = new double[model.Course.Times];

    /// <summary>That of the latest subject, or 0 if the model has none.</summary>
    public double Baseline { get; private set; }

    /// <param name="stratumLevel">Is added to the shifts.</param>
    /// <param name="values">Gets one for each time, NaN where it is missing.</param>
    public void Draw(double stratumLevel, Span<double> values, Work work)
    {
        (double[] deviates, double[] scales, CellDistribution[] cells) = (Deviates, model.Scales, model.Cells);
        model.Course.Draw(deviates, ref _random);
        double level = model.SubjectScale * _random.NextNormal();
        for (int time = 0, cell = group * values.Length; time < values.Length; time++, cell++)
        {
            work.CheckSometimes(_drawn++);
            deviates[time] = ((scales[cell] * deviates[time]) + level) / cells[cell].Scale;
            bool missing = model.Missing > 0 && _random.NextUniform() < model.Missing;
            values[time] = missing ? double.NaN : cells[cell].ValueAt(deviates[time], stratumLevel);
        }

        Baseline = baseline?.Draw(group, deviates, ref _forBaseline) ?? 0;
    }
}
