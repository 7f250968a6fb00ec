using MctpCore;
using MctpCore.Runtime;
using MctpCore.Simulation;
using static MctpNative.HostMemory;

namespace MctpNative;

/// <summary>Turns the option structs into the core's records. The core checks their values.</summary>
internal static unsafe class OptionsReader
{
    private static readonly Limit s_partBytes = new("bytes in a part", Array.MaxLength);

    public static (Options Options, Work Work) Read(NativeOptions* given)
    {
        NativeOptions native = given is null
            ? SizedStructs.DefaultOptions
            : SizedStructs.Read(given, "options struct", SizedStructs.DefaultOptions);
        var options = new Options
        {
            Term = Names(native.Term, "term"),
            By = Names(native.By, "by"),
            Contrast = Names(native.Contrast, "contrast"),
            Control = Names(native.Control, "control"),
            ContrastMatrix = Read(native.ContrastMatrix, "contrast matrix"),
            DenominatorMatrix = Read(native.DenominatorMatrix, "denominator matrix"),
            Family = OptionalText(native.Family, "family"),
            Method = OptionalText(native.Method, "method"),
            Transform = OptionalText(native.Transform, "transform"),
            Alternative = OptionalText(native.Alternative, "alternative"),
            Hypothesis = OptionalText(native.Hypothesis, "hypothesis"),
            Language = Wording.Choice("language", OptionalText(native.Language, "language"), Language.C),
            Level = native.Level,
            Df = native.Df,
            Margin = native.Margin,
            Resamples = native.Resamples,
            Seed = native.Seed,
            Interaction = native.Interaction != 0,
            StepDown = native.Stepdown != 0,
        };
        return (
            options,
            new(
                native.Threads,
                native.Progress is null ? null : fraction => native.Progress(fraction, native.ProgressContext) == 0
            )
        );
    }

    public static SimulationOptions Read(NativeSimulation* given, Work work)
    {
        NativeSimulation native = SizedStructs.Read(given, "simulation", SizedStructs.DefaultSimulation);
        return new()
        {
            Sizes = Copy(native.Sizes, native.SizeCount, Limits.Cells, "sizes"),
            Times = native.Times,
            Shift = Copy(native.Shift, native.ShiftCount, Limits.Cells, "shift"),
            Scale = Copy(native.Scale, native.ScaleCount, Limits.Cells, "scale"),
            SubjectScale = native.SubjectScale,
            Covariance = OptionalText(native.Covariance, "covariance"),
            Correlation = native.Correlation,
            Distribution = OptionalText(native.Distribution, "distribution"),
            Categories = native.Categories,
            Missing = native.Missing,
            Pilot = native.Pilot is null ? null : DataReader.Read(native.Pilot, work),
            Methods = Names(native.Methods, "methods"),
            Runs = native.Runs,
            Resamples = native.Resamples,
            Power = native.Power,
            Goal = OptionalText(native.Goal, "goal"),
            MaxSize = native.MaxSize,
        };
    }

    public static Split? Read(NativeSplit* given)
    {
        NativeSplit native = given is null ? default : SizedStructs.Read(given, "split");
        if (native.Parts is null)
        {
            return given is null ? null : new(native.PartCount, native.Part);
        }

        long[] lengths = Copy(native.PartLengths, native.PartCount, Limits.Parts, "the parts' lengths");
        return new(
            native.PartCount,
            0,
            [
                .. lengths.Select(
                    (length, part) =>
                        Borrow(native.Parts[part], Count(length, s_partBytes, "a part's bytes"), "a part's bytes")
                ),
            ]
        );
    }

    private static UserMatrix? Read(NativeMatrix* given, string name)
    {
        if (given is null)
        {
            return null;
        }

        NativeMatrix matrix = SizedStructs.Read(given, name);
        int rows = Count(matrix.RowCount, Limits.Contrasts, $"the rows of the {name}"),
            columns = Count(matrix.ColumnCount, Limits.Cells, $"the columns of the {name}");
        return new(Borrow(matrix.Values, rows * columns, $"the values of the {name}"), rows, columns)
        {
            RowLabels = matrix.RowLabels is null
                ? null
                : Texts(matrix.RowLabels, rows, $"the row labels of the {name}"),
            ColumnLabels = matrix.ColumnLabels is null
                ? null
                : Texts(matrix.ColumnLabels, columns, $"the column labels of the {name}"),
        };
    }
}
