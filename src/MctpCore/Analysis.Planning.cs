using MctpCore.Procedures.Simulation;
using MctpCore.Reports;

namespace MctpCore;

public static partial class Analysis
{
    public static Report Model(SimulationOptions simulation, Options options, Work work)
    {
        ModelPopulation population = simulation.Pilot is null
            ? new(simulation, work)
            : throw new InputException("A pilot is no model. Describe it by its fit and its effects.");
        return ModelReport.Of(
            ModelDescription.Of(population, work),
            Experiment.GroupSizes(simulation.Sizes, population)
        );
    }

    public static Report Simulate(SimulationOptions simulation, Options options, Split? split, Work work)
    {
        split?.Check();
        var experiment = new Experiment(simulation, options, work.Stage(0, 0));
        Plan plan = experiment.PlanFor(experiment.Sizes, work.Stage(0, 0)).RequireTruths();
        var simulator = new Simulator(experiment, plan);
        if (split is { Parts: null })
        {
            long[] counts = simulator.Run(split.Items(experiment.Runs), work).Counts;
            return new() { Part = split.Pack(experiment.Fingerprint(plan), writer => Split.Write(writer, counts)) };
        }

        Outcomes Merge(Outcomes sum) =>
            sum.Add(
                split!
                    .Unpack(experiment.Fingerprint(plan))
                    .Select(reader => Split.Read<long>(reader, sum.Counts.Length))
            );
        Outcomes outcomes = split is null ? simulator.Run(.., work) : Merge(simulator.NoOutcomes());
        return SimulationReport.Of(SimulationResult.Of(experiment, plan, outcomes));
    }

    public static Report SampleSize(SimulationOptions simulation, Options options, Work work) =>
        SampleSizeReport.Of(SampleSizeSearch.Run(simulation, options, work));
}
