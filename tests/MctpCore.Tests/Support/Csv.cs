namespace MctpCore.Tests.Support;

public static class Csv
{
    /// <summary>Text columns, which the engine reads as numbers where it needs them.</summary>
    public static Column[] Read(string path)
    {
        string[][] rows =
        [
            .. File.ReadLines(path).Select(line => Array.ConvertAll(line.Split(','), field => field.Trim('"'))),
        ];
        return
        [
            .. rows[0].Select((name, column) => Column.OfTexts(name, [.. rows.Skip(1).Select(row => row[column])])),
        ];
    }
}
