using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace MctpCore.Tests.Support;

/// <summary>Runs other programs.</summary>
public static class Tools
{
    public static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(folder => File.Exists(Path.Combine(folder, program)));

    /// <returns>What the program printed. It must succeed.</returns>
    public static string Run(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = new UTF8Encoding(false);
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill();
            Assert.Fail($"{start.FileName} hangs.");
        }

        Assert.True(process.ExitCode == 0, $"{start.FileName} ended with {process.ExitCode}: {errors.Result}");
        return output.Result;
    }

    /// <summary>The numbers that each R expression gives. One process serves them all.</summary>
    public static double[][] R(string setup, IEnumerable<string> expressions)
    {
        string script = string.Join(
            "\n",
            expressions.Select(expression => $"cat(sprintf('%.17g', {expression}), '\\n')").Prepend(setup)
        );
        string[] lines = Run(new("Rscript", ["--vanilla", "-e", "source(file('stdin'))"]), script + "\n")
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        return
        [
            .. lines.Select(line =>
                line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Select(number => double.Parse(number, CultureInfo.InvariantCulture))
                    .ToArray()
            ),
        ];
    }

    public static string RVector(params IEnumerable<double> values) =>
        $"c({string.Join(", ", values.Select(value => value.ToString("R", CultureInfo.InvariantCulture).Replace("Infinity", "Inf")))})";
}
