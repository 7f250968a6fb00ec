using MctpCore.Columns;

namespace MctpCore.Design;

/// <summary>Finds a table's layout, and the cell that each of its values lies in.</summary>
internal sealed class CellReader(DataTable table, RoleColumns roles, ReadOnlyMemory<double>[] responses, Work work)
{
    /// <param name="rows">Those with a value.</param>
    /// <param name="enrolled">Those that place a subject in a group, which may be more.</param>
    /// <returns>With the layout, each row's cell (a wide table's first), and the response columns that have values.</returns>
    public (Layout Layout, int[] CellOfRow, int[] VisitColumns) ReadFactors(
        CodedColumn[] columns,
        int[] rows,
        int[] enrolled,
        List<string> warnings
    )
    {
        int[] RowsOf(int column) => column < roles.Between.Length ? enrolled : rows;
        var read = columns
            .Select((column, i) => FactorReader.Read(column, isWithin: i >= roles.Between.Length, RowsOf(i), warnings))
            .ToArray();
        List<Factor> factors = [.. read.Select(each => each.Factor)];
        int[] visitColumns = [];
        if (roles.WideFactor is { } name)
        {
            visitColumns = Array.FindAll(Buffers.Indices(responses.Length), column =>
                Array.Exists(rows, row => !double.IsNaN(responses[column].Span[row]))
            );
            string[] visits = Array.ConvertAll(visitColumns, column => roles.Responses[column].Name);
            factors.Insert(
                roles.Between.Length + table.Within.ToList().IndexOf(name),
                new(name, IsWithin: true, visits)
            );
            FactorReader.WarnOfUnobserved(name, table.Response.Except(visits), warnings);
        }

        var layout = new Layout([.. factors]);
        int[] cellOfRow = Buffers.Zeros<int>(roles.RowCount, work);
        for (int i = 0; i < columns.Length; i++)
        {
            work.Check();
            (int stride, int[] codes, int[] levelOfCode) = (
                layout.Cells.Stride(read[i].Factor),
                columns[i].Codes,
                read[i].LevelOfCode
            );
            foreach (int row in RowsOf(i))
            {
                cellOfRow[row] += stride * levelOfCode[codes[row]];
            }
        }

        return (layout, cellOfRow, visitColumns);
    }

    /// <summary>Numbers a wide table's values column after column, and gives the cell and id of each.</summary>
    public (int[] Observations, int[] CellOf, int[] IdOf) Unstack(
        Layout layout,
        int[] rows,
        int[] cellOfRow,
        int[] idOfRow,
        int[] visitColumns
    )
    {
        int stride = layout.Cells.Stride(Array.Find(layout.Factors, factor => factor.FirstRows is null)!);
        int[] cellOf = new int[responses.Length * roles.RowCount],
            idOf = Buffers.Filled(cellOf.Length, -1);
        var observations = new List<int>(cellOf.Length);
        for (int visit = 0; visit < visitColumns.Length; visit++)
        {
            work.Check();
            ReadOnlySpan<double> values = responses[visitColumns[visit]].Span;
            foreach (int row in rows)
            {
                if (!double.IsNaN(values[row]))
                {
                    int observation = (visitColumns[visit] * roles.RowCount) + row;
                    (cellOf[observation], idOf[observation]) = (cellOfRow[row] + (visit * stride), idOfRow[row]);
                    observations.Add(observation);
                }
            }
        }

        return ([.. observations], cellOf, idOf);
    }
}
