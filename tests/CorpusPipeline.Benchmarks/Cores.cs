using System.Diagnostics;
using System.Globalization;

namespace CorpusPipeline.Benchmarks;

/// <summary>
/// How far 16 cores could speed an ingest up, measured on any Linux machine: no run can be shorter than the time of its
/// busiest thread. It is only a bound, since it sees no thread waiting for another.
/// </summary>
internal sealed class Cores(Track track, Inputs inputs)
{
    private const int MillisecondsBetweenLooks = 5;

    public void Run()
    {
        Measure("10 x IS", inputs.Pages);
        Measure("16 x jsonl.gz", inputs.Records);
        Measure("dump", inputs.Dump);
    }

    private void Measure(string name, string input) =>
        track.Race(
            [new($"{name}, busiest of 16", () => BusiestThread(input))],
            new Runner("CPU of 2 threads", () => Ingest(Track.Native, input, threads: 2).AsCpuTime())
        );

    private Timed Ingest(string tool, string input, int threads) =>
        track.Fresh(tool, "tables", "ingest", input, "--threads", $"{threads}");

    /// <summary>The watched run gives the time, and another one the memory.</summary>
    private Timed BusiestThread(string input)
    {
        track.Run("rm", "-rf", "tables");
        string[] arguments = ["ingest", track.At(input), "--threads", "16", "--quiet", "-o", track.At("tables")];
        using var process = Process.Start(
            new ProcessStartInfo(Track.Native, arguments) { RedirectStandardOutput = true }
        )!;
        double busiest = 0;
        while (!process.WaitForExit(MillisecondsBetweenLooks))
            busiest = Math.Max(busiest, SecondsOfBusiestThread(process.Id));
        if (process.ExitCode != 0)
            throw new InvalidOperationException($"The ingest of {input} failed.");
        return Ingest(Track.Native, input, threads: 16) with { Seconds = busiest };
    }

    private static double SecondsOfBusiestThread(int processId)
    {
        try
        {
            return Directory.GetDirectories($"/proc/{processId}/task").Select(SecondsOf).DefaultIfEmpty().Max();
        }
        catch (IOException)
        {
            // The process or a thread has just ended.
            return 0;
        }
    }

    private static double SecondsOf(string thread)
    {
        string nanoseconds = File.ReadAllText(Path.Join(thread, "schedstat")).Split(' ')[0];
        return double.Parse(nanoseconds, CultureInfo.InvariantCulture) / 1e9;
    }
}
