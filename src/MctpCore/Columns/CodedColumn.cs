namespace MctpCore.Columns;

/// <summary>A column as codes from 0 in the order of its levels, with -1 where it is missing.</summary>
/// <param name="Count">Codes are below this, but some may be unused.</param>
/// <param name="Label">A code's text. It is written on demand, as a million ids need none.</param>
internal sealed record CodedColumn(string Name, int[] Codes, int Count, Func<int, string> Label)
{
    /// <param name="keepDeclaredOrder">False for ids, whose order must not depend on the column's type.</param>
    public static CodedColumn From(Column column, bool keepDeclaredOrder, Work work) => column.Kind switch
    {
        ColumnKind.Flags => FromFlags(column),
        ColumnKind.Integers or ColumnKind.Numbers => FromNumbers(column.Name, ResponseValues.Numeric(column).Span, work),
        _ => FromLabels(column, keepDeclaredOrder && column.Kind >= ColumnKind.Factor, work),
    };

    /// <summary>One code for each combination of this column and the next, which varies fastest.</summary>
    public CodedColumn CrossedWith(CodedColumn next, Work work)
    {
        // The offset makes room for twice as many exact whole numbers, which the limit on rows needs.
        const long Offset = 1L << 53;
        double[] pairs = new double[Codes.Length];
        for (int row = 0; row < pairs.Length; row++)
        {
            pairs[row] = Codes[row] < 0 || next.Codes[row] < 0 ? double.NaN : ((long)Codes[row] * next.Count) + next.Codes[row] - Offset;
        }

        CodedColumn crossed = FromNumbers(Name, pairs, work);
        return crossed with
        {
            Label = code =>
            {
                int row = Array.IndexOf(crossed.Codes, code);
                return $"{Label(Codes[row])}:{next.Label(next.Codes[row])}";
            },
        };
    }

    private static CodedColumn FromFlags(Column column)
    {
        int[] codes = Array.ConvertAll(column.Integers.ToArray(), flag => flag == Column.MissingInteger ? -1 : flag == 0 ? 0 : 1);
        return new(column.Name, codes, 2, code => code == 0 ? "False" : "True");
    }

    private static CodedColumn FromNumbers(string name, ReadOnlySpan<double> numbers, Work work)
    {
        int[] codes = GC.AllocateUninitializedArray<int>(numbers.Length);
        if (WholeNumberRange(numbers) is var (least, count))
        {
            for (int row = 0; row < numbers.Length; row++)
            {
                codes[row] = double.IsNaN(numbers[row]) ? -1 : double.ConvertToIntegerNative<int>(numbers[row] - least);
            }

            return new(name, codes, count, code => Wording.Number(least + code));
        }

        (int[] order, bool[] ties) = ValueSort.Sort(numbers, work);
        var distinct = new List<double>();
        for (int i = 0; i < order.Length; i++)
        {
            work.CheckSometimes(i);
            double number = numbers[order[i]];
            if (!ties[i] && !double.IsNaN(number))
            {
                distinct.Add(number);
            }

            codes[order[i]] = double.IsNaN(number) ? -1 : distinct.Count - 1;
        }

        return new(name, codes, distinct.Count, code => Wording.Number(distinct[code]));
    }

    /// <summary>The range of whole numbers that lie close enough together to serve as their own codes.</summary>
    private static (double Least, int Count)? WholeNumberRange(ReadOnlySpan<double> numbers)
    {
        double least = double.PositiveInfinity, most = double.NegativeInfinity;
        foreach (double number in numbers)
        {
            if (Math.Floor(number) < number)
            {
                return null;
            }

            least = number < least ? number : least;
            most = number > most ? number : most;
        }

        return least <= most && most - least < numbers.Length + 1024 ? (least, (int)(most - least) + 1) : null;
    }

    private static CodedColumn FromLabels(Column column, bool keepOrder, Work work)
    {
        ReadOnlySpan<int> given = column.Integers.Span;
        bool[] used = column.UsedLabels();
        int[] order = [.. Enumerable.Range(0, used.Length).Where(label => used[label] && !string.IsNullOrWhiteSpace(column.Labels[label]))];
        if (!keepOrder)
        {
            NaturalOrder.Sort(order, column.Labels, work);
        }

        // Equal labels are one level. Sorting has brought them together; a declared order has not.
        var levels = new List<string>(order.Length);
        var declared = new Dictionary<string, int>();
        int[] codeOfLabel = Spans.Filled(used.Length, -1);
        for (int i = 0; i < order.Length; i++)
        {
            work.CheckSometimes(i);
            string label = column.Labels[order[i]];
            if (keepOrder ? declared.TryAdd(label, levels.Count) : i == 0 || label != levels[^1])
            {
                levels.Add(label);
            }

            codeOfLabel[order[i]] = keepOrder ? declared[label] : levels.Count - 1;
        }

        int[] codes = GC.AllocateUninitializedArray<int>(given.Length);
        for (int row = 0; row < codes.Length; row++)
        {
            codes[row] = given[row] < 0 ? -1 : codeOfLabel[given[row]];
        }

        return new(column.Name, codes, levels.Count, code => levels[code]);
    }
}
