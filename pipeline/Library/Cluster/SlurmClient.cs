using System.ComponentModel;
using System.Diagnostics;
using CorpusPipeline.Common;

namespace CorpusPipeline.Cluster;

/// <summary>Slurm's own commands. Arguments go to them directly, through no shell.</summary>
internal static class SlurmClient
{
    private const int MostAttempts = 5;

    /// <summary>Returns the job's id.</summary>
    public static string Submit(string[] arguments)
    {
        var (exit, output, errors) = Run("sbatch", arguments);
        return exit == 0 ? output.Trim().Split('\n')[^1].Split(';')[0] : throw new CorpusException($"sbatch refused the job: {OneLine(errors)}");
    }

    /// <summary>How many tasks of these jobs are queued or running.</summary>
    public static int CountActive(IReadOnlyList<string> jobs, CancellationToken cancellation)
    {
        for (int attempt = 1; jobs.Count > 0; attempt++)
        {
            var (exit, output, errors) = Run("squeue", ["--noheader", "--array", "--format=%i", $"--jobs={string.Join(',', jobs)}"]);
            // Slurm forgets a job some minutes after it ends.
            if (exit == 0 || errors.Contains("Invalid job id", StringComparison.Ordinal))
                return output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length;
            if (attempt == MostAttempts)
                throw new CorpusException($"squeue failed: {OneLine(errors)}\nThe jobs go on; run the same command to look again.");
            Task.Delay(TimeSpan.FromSeconds(attempt), cancellation).Await();
        }

        return 0;
    }

    private static string OneLine(string text) => text.Trim().ReplaceLineEndings(" ");

    private static (int Exit, string Output, string Errors) Run(string program, string[] arguments)
    {
        try
        {
            using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            var errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return (process.ExitCode, output, errors.Await());
        }
        catch (Win32Exception exception)
        {
            throw new CorpusException($"{program} was not found. Run this on a Slurm login node, or leave out --executor slurm.", exception);
        }
    }
}
