using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace CorpusPipeline.Benchmarks;

/// <summary>
/// A finished process: its wall time, and the peak resident memory of its largest member, from GNU time.
/// </summary>
internal sealed record Timed(double Seconds, double Megabytes, string Output)
{
    public static Timed Run(string folder, params string[] command)
    {
        string report = Path.Join(folder, "peak-memory");
        var start = new ProcessStartInfo("/usr/bin/time", ["-f", "%M", "-o", report, .. command])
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
        return process.ExitCode == 0
            ? new(
                clock.Elapsed.TotalSeconds,
                double.Parse(File.ReadAllText(report), CultureInfo.InvariantCulture) * 1024 / 1e6,
                output
            )
            : throw new InvalidOperationException($"{string.Join(' ', command)} failed: {errors.Result}");
    }

    public static Timed Median(IReadOnlyList<Timed> runs) =>
        runs.OrderBy(run => run.Seconds).ElementAt(runs.Count / 2) with
        {
            Megabytes = runs.Max(run => run.Megabytes),
        };

    /// <summary>
    /// A peer is charged only the time that it reports for the job itself, without its start-up and other steps.
    /// </summary>
    public Timed Reported(string key)
    {
        using var figures = JsonDocument.Parse(Output);
        return this with { Seconds = figures.RootElement.GetProperty(key).GetDouble() };
    }
}
