using System.Globalization;

namespace MctpNative.Tests.Support;

/// <summary>A call's status and its mctp_result, read back into the core's record.</summary>
internal sealed record Answer(Status Status, string Message, Report Report)
{
    public Report Successful =>
        Status == Status.Ok ? Report : throw new InvalidOperationException($"{Status}: {Message}");

    /// <summary>Reads the fields in the order in which driver.c writes them.</summary>
    public static Answer Decode(string output)
    {
        var fields = new Queue<string>(output.Split('\0'));
        string Text() => fields.Dequeue();
        long Integer() => long.Parse(Text(), CultureInfo.InvariantCulture);
        T[] List<T>(Func<T> read) => [.. Enumerable.Range(0, (int)Integer()).Select(_ => read())];
        Column ReadColumn() =>
            (Text(), (ColumnKind)Integer()) switch
            {
                (var name, ColumnKind.Texts) => Column.OfTexts(name, List(Text)),
                (var name, ColumnKind.Numbers) => new(name, ColumnKind.Numbers)
                {
                    Numbers = List(() => BitConverter.Int64BitsToDouble(Integer())),
                    Labels = List(Text),
                },
                var (name, kind) => new(name, kind) { Integers = List(() => (int)Integer()), Labels = List(Text) },
            };

        (Status status, string message) = ((Status)Integer(), Text());
        Report report = new()
        {
            Title = Text(),
            Footer = Text(),
            Text = Text(),
            Methods = Text(),
        };
        (int aboutData, string[] warnings) = ((int)Integer(), List(Text));
        report = report with
        {
            DataWarnings = warnings[..aboutData],
            Warnings = warnings[aboutData..],
            Tables = List(() => new Table(Text(), List(ReadColumn))),
        };

        // Anything more was printed by the library.
        Assert.Equal([""], fields);
        return new(status, message, report);
    }
}
