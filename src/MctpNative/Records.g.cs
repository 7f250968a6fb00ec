// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
#nullable enable
using MctpCore;
using MctpCore.Columns;
using MctpCore.Plots;
using MctpCore.Procedures.Simulation;
using MctpCore.Tabulating;
using static MctpNative.HostMemory;

namespace MctpNative;

/// <summary>The input structs as the core's records, with its defaults.</summary>
internal static unsafe class Records
{
    public static NativeData DefaultData => default;

    public static NativeOptions DefaultOptions { get; } = From(new Options());

    private static NativeOptions From(Options record) =>
        new()
        {
            Level = record.Level,
            Df = record.Df,
            Margin = record.Margin,
            Resamples = record.Resamples,
            Seed = record.Seed,
            Interaction = record.Interaction ? 1 : 0,
            Stepdown = record.StepDown ? 1 : 0,
            Paired = record.Paired ? 1 : 0,
        };

    public static NativeSimulation DefaultSimulation { get; } = From(new SimulationOptions());

    private static NativeSimulation From(SimulationOptions record) =>
        new()
        {
            Times = record.Times,
            SubjectScale = record.SubjectScale,
            Correlation = record.Correlation,
            Categories = record.Categories,
            Missing = record.Missing,
            Runs = record.Runs,
            Resamples = record.Resamples,
            Power = record.Power,
            MaxSize = record.MaxSize,
            Groups = record.Groups,
            BaselineCorrelation = record.BaselineCorrelation,
            Dropout = record.Dropout,
            PilotDraws = record.PilotDraws,
            Sites = record.Sites,
            BlockSize = record.BlockSize,
            StratumScale = record.StratumScale,
        };

    public static NativeDrawing DefaultDrawing { get; } = From(new Drawing());

    private static NativeDrawing From(Drawing record) =>
        new()
        {
            Top = record.Top,
            Subjects = record.Subjects ? 1 : 0,
            HideNs = record.HideNs ? 1 : 0,
            Log = record.Log ? 1 : 0,
            Table = record.Table ? 1 : 0,
        };

    public static NativeTabulation DefaultTabulation { get; } = From(new Tabulation());

    private static NativeTabulation From(Tabulation record) =>
        new()
        {
            Digits = record.Digits,
        };

    public static DataTable Read(in NativeData native) =>
        new DataTable([])
        {
            Response = Names(native.Response, "response"),
            Subject = Names(native.Subject, "subject"),
            Between = Names(native.Between, "between"),
            Within = Names(native.Within, "within"),
            Replicates = OptionalText(native.Replicates, "replicates"),
            Covariates = Names(native.Covariates, "covariates"),
            Baseline = OptionalText(native.Baseline, "baseline"),
            Levels = DataReader.Read(native.Levels, native.LevelCount, "levels"),
            EmptyCells = OptionalText(native.EmptyCells, "empty_cells"),
            NamesFrom = OptionalText(native.NamesFrom, "names_from"),
            ResponseName = OptionalText(native.ResponseName, "response_name"),
            BaselineFactor = OptionalText(native.BaselineFactor, "baseline_factor"),
            Strata = Names(native.Strata, "strata"),
            Missing = OptionalText(native.Missing, "missing"),
            Time = OptionalText(native.Time, "time"),
            WorstShare = Copy(native.WorstShare, native.WorstShareCount, Limits.Cells, "worst_share"),
            WorstShareGroups = Names(native.WorstShareGroups, "worst_share_groups"),
            Events = Names(native.Events, "events"),
            Better = OptionalText(native.Better, "better"),
            Imputation = OptionalText(native.Imputation, "imputation"),
            Subgroups = Names(native.Subgroups, "subgroups"),
        };

    public static Options Read(in NativeOptions native) =>
        new Options()
        {
            Term = Names(native.Term, "term"),
            By = Names(native.By, "by"),
            Contrast = Names(native.Contrast, "contrast"),
            Control = Names(native.Control, "control"),
            ContrastMatrix = OptionsReader.Read(native.ContrastMatrix, "contrast matrix"),
            DenominatorMatrix = OptionsReader.Read(native.DenominatorMatrix, "denominator matrix"),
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
            At = DataReader.Read(native.At, native.AtCount, "at"),
            Scale = OptionalText(native.Scale, "scale"),
            Analysis = OptionalText(native.Analysis, "analysis"),
            Paired = native.Paired != 0,
            Spacing = OptionalText(native.Spacing, "spacing"),
            Margins = Copy(native.Margins, native.MarginCount, Limits.Cells, "margins"),
        };

    public static SimulationOptions Read(in NativeSimulation native, Work work) =>
        new SimulationOptions()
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
            Groups = native.Groups,
            Analysis = OptionalText(native.Analysis, "analysis"),
            BaselineCorrelation = native.BaselineCorrelation,
            Superiority = Copy(native.Superiority, native.SuperiorityCount, Limits.Cells, "superiority"),
            Shares = Copy(native.Shares, native.ShareCount, Limits.Cells, "shares"),
            Dropout = native.Dropout,
            PilotDraws = native.PilotDraws,
            Sites = native.Sites,
            BlockSize = native.BlockSize,
            StratumScale = native.StratumScale,
            DropoutSlope = Copy(native.DropoutSlope, native.DropoutSlopeCount, Limits.Cells, "dropout_slope"),
            AssumeMissing = OptionalText(native.AssumeMissing, "assume_missing"),
        };

    public static Drawing Read(in NativeDrawing native, Work work) =>
        new Drawing()
        {
            Data = native.Data is null ? null : DataReader.Read(native.Data, work),
            Tables = DataReader.Read(native.Tables, native.TableCount, work),
            Kind = OptionalText(native.Kind, "kind"),
            XAxis = Names(native.XAxis, "x_axis"),
            Colour = Names(native.Colour, "colour"),
            Panels = Names(native.Panels, "panels"),
            Spacing = OptionalText(native.Spacing, "spacing"),
            Labels = OptionalText(native.Labels, "labels"),
            Marks = OptionalText(native.Marks, "marks"),
            P = OptionalText(native.P, "p"),
            Top = native.Top,
            Subjects = native.Subjects != 0,
            HideNs = native.HideNs != 0,
            Log = native.Log != 0,
            Table = native.Table != 0,
        };

    public static Tabulation Read(in NativeTabulation native, Work work) =>
        new Tabulation()
        {
            Results = ResultReader.Read(native.Results, native.ResultCount, work),
            Names = Names(native.Names, "names"),
            Shown = Names(native.Shown, "shown"),
            Digits = native.Digits,
        };
}
