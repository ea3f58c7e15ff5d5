using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace CorpusPipeline.Benchmarks;

/// <summary>
/// A finished process: its wall time, its CPU time, and the peak resident memory of its largest member, from GNU time.
/// </summary>
internal sealed record Timed(double Seconds, double CpuSeconds, double Megabytes, string Output)
{
    public static Timed Run(string folder, params string[] command)
    {
        string report = Path.Join(folder, "usage");
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%U %S %M", "-o", report, .. command])
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(start)!;
        var errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}");

        double[] usage =
        [
            .. File.ReadAllText(report).Split(' ').Select(each => double.Parse(each, CultureInfo.InvariantCulture)),
        ];
        return new(seconds, CpuSeconds: usage[0] + usage[1], Megabytes: usage[2] * 1024 / 1e6, output);
    }

    public static Timed Median(IReadOnlyList<Timed> runs) =>
        runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2) with
        {
            Megabytes = runs.Max(run => run.Megabytes),
        };

    public Timed AsCpuTime() => this with { Seconds = CpuSeconds };

    /// <summary>
    /// A peer is charged only the time that it reports for the job itself, without its start-up and other steps.
    /// </summary>
    public Timed Reported(string key)
    {
        using var figures = JsonDocument.Parse(Output);
        return this with { Seconds = figures.RootElement.GetProperty(key).GetDouble() };
    }
}
