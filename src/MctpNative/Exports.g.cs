// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
#nullable enable
using System.Diagnostics;
using System.Runtime.InteropServices;
using MctpCore;
using MctpCore.Reports;

namespace MctpNative;

internal static unsafe partial class Exports
{
    private const int AbiVersion = 1;

    private enum Function
    {
        About,
        Fit,
        Describe,
        Values,
        Effects,
        Covariance,
        Anova,
        Compare,
        Ratios,
        Superiority,
        Shifts,
        Subgroups,
        CompareMany,
        AnovaMany,
        Model,
        Simulate,
        SampleSize,
        Plot,
        Formatted,
        Stack,
    }

    [UnmanagedCallersOnly(EntryPoint = "mctp_data_init")]
    public static Status InitData(NativeData* data, nuint size) =>
        SizedStructs.Initialize(data, size, Records.DefaultData);

    [UnmanagedCallersOnly(EntryPoint = "mctp_options_init")]
    public static Status InitOptions(NativeOptions* options, nuint size) =>
        SizedStructs.Initialize(options, size, Records.DefaultOptions);

    [UnmanagedCallersOnly(EntryPoint = "mctp_simulation_init")]
    public static Status InitSimulation(NativeSimulation* simulation, nuint size) =>
        SizedStructs.Initialize(simulation, size, Records.DefaultSimulation);

    [UnmanagedCallersOnly(EntryPoint = "mctp_drawing_init")]
    public static Status InitDrawing(NativeDrawing* drawing, nuint size) =>
        SizedStructs.Initialize(drawing, size, Records.DefaultDrawing);

    [UnmanagedCallersOnly(EntryPoint = "mctp_tabulation_init")]
    public static Status InitTabulation(NativeTabulation* tabulation, nuint size) =>
        SizedStructs.Initialize(tabulation, size, Records.DefaultTabulation);

    [UnmanagedCallersOnly(EntryPoint = "mctp_about")]
    public static Status About(NativeResult** result) =>
        Run(Function.About, null, null, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_fit")]
    public static Status Fit(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Fit, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_describe")]
    public static Status Describe(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Describe, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_values")]
    public static Status Values(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Values, data, options, null, result);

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

    [UnmanagedCallersOnly(EntryPoint = "mctp_superiority")]
    public static Status Superiority(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Superiority, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_shifts")]
    public static Status Shifts(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Shifts, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_subgroups")]
    public static Status Subgroups(NativeData* data, NativeOptions* options, NativeResult** result) =>
        Run(Function.Subgroups, data, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_compare_many")]
    public static Status CompareMany(NativeData* data, NativeOptions* options, NativeSplit* split, NativeResult** result) =>
        Run(Function.CompareMany, data, options, split, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_anova_many")]
    public static Status AnovaMany(NativeData* data, NativeOptions* options, NativeSplit* split, NativeResult** result) =>
        Run(Function.AnovaMany, data, options, split, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_model")]
    public static Status Model(NativeSimulation* simulation, NativeOptions* options, NativeResult** result) =>
        Run(Function.Model, simulation, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_simulate")]
    public static Status Simulate(NativeSimulation* simulation, NativeOptions* options, NativeSplit* split, NativeResult** result) =>
        Run(Function.Simulate, simulation, options, split, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_sample_size")]
    public static Status SampleSize(NativeSimulation* simulation, NativeOptions* options, NativeResult** result) =>
        Run(Function.SampleSize, simulation, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_plot")]
    public static Status Plot(NativeDrawing* drawing, NativeOptions* options, NativeResult** result) =>
        Run(Function.Plot, drawing, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_formatted")]
    public static Status Formatted(NativeTabulation* tabulation, NativeOptions* options, NativeResult** result) =>
        Run(Function.Formatted, tabulation, options, null, result);

    [UnmanagedCallersOnly(EntryPoint = "mctp_stack")]
    public static Status Stack(NativeTabulation* tabulation, NativeOptions* options, NativeResult** result) =>
        Run(Function.Stack, tabulation, options, null, result);

    private static Report Analyse(Function function, void* input, Options options, NativeSplit* split, Work work) =>
        function switch
        {
            Function.About => Analysis.About(AbiVersion, Engine),
            Function.Fit => Analysis.Fit(DataReader.Read((NativeData*)input, work), options, work),
            Function.Describe => Analysis.Describe(DataReader.Read((NativeData*)input, work), options, work),
            Function.Values => Analysis.Values(DataReader.Read((NativeData*)input, work), options, work),
            Function.Effects => Analysis.Effects(DataReader.Read((NativeData*)input, work), options, work),
            Function.Covariance => Analysis.Covariance(DataReader.Read((NativeData*)input, work), options, work),
            Function.Anova => Analysis.Anova(DataReader.Read((NativeData*)input, work), options, work),
            Function.Compare => Analysis.Compare(DataReader.Read((NativeData*)input, work), options, work),
            Function.Ratios => Analysis.Ratios(DataReader.Read((NativeData*)input, work), options, work),
            Function.Superiority => Analysis.Superiority(DataReader.Read((NativeData*)input, work), options, work),
            Function.Shifts => Analysis.Shifts(DataReader.Read((NativeData*)input, work), options, work),
            Function.Subgroups => Analysis.Subgroups(DataReader.Read((NativeData*)input, work), options, work),
            Function.CompareMany => Analysis.CompareMany(DataReader.Read((NativeData*)input, work), options, OptionsReader.Read(split), work),
            Function.AnovaMany => Analysis.AnovaMany(DataReader.Read((NativeData*)input, work), options, OptionsReader.Read(split), work),
            Function.Model => Analysis.Model(OptionsReader.Read((NativeSimulation*)input, work), options, work),
            Function.Simulate => Analysis.Simulate(OptionsReader.Read((NativeSimulation*)input, work), options, OptionsReader.Read(split), work),
            Function.SampleSize => Analysis.SampleSize(OptionsReader.Read((NativeSimulation*)input, work), options, work),
            Function.Plot => Analysis.Plot(OptionsReader.Read((NativeDrawing*)input, work), options, work),
            Function.Formatted => Analysis.Formatted(OptionsReader.Read((NativeTabulation*)input, work), options, work),
            Function.Stack => Analysis.Stack(OptionsReader.Read((NativeTabulation*)input, work), options, work),
            _ => throw new UnreachableException(),
        };
}
