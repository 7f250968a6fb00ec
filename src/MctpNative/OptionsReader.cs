using MctpCore;
using MctpCore.Plots;
using MctpCore.Procedures.Simulation;
using MctpCore.Tabulating;
using static MctpNative.HostMemory;

namespace MctpNative;

/// <summary>Turns the option structs into the core's records. The core checks their values.</summary>
internal static unsafe class OptionsReader
{
    private static readonly Limit s_partBytes = new("bytes in a part", Array.MaxLength);

    public static (Options Options, Work Work) Read(NativeOptions* given)
    {
        NativeOptions native = given is null
            ? Records.DefaultOptions
            : SizedStructs.Read(given, "options struct", Records.DefaultOptions);
        return (
            Records.Read(native),
            new(
                native.Threads,
                native.Progress is null ? null : fraction => native.Progress(fraction, native.ProgressContext) == 0
            )
        );
    }

    public static SimulationOptions Read(NativeSimulation* given, Work work) =>
        Records.Read(SizedStructs.Read(given, "simulation", Records.DefaultSimulation), work);

    public static Drawing Read(NativeDrawing* given, Work work) =>
        Records.Read(SizedStructs.Read(given, "drawing", Records.DefaultDrawing), work);

    public static Tabulation Read(NativeTabulation* given, Work work) =>
        Records.Read(SizedStructs.Read(given, "tabulation", Records.DefaultTabulation), work);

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

    public static UserMatrix? Read(NativeMatrix* given, string name)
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
