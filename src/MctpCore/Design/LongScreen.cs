using MctpCore.Columns;
using static MctpCore.Text.Wording;

namespace MctpCore.Design;

/// <summary>
/// Spreads a table whose rows each hold one value of one response into a column for each response.
/// A line of that wide table is a subject under one condition, or one of its replicates there.
/// </summary>
internal sealed class LongScreen
{
    private readonly DataTable _table;
    private readonly RoleColumns _roles;
    private readonly Language _language;
    private readonly Work _work;
    private readonly CodedColumn _ids;
    private readonly int[][] _rowsOf;
    private readonly int[] _lineOfRow;
    private readonly List<int> _firstRowOfLine = [];

    public LongScreen(DataTable table, RoleColumns roles, Language language, Work work)
    {
        (_table, _roles, _language, _work) = (table, roles, language, work);
        CodedColumn Code(Column column) => CodedColumn.From(column, areIds: true, language, work);
        CodedColumn names = CodedColumn.From(roles.ResponseNames!, areIds: false, language, work).WithoutUnused(work);
        Limits.Columns.Require(names.Count, $"Column {Quote(names.Name)} names that many responses.");
        Names = [.. names.Labels(work)];
        _rowsOf = RowsByCode(names);
        _ids = roles.Subject.Select(Code).Aggregate((left, right) => left.CrossedWith(right, work));
        CodedColumn keys = roles
            .Between.Concat(roles.Within)
            .Aggregate(_ids, (key, factor) =>
                key.CrossedWith(CodedColumn.From(factor, areIds: false, language, work), work)
            );

        var read = new ReadOnlyMemory<double>[Names.Length];
        (Censoring, Unreadable) = Screen.ReadEach(read, response => ReadRows(roles.Responses[0], response), work);
        _lineOfRow = Buffers.Filled(roles.RowCount, -1);
        AssignLines(keys, read);
        Limits.RequireMemory(
            (table.Baseline is null ? 8.0 : 16.0) * Names.Length * _firstRowOfLine.Count,
            $"Spreading {Count(Names.Length, "response")} over {Count(_firstRowOfLine.Count)} rows of a wide table"
        );
        Values = [.. read.Select((values, response) => Spread(response, values.Span))];
    }

    public string[] Names { get; }

    public ReadOnlyMemory<double>[] Values { get; }

    public Censoring[] Censoring { get; }

    /// <summary>For each response, why it cannot be read.</summary>
    public string?[] Unreadable { get; }

    /// <summary>The design is read from each line's first row, so that messages name rows of the user's table.</summary>
    public Study ReadStudy(out ReadOnlyMemory<double>[] baselines)
    {
        double[] marks = Buffers.Filled(_roles.RowCount, double.NaN);
        _firstRowOfLine.ForEach(row => marks[row] = 0);
        var reader = new StudyReader(_table, _roles, [marks], _language, _work);
        Study study = reader.Read();

        // A subject who had an event before any value still has a baseline, which needs a line.
        foreach (
            int row in study.Baselines.SelectMany(baseline => baseline.Rows).Where(row => double.IsNaN(marks[row]))
        )
        {
            _lineOfRow[row] = _firstRowOfLine.Count;
            _firstRowOfLine.Add(row);
        }

        baselines = reader.BaselineColumn is { } column
            ? [.. Names.Select((_, response) => BaselineOf(column, response))]
            : Values;
        List<string> warnings = [.. study.Warnings];
        LookAlikes.Warn(_roles.ResponseNames!.Name, Names, "responses", warnings);
        return study.Renumbered(_lineOfRow, _work) with { DroppedRows = 0, Warnings = warnings };
    }

    /// <summary>The row of the user's table that holds a response's value of a line.</summary>
    public int RowOf(int response, int line) => Array.Find(_rowsOf[response], row => _lineOfRow[row] == line);

    private int[][] RowsByCode(CodedColumn names)
    {
        for (int row = 0; row < names.Codes.Length; row++)
        {
            if (names.Codes[row] < 0 && _roles.Responses[0].HasValue(row))
            {
                throw new InputException(
                    $"Column {Quote(names.Name)} is missing in {Row(row)}, which has a value. Fill in the response's name, or remove the row."
                );
            }
        }

        return names.Count > 0
            ? names.RowsByCode(_work)
            : throw new InputException($"The response {QuotedList(_table.Response)} has no values.");
    }

    /// <summary>Each response is read alone, as its column of a wide table would be.</summary>
    private Readings ReadRows(Column column, int response)
    {
        int[] rows = _rowsOf[response];
        Column own = Excerpt(column, rows) with { Name = Names[response] };
        return ResponseValues.Read(_roles.Levels.Scale(own, rows), _language, _work, rows);
    }

    /// <summary>Texts leave the other responses' labels behind, of which there may be millions.</summary>
    private static Column Excerpt(Column column, int[] rows)
    {
        if (column.Kind == ColumnKind.Numbers)
        {
            return column with { Numbers = Array.ConvertAll(rows, row => column.Numbers.Span[row]) };
        }

        int[] codes = Array.ConvertAll(rows, row => column.Integers.Span[row]);
        return column.HasLabels && column.Kind != ColumnKind.Ordered
            ? column with
            {
                Integers = codes.Select((code, i) => code < 0 ? -1 : i).ToArray(),
                Labels = Array.ConvertAll(codes, code => code < 0 ? "" : column.Labels[code]),
            }
            : column with
            {
                Integers = codes,
            };
    }

    private void AssignLines(CodedColumn keys, ReadOnlyMemory<double>[] values)
    {
        int[] firstLine = Buffers.Filled(keys.Count, -1);
        (int Response, int Row)[] latest = Buffers.Filled(keys.Count, (-1, -1));
        List<int> nextLine = [];
        int NewLine(int row)
        {
            _firstRowOfLine.Add(row);
            nextLine.Add(-1);
            return nextLine.Count - 1;
        }

        for (int response = 0; response < values.Length; response++)
        {
            _work.Check();
            for (int i = 0; i < values[response].Length; i++)
            {
                (int row, int key) = (_rowsOf[response][i], keys.Codes[_rowsOf[response][i]]);
                if (double.IsNaN(values[response].Span[i]))
                {
                    continue;
                }

                // Reading the design refuses a row without a subject or a level.
                if (key < 0)
                {
                    _lineOfRow[row] = NewLine(row);
                    continue;
                }

                if (latest[key].Response != response)
                {
                    _lineOfRow[row] = firstLine[key] = firstLine[key] < 0 ? NewLine(row) : firstLine[key];
                }
                else
                {
                    int before = _table.Replicates is null
                        ? throw Repeated(response, latest[key].Row, row)
                        : _lineOfRow[latest[key].Row];
                    _lineOfRow[row] = nextLine[before] < 0 ? NewLine(row) : nextLine[before];
                    nextLine[before] = _lineOfRow[row];
                }

                latest[key] = (response, row);
            }
        }
    }

    private ReadOnlyMemory<double> Spread(int response, ReadOnlySpan<double> values)
    {
        _work.Check();
        double[] lines = Buffers.Filled(_firstRowOfLine.Count, double.NaN);
        for (int i = 0; i < values.Length; i++)
        {
            if (_lineOfRow[_rowsOf[response][i]] is >= 0 and var line)
            {
                lines[line] = values[i];
            }
        }

        return lines;
    }

    /// <summary>A baseline column holds each subject's value for the response of its row.</summary>
    private ReadOnlyMemory<double> BaselineOf(Column column, int response)
    {
        _work.Check();
        ReadOnlySpan<double> values = Unreadable[response] is null ? ReadRows(column, response).Values[0].Span : [];
        var ofId = new Dictionary<int, double>();
        for (int i = 0; i < values.Length; i++)
        {
            (int row, int id) = (_rowsOf[response][i], _ids.Codes[_rowsOf[response][i]]);
            if (id >= 0 && !double.IsNaN(values[i]) && !ofId.TryAdd(id, values[i]) && ofId[id] != values[i])
            {
                throw CovariateReader.Varies(
                    column.Name,
                    $"For {Quote(Names[response])}, subject {Quote(_ids.Label(id))}",
                    Number(ofId[id]),
                    $"{Number(values[i])} in {Row(row)}"
                );
            }
        }

        return _firstRowOfLine.Select(row => ofId.GetValueOrDefault(_ids.Codes[row], double.NaN)).ToArray();
    }

    private InputException Repeated(int response, int first, int second) =>
        new(
            $"Subject {Quote(_ids.Label(_ids.Codes[second]))} of column {QuotedList(_table.Subject)} has two values of {Quote(Names[response])} in one cell: "
                + StructureChecks.RepeatAdvice(first, second, _language)
        );
}
