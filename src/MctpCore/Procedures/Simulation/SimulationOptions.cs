using MctpCore.Columns;

namespace MctpCore.Procedures.Simulation;

/// <summary>The fields of mctp_simulation in rankmctp.h, as the user gave them.</summary>
public sealed record SimulationOptions
{
    public IReadOnlyList<long> Sizes { get; init; } = [];

    public long Times { get; init; } = 1;

    public IReadOnlyList<double> Shift { get; init; } = [];

    public IReadOnlyList<double> Scale { get; init; } = [];

    public double SubjectScale { get; init; } = 1;

    public string? Covariance { get; init; }

    public double Correlation { get; init; } = 0.6;

    public string? Distribution { get; init; }

    public long Categories { get; init; } = 5;

    public double Missing { get; init; }

    public DataTable? Pilot { get; init; }

    public IReadOnlyList<string> Methods { get; init; } = [];

    public long Runs { get; init; } = 1_000;

    public long Resamples { get; init; } = 999;

    public double Power { get; init; } = 0.8;

    public string? Goal { get; init; }

    public long MaxSize { get; init; } = 1_000;

    public long Groups { get; init; }

    public string? Analysis { get; init; }

    public double BaselineCorrelation { get; init; } = double.NaN;

    public IReadOnlyList<double> Superiority { get; init; } = [];

    public IReadOnlyList<double> Shares { get; init; } = [];

    public double Dropout { get; init; }

    public long PilotDraws { get; init; } = 20;

    public long Sites { get; init; }

    public long BlockSize { get; init; }

    public double StratumScale { get; init; } = 1;

    public IReadOnlyList<double> DropoutSlope { get; init; } = [];

    public string? AssumeMissing { get; init; }
}
