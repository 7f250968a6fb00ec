namespace MctpCore.Columns;

/// <summary>A column as codes from 0 in the order of its levels, with -1 where it is missing.</summary>
/// <param name="Count">Codes are below this, but some may be unused.</param>
/// <param name="Label">A code's text. It is written on demand, as a million ids need none.</param>
internal sealed record CodedColumn(string Name, int[] Codes, int Count, Func<int, string> Label)
{
    /// <summary>Whether the levels are texts that were sorted, for want of a given order.</summary>
    public bool IsSortedText { get; init; }

    /// <param name="areIds">The order of ids must not depend on the column's type, and all their digits count.</param>
    public static CodedColumn From(Column column, bool areIds, Language language, Work work) =>
        column.Kind switch
        {
            ColumnKind.Flags => FromFlags(column, Words.FlagLabels(language)),
            ColumnKind.Integers => FromIntegers(column, work),
            ColumnKind.Numbers => FromNumbers(column.Name, column.Numbers.Span, work, mergeRounded: !areIds),
            _ => FromLabels(column, areIds, work),
        };

    /// <summary>One code for each combination of this column and the next, which varies fastest.</summary>
    public CodedColumn CrossedWith(CodedColumn next, Work work)
    {
        // The offset makes room for twice as many exact whole numbers, which the limit on rows needs.
        const long Offset = 1L << 53;
        double[] pairs = Buffers.Uninitialized<double>(Codes.Length);
        for (int row = 0; row < pairs.Length; row++)
        {
            pairs[row] =
                Codes[row] < 0 || next.Codes[row] < 0
                    ? double.NaN
                    : ((long)Codes[row] * next.Count) + next.Codes[row] - Offset;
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

    public IEnumerable<string> Labels(Work work) =>
        Enumerable
            .Range(0, Count)
            .Select(code =>
            {
                work.CheckSometimes(code);
                return Label(code);
            });

    public CodedColumn WithoutUnused(Work work)
    {
        int[] newCode = Buffers.Filled(Count, -1);
        foreach (int code in Codes)
        {
            if (code >= 0)
            {
                newCode[code] = 0;
            }
        }

        int[] used = Array.FindAll(Buffers.Indices(Count), code => newCode[code] == 0);
        for (int i = 0; i < used.Length; i++)
        {
            newCode[used[i]] = i;
        }

        return used.Length == Count
            ? this
            : this with
            {
                Codes = Buffers.Recoded(Codes, newCode, work),
                Count = used.Length,
                Label = code => Label(used[code]),
            };
    }

    private static CodedColumn FromFlags(Column column, string[] labels)
    {
        int[] codes = Array.ConvertAll(column.Integers.ToArray(), flag => flag == Column.MissingInteger ? -1
            : flag == 0 ? 0
            : 1);
        return new(column.Name, codes, 2, code => labels[code]);
    }

    /// <summary>Whole numbers that lie close together serve as their own codes.</summary>
    private static CodedColumn FromIntegers(Column column, Work work)
    {
        ReadOnlySpan<int> integers = column.Integers.Span;
        int least = int.MaxValue,
            most = int.MinValue;
        foreach (int integer in integers)
        {
            (least, most) = (
                integer == Column.MissingInteger ? least : Math.Min(least, integer),
                Math.Max(most, integer)
            );
        }

        if (most < least || (long)most - least > integers.Length + 1024)
        {
            return FromNumbers(column.Name, ResponseValues.Numeric(column).Span, work);
        }

        int[] codes = Buffers.Uninitialized<int>(integers.Length);
        for (int row = 0; row < codes.Length; row++)
        {
            work.CheckSometimes(row);
            codes[row] = integers[row] == Column.MissingInteger ? -1 : integers[row] - least;
        }

        return new(column.Name, codes, most - least + 1, code => Wording.Number(least + code));
    }

    /// <param name="mergeRounded">Whether 0.1 + 0.2 and 0.3 are one level, as they are in R.</param>
    private static CodedColumn FromNumbers(
        string name,
        ReadOnlySpan<double> numbers,
        Work work,
        bool mergeRounded = false
    )
    {
        int[] codes = Buffers.Uninitialized<int>(numbers.Length);
        (int[] order, bool[] ties) = ValueSort.Sort(numbers, work);
        var distinct = new List<double>();
        for (int i = 0; i < order.Length; i++)
        {
            work.CheckSometimes(i);
            double number = numbers[order[i]];
            if (!ties[i] && !double.IsNaN(number))
            {
                // Rounding is slow, and past this many levels the factor is refused anyway.
                double level =
                    mergeRounded && distinct.Count <= Limits.Cells.Maximum ? Wording.AsTyped(number) : number;
                if (distinct.Count == 0 || level != distinct[^1])
                {
                    distinct.Add(level);
                }
            }

            codes[order[i]] = double.IsNaN(number) ? -1 : distinct.Count - 1;
        }

        return new(name, codes, distinct.Count, code => Wording.Number(distinct[code]));
    }

    private static CodedColumn FromLabels(Column column, bool areIds, Work work)
    {
        bool keepOrder = !areIds && column.Kind >= ColumnKind.Factor;
        bool[] used = column.UsedLabels();
        int[] order =
        [
            .. Enumerable
                .Range(0, used.Length)
                .Where(label => used[label] && !string.IsNullOrWhiteSpace(column.Labels[label])),
        ];
        IReadOnlyList<string> labels = InOneEncoding(column.Labels, order, work);
        if (!keepOrder)
        {
            NaturalOrder.Sort(order, labels, work);
        }

        // Equal labels are one level. Sorting has brought them together; a declared order has not.
        var levels = new List<string>(order.Length);
        var declared = new Dictionary<string, int>();
        int[] codeOfLabel = Buffers.Filled(used.Length, -1);
        for (int i = 0; i < order.Length; i++)
        {
            work.CheckSometimes(i);
            string label = labels[order[i]];
            if (keepOrder ? declared.TryAdd(label, levels.Count) : i == 0 || label != levels[^1])
            {
                levels.Add(label);
            }

            codeOfLabel[order[i]] = keepOrder ? declared[label] : levels.Count - 1;
        }

        // Past the limit on cells the labels are no factor's, and their order needs no second look.
        if (!keepOrder && !areIds && levels.Count <= Limits.Cells.Maximum)
        {
            int[] refined = LevelOrder.Refine(levels),
                newCode = new int[refined.Length];
            for (int code = 0; code < refined.Length; code++)
            {
                newCode[refined[code]] = code;
            }

            (levels, codeOfLabel) = (
                [.. refined.Select(code => levels[code])],
                Buffers.Recoded(codeOfLabel, newCode, work)
            );
        }

        return new(column.Name, Buffers.Recoded(column.Integers.Span, codeOfLabel, work), levels.Count, code =>
            levels[code]
        )
        {
            IsSortedText = !keepOrder,
        };
    }

    /// <summary>Labels that differ only in how accents are encoded all take the shortest of their spellings.</summary>
    private static IReadOnlyList<string> InOneEncoding(IReadOnlyList<string> labels, int[] used, Work work)
    {
        if (Array.TrueForAll(used, label => Canonical.IsPlain(labels[label])))
        {
            return labels;
        }

        string[] forms = [.. labels];
        var shortest = new Dictionary<string, string>();
        for (int i = 0; i < used.Length; i++)
        {
            work.CheckSometimes(i);
            string label = labels[used[i]],
                form = forms[used[i]] = Canonical.Form(label),
                other = shortest.GetValueOrDefault(form, label);
            shortest[form] = (label.Length - other.Length, string.CompareOrdinal(label, other)) is ( < 0, _) or (0, < 0)
                ? label
                : other;
        }

        Array.ForEach(used, label => forms[label] = shortest[forms[label]]);
        return forms;
    }
}
