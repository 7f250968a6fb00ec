// Written by scripts/generate_bindings.py from rankmctp.h. Do not edit.
#nullable enable
using System.Runtime.InteropServices;

namespace MctpNative;

internal enum Status
{
    Ok = 0,
    InvalidInput = 1,
    TooLarge = 2,
    Cancelled = 3,
    NoEngine = 4,
    InternalError = 5,
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeColumn
{
    public nuint Size;
    public byte* Name;
    public long Kind;
    public long Length;
    public double* Numbers;
    public int* Integers;
    public byte** Texts;
    public byte** Labels;
    public long LabelCount;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeLevels
{
    public nuint Size;
    public byte* Name;
    public byte** Levels;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeData
{
    public nuint Size;
    public NativeColumn* Columns;
    public long ColumnCount;
    public byte** Response;
    public byte** Subject;
    public byte** Between;
    public byte** Within;
    public byte* Replicates;
    public byte** Covariates;
    public byte* Baseline;
    public NativeLevels* Levels;
    public long LevelCount;
    public byte* EmptyCells;
    public byte* NamesFrom;
    public byte* ResponseName;
    public byte* BaselineFactor;
    public byte** Strata;
    public byte* Missing;
    public byte* Time;
    public double* WorstShare;
    public long WorstShareCount;
    public byte** WorstShareGroups;
    public byte** Events;
    public byte* Better;
    public byte* Imputation;
    public byte** Subgroups;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeMatrix
{
    public nuint Size;
    public double* Values;
    public long RowCount;
    public long ColumnCount;
    public byte** RowLabels;
    public byte** ColumnLabels;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeOptions
{
    public nuint Size;
    public byte** Term;
    public byte** By;
    public byte** Contrast;
    public byte** Control;
    public NativeMatrix* ContrastMatrix;
    public NativeMatrix* DenominatorMatrix;
    public byte* Family;
    public byte* Method;
    public byte* Transform;
    public byte* Alternative;
    public byte* Hypothesis;
    public byte* Language;
    public double Level;
    public double Df;
    public double Margin;
    public long Resamples;
    public ulong Seed;
    public long Threads;
    public int Interaction;
    public int Stepdown;
    public delegate* unmanaged<double, void*, int> Progress;
    public void* ProgressContext;
    public NativeLevels* At;
    public long AtCount;
    public byte* Scale;
    public byte* Analysis;
    public int Paired;
    public byte* Spacing;
    public double* Margins;
    public long MarginCount;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeSimulation
{
    public nuint Size;
    public long* Sizes;
    public long SizeCount;
    public long Times;
    public double* Shift;
    public long ShiftCount;
    public double* Scale;
    public long ScaleCount;
    public double SubjectScale;
    public byte* Covariance;
    public double Correlation;
    public byte* Distribution;
    public long Categories;
    public double Missing;
    public NativeData* Pilot;
    public byte** Methods;
    public long Runs;
    public long Resamples;
    public double Power;
    public byte* Goal;
    public long MaxSize;
    public long Groups;
    public byte* Analysis;
    public double BaselineCorrelation;
    public double* Superiority;
    public long SuperiorityCount;
    public double* Shares;
    public long ShareCount;
    public double Dropout;
    public long PilotDraws;
    public long Sites;
    public long BlockSize;
    public double StratumScale;
    public double* DropoutSlope;
    public long DropoutSlopeCount;
    public byte* AssumeMissing;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeSplit
{
    public nuint Size;
    public long PartCount;
    public long Part;
    public byte** Parts;
    public long* PartLengths;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeTable
{
    public nuint Size;
    public byte* Name;
    public long RowCount;
    public long ColumnCount;
    public NativeColumn** Columns;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeResult
{
    public nuint Size;
    public byte* Message;
    public byte* Title;
    public byte* Footer;
    public byte* Text;
    public byte* Methods;
    public byte** Warnings;
    public long WarningCount;
    public long DataWarningCount;
    public NativeTable** Tables;
    public long TableCount;
    public byte* Part;
    public long PartLength;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeDrawing
{
    public nuint Size;
    public NativeData* Data;
    public NativeTable** Tables;
    public long TableCount;
    public byte* Kind;
    public byte** XAxis;
    public byte** Colour;
    public byte** Panels;
    public byte* Spacing;
    public byte* Labels;
    public byte* Marks;
    public byte* P;
    public long Top;
    public int Subjects;
    public int HideNs;
    public int Log;
    public int Table;
}

[StructLayout(LayoutKind.Sequential)]
internal unsafe struct NativeTabulation
{
    public nuint Size;
    public NativeResult** Results;
    public long ResultCount;
    public byte** Names;
    public byte** Shown;
    public long Digits;
}
