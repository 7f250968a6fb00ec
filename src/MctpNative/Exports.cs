using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MctpCore;
using MctpCore.Columns;
using MctpCore.Runtime;
using MctpCore.Tables;

namespace MctpNative;

/// <summary>The functions of rankmctp.h.</summary>
internal static unsafe class Exports
{
    private const int AbiVersion = 1;

    // After a call that took this much, the host gets its memory back at once and not at some later call.
    private const long BytesWorthReturning = 1L << 28;

    private enum Function
    {
        About,
        Fit,
        Effects,
        Covariance,
        Anova,
        Compare,
        Ratios,
        CompareMany,
        Simulate,
        SampleSize,
    }

    private static string Engine =>
        Vector<float>.Count switch
        {
            16 => "avx512",
            8 => "avx2",
            _ => "baseline",
        };

    [UnmanagedCallersOnly(EntryPoint = "mctp_abi_version")]
    public static int GetAbiVersion() => AbiVersion;

    [UnmanagedCallersOnly(EntryPoint = "mctp_data_init")]
    public static Status InitData(NativeData* data, nuint size) => SizedStructs.Initialize(data, size, default);

    [UnmanagedCallersOnly(EntryPoint = "mctp_options_init")]
    public static Status InitOptions(NativeOptions* options, nuint size) =>
        SizedStructs.Initialize(options, size, SizedStructs.DefaultOptions);

    [UnmanagedCallersOnly(EntryPoint = "mctp_simulation_init")]
    public static Status InitSimulation(NativeSimulation* simulation, nuint size) =>
        SizedStructs.Initialize(simulation, size, SizedStructs.DefaultSimulation);

    [UnmanagedCallersOnly(EntryPoint = "mctp_result_free")]
    public static void FreeResult(NativeResult* result) => NativeMemory.Free(result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_about")]
    public static Status About(NativeResult** result) => Run(Function.About, null, null, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_fit")]
    public static Status Fit(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Fit, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_effects")]
    public static Status Effects(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Effects, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_covariance")]
    public static Status Covariance(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Covariance, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_anova")]
    public static Status Anova(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Anova, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_compare")]
    public static Status Compare(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Compare, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_ratios")]
    public static Status Ratios(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Ratios, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_compare_many")]
    public static Status CompareMany(
        NativeData* data,
        NativeOptions* options,
        NativeSplit* split,
        NativeResult** result
    ) => Run(Function.CompareMany, data, options, split, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_simulate")]
    public static Status Simulate(
        NativeSimulation* simulation,
        NativeOptions* options,
        NativeSplit* split,
        NativeResult** result
    ) => Run(Function.Simulate, simulation, options, split, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_sample_size")]
    public static Status SampleSize(NativeSimulation* simulation, NativeOptions* options, NativeResult** result) =>
        Run(Function.SampleSize, simulation, options, null, result);

    /// <summary>The one place where an exception becomes a status. Nothing allocates before it is entered.</summary>
    private static Status Run(
        Function function,
        void* input,
        NativeOptions* options,
        NativeSplit* split,
        NativeResult** result
    )
    {
        if (result is null)
        {
            return Status.InvalidInput;
        }

        *result = null;
        long allocatedBefore = GC.GetTotalAllocatedBytes();
        Status status = Status.Ok;
        try
        {
            Answer(function, input, options, split, result);
        }
        catch (Exception error)
        {
            status = Fail(error, result);
        }

        if (
            GC.GetTotalAllocatedBytes() - allocatedBefore > BytesWorthReturning
            && GC.GetTotalMemory(false) > BytesWorthReturning / 2
        )
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        return status;
    }

    // Out of line, so that nothing of the call is still referenced when memory is returned.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Answer(
        Function function,
        void* input,
        NativeOptions* options,
        NativeSplit* split,
        NativeResult** result
    ) => *result = ResultWriter.Write(Dispatch(function, input, options, split), message: "");

    private static Report Dispatch(Function function, void* input, NativeOptions* givenOptions, NativeSplit* split)
    {
        Buffers.OnLarge = HugePages.Advise;
        (Options options, Work work) = OptionsReader.Read(givenOptions);
        DataTable Data() => DataReader.Read((NativeData*)input, work);
        return function switch
        {
            Function.About => Analysis.About(AbiVersion, Engine),
            Function.Fit => Analysis.Fit(Data(), options, work),
            Function.Effects => Analysis.Effects(Data(), options, work),
            Function.Covariance => Analysis.Covariance(Data(), options, work),
            Function.Anova => Analysis.Anova(Data(), options, work),
            Function.Compare => Analysis.Compare(Data(), options, work),
            Function.Ratios => Analysis.Ratios(Data(), options, work),
            Function.CompareMany => Analysis.CompareMany(Data(), options, OptionsReader.Read(split), work),
            Function.Simulate => Analysis.Simulate(
                OptionsReader.Read((NativeSimulation*)input, work),
                options,
                OptionsReader.Read(split),
                work
            ),
            _ => Analysis.SampleSize(OptionsReader.Read((NativeSimulation*)input, work), options, work),
        };
    }

    private static Status Fail(Exception error, NativeResult** result)
    {
        Status status = error switch
        {
            LimitException or OutOfMemoryException => Status.TooLarge,
            InputException => Status.InvalidInput,
            OperationCanceledException => Status.Cancelled,
            _ => Status.InternalError,
        };
        try
        {
            *result = ResultWriter.Write(
                new(),
                error switch
                {
                    OutOfMemoryException =>
                        $"The request needs more memory than the limit here of {Wording.Count(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20)} MB allows.",
                    _ when status == Status.InternalError =>
                        $"A fault in rankmctp; please report it. {error.GetType().Name}: {error.Message}",
                    _ => error.Message,
                }
            );
        }
        catch (OutOfMemoryException)
        {
            // The status stands without its message.
        }

        return status;
    }
}
