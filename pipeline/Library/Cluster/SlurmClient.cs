using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;
using CorpusPipeline.Running;

namespace CorpusPipeline.Cluster;

/// <summary>Slurm's own commands. Arguments go to them directly, through no shell.</summary>
internal static partial class SlurmClient
{
    private const int MostAttempts = 5;

    public static SlurmJob Submit(string[] arguments)
    {
        var (exit, output, errors) = Run("sbatch", arguments);
        if (exit != 0)
            throw new CorpusException($"sbatch refused the job: {OneLine(errors)}");
        return SlurmJob.Parse(output.Trim().Split('\n')[^1]);
    }

    /// <summary>The most tasks that a job array may have; null if the cluster does not say.</summary>
    public static int? MaxArraySize()
    {
        try
        {
            var setting = MaxArraySizeLine().Match(Run("scontrol", ["show", "config"]).Output);
            return int.TryParse(setting.Groups[1].ValueSpan, out int size) ? size : null;
        }
        catch (CorpusException)
        {
            return null;
        }
    }

    /// <summary>How many tasks of these jobs, which share a cluster, are queued or running.</summary>
    public static int CountActive(IReadOnlyList<SlurmJob> jobs, CancellationToken cancellation)
    {
        for (int attempt = 1; jobs.Count > 0; attempt++)
        {
            string ids = string.Join(',', jobs.Select(job => job.Id));
            var (exit, output, errors) = Run(
                "squeue",
                ["--noheader", "--all", "--array", "--format=%i", $"--jobs={ids}", .. jobs[0].ClusterOption]
            );
            // Slurm forgets a job some minutes after it ends. Its name for a cluster comes as a heading, even without
            // headers.
            if (exit == 0 || errors.Contains("Invalid job id", StringComparison.Ordinal))
                return output.Split('\n').Count(line => line is [>= '0' and <= '9', ..]);
            if (attempt == MostAttempts)
                throw new CorpusException(
                    $"squeue failed: {OneLine(errors)}\nThe jobs go on; run the same command to look again."
                );
            Task.Delay(TimeSpan.FromSeconds(attempt), cancellation).Await();
        }

        return 0;
    }

    /// <summary>
    /// The user's filters would hide our jobs or show finished ones, and a default array would multiply the merge.
    /// </summary>
    private static bool WouldMislead(string variable) =>
        variable.StartsWith("SQUEUE_", StringComparison.Ordinal) || variable == "SBATCH_ARRAY_INX";

    [GeneratedRegex(@"^MaxArraySize\s*=\s*(\d+)", RegexOptions.Multiline)]
    private static partial Regex MaxArraySizeLine();

    private static string OneLine(string text) => text.Trim().ReplaceLineEndings(" ");

    private static (int Exit, string Output, string Errors) Run(string program, string[] arguments)
    {
        try
        {
            var start = new ProcessStartInfo(program, arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            };
            foreach (string name in start.Environment.Keys.Where(WouldMislead).ToList())
                start.Environment.Remove(name);
            using var process = Process.Start(start)!;
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.Await());
        }
        catch (Win32Exception exception)
        {
            throw new CorpusException(
                $"{program} was not found. Run this on a Slurm login node, or leave out --executor slurm.",
                exception
            );
        }
    }
}
