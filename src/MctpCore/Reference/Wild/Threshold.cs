namespace MctpCore.Reference.Wild;

/// <summary>An observed statistic, with the kernel's values that surely reach it and those that may.</summary>
internal readonly record struct Threshold(double Exact, float Maybe, float Sure)
{
    /// <summary>A replicate within a relative 1e-9 of a statistic counts as reaching it.</summary>
    public static double Lowered(double statistic) => statistic * (statistic > 0 ? 1 - 1e-9 : 1 + 1e-9);

    public static Threshold For(double statistic, SumTables tables)
    {
        double exact = Lowered(statistic),
            doubt = tables.Doubt(exact);
        return tables.TwoSided && exact <= 0
            ? new(exact, float.NegativeInfinity, float.NegativeInfinity)
            : new(exact, SumTables.Squared(exact - doubt), SumTables.Squared(exact + doubt));
    }
}
