namespace MctpCore.Procedures.Simulation;

/// <summary>One method's rates. Those that do not apply are <see cref="Rate.None"/>.</summary>
/// <param name="Rejections">Of each row, like the biases; empty for a global test.</param>
internal sealed record MethodRates(
    SimulatedMethod Method,
    Rate FamilywiseError,
    Rate Coverage,
    Rate PowerAny,
    Rate PowerAll,
    Rate[] Rejections,
    Bias[] Biases
);

/// <param name="Analysed">The runs that had two subjects in every cell, and in which all compared cells met.</param>
internal sealed record SimulationResult(Experiment Experiment, Plan Plan, int Analysed, MethodRates[] Rates)
{
    public static SimulationResult Of(Experiment experiment, Plan plan, Outcomes outcomes)
    {
        MethodRates RatesOf(SimulatedMethod method, int index)
        {
            Rate If(bool applies, Outcome outcome) => applies ? outcomes.RateOf(index, outcome) : Rate.None;
            return new(
                method,
                If(plan.HasTrueNull(method), Outcome.FalseRejection),
                If(!method.IsGlobal, Outcome.AllCovered),
                If(plan.HasDifference(method), Outcome.AnyFound),
                If(plan.HasDifference(method), Outcome.AllFound),
                method.IsGlobal ? [] : outcomes.RejectionRates(index),
                method.IsGlobal ? [] : outcomes.Biases(index)
            );
        }

        return new(experiment, plan, (int)outcomes[0, Outcome.Analysed], [.. experiment.Methods.Select(RatesOf)]);
    }
}
