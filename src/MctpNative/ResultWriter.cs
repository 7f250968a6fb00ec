using System.Text;
using MctpCore.Columns;
using MctpCore.Reports;

namespace MctpNative;

/// <summary>
/// Lays a report out in one block of <see cref="ResultMemory"/>. The same walk runs twice: first without a
/// block, to measure it.
/// </summary>
internal unsafe ref struct ResultWriter(byte* block, nuint size)
{
    private nuint _used;

    private readonly bool Measuring => block is null;

    public static NativeResult* Write(Report report, string message)
    {
        var measure = new ResultWriter(null, 0);
        measure.Result(report, message);
        byte* block = ResultMemory.Allocate(measure._used);
        return block is not null
            ? new ResultWriter(block, measure._used).Result(report, message)
            : throw new InsufficientMemoryException();
    }

    private NativeResult* Result(Report report, string message)
    {
        var result = (NativeResult*)Reserve(ResultMemory.HeadBytes);
        var tables = (NativeTable**)Reserve((long)report.Tables.Count * sizeof(nint));
        for (int i = 0; i < report.Tables.Count; i++)
        {
            Store((nint*)tables + i, (nint)Table(report.Tables[i]));
        }

        return Store(
            result,
            new()
            {
                Size = (nuint)sizeof(NativeResult),
                Message = Text(message),
                Title = Text(report.Title),
                Footer = Text(report.Footer),
                Text = Text(report.Text),
                Methods = Text(report.Methods),
                Warnings = Texts([.. report.DataWarnings, .. report.Warnings]),
                WarningCount = report.DataWarnings.Count + report.Warnings.Count,
                DataWarningCount = report.DataWarnings.Count,
                Tables = tables,
                TableCount = report.Tables.Count,
                Part = Array(report.Part.Span),
                PartLength = report.Part.Length,
            }
        );
    }

    private NativeTable* Table(Table table)
    {
        var columns = (NativeColumn**)Reserve((long)table.Columns.Count * sizeof(nint));
        for (int i = 0; i < table.Columns.Count; i++)
        {
            Store((nint*)columns + i, (nint)Column(table.Columns[i]));
        }

        return Array([
            new NativeTable
            {
                Size = (nuint)sizeof(NativeTable),
                Name = Text(table.Name),
                RowCount = table.RowCount,
                ColumnCount = table.Columns.Count,
                Columns = columns,
            },
        ]);
    }

    private NativeColumn* Column(Column column)
    {
        bool isText = column.Kind == ColumnKind.Texts,
            isFactor = column.Kind == ColumnKind.Factor;
        return Array([
            new NativeColumn
            {
                Size = (nuint)sizeof(NativeColumn),
                Name = Text(column.Name),
                Kind = (long)column.Kind,
                Length = column.Length,
                Numbers = column.Kind == ColumnKind.Numbers ? Array(column.Numbers.Span) : null,
                Integers = column.Kind == ColumnKind.Numbers || isText ? null : Array(column.Integers.Span),
                Texts = isText ? Decoded(column.Integers.Span, Texts(column.Labels)) : null,
                Labels = isFactor ? Texts(column.Labels) : null,
                LabelCount = isFactor ? column.Labels.Count : 0,
            },
        ]);
    }

    private byte** Decoded(ReadOnlySpan<int> codes, byte** labels)
    {
        var texts = (byte**)Reserve((long)codes.Length * sizeof(nint));
        for (int row = 0; !Measuring && row < codes.Length; row++)
        {
            texts[row] = labels[codes[row]];
        }

        return texts;
    }

    private byte** Texts(IReadOnlyList<string> texts)
    {
        var pointers = (nint*)Reserve((long)texts.Count * sizeof(nint));
        for (int i = 0; i < texts.Count; i++)
        {
            Store(pointers + i, (nint)Text(texts[i]));
        }

        return (byte**)pointers;
    }

    private byte* Text(string text)
    {
        byte* bytes = block + _used;
        int length = Measuring ? Encoding.UTF8.GetByteCount(text) : Encoding.UTF8.GetBytes(text, new Span<byte>(bytes, (int)Math.Min(int.MaxValue, size - _used)));
        Store(Reserve(length + 1) + length, (byte)0);
        return bytes;
    }

    private T* Array<T>(scoped ReadOnlySpan<T> values)
        where T : unmanaged
    {
        var target = (T*)Reserve((long)values.Length * sizeof(T));
        if (!Measuring)
        {
            values.CopyTo(new(target, values.Length));
        }

        return target;
    }

    private readonly T* Store<T>(T* target, T value)
        where T : unmanaged
    {
        if (!Measuring)
        {
            *target = value;
        }

        return target;
    }

    private byte* Reserve(long bytes)
    {
        byte* start = block + _used;
        _used += (nuint)((bytes + 7) & ~7L);
        return start;
    }
}
