using System.Diagnostics;

namespace CorpusPipeline.Cli;

/// <summary>Progress for a log: a plain line now and then.</summary>
internal class ProgressDisplay : IProgress<JobProgress>, IProgress<string>
{
    private static readonly TimeSpan LogInterval = TimeSpan.FromSeconds(10);
    private readonly Stopwatch sinceLine = Stopwatch.StartNew(),
        sinceStep = new();
    private readonly Lock gate = new();
    private JobProgress first,
        latest;

    public static T Show<T>(bool streamsToStandardOutput, Func<ProgressDisplay, T> work)
    {
        if (ProgressFeed.TakeRequest())
            return work(new ProgressFeed());

        // A bar would be drawn through text that scrolls past it.
        bool canDraw =
            !Console.IsErrorRedirected
            && !streamsToStandardOutput
            && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return canDraw ? ProgressBar.Show(work) : work(new ProgressDisplay());
    }

    public void Report(JobProgress value)
    {
        lock (gate)
        {
            if (value.Step != latest.Step || value.Done < latest.Done)
            {
                first = value;
                sinceStep.Restart();
            }

            latest = value;
            Draw(value);
        }
    }

    public virtual void Report(string value) => Messages.Write(value);

    protected virtual void Draw(JobProgress progress)
    {
        if (sinceLine.Elapsed < LogInterval)
            return;
        sinceLine.Restart();
        Messages.Write($"{progress.Step}: {Describe()}");
    }

    /// <summary>How much is done, how fast, and how long is left.</summary>
    protected string Describe()
    {
        lock (gate)
        {
            string done = latest.Total is > 0 and { } all ? $"{100.0 * latest.Done / all:F0}%" : Amount(latest.Done);
            double rate = (latest.Done - first.Done) / sinceStep.Elapsed.TotalSeconds;
            if (sinceStep.ElapsedMilliseconds < 200 || rate <= 0)
                return done;
            string speed = $"{done}, {Amount(rate)}/s";
            if (latest.Total is not { } total)
                return speed;

            long seconds = (long)((total - latest.Done) / rate);
            return $"{speed}, {seconds / 3600}:{seconds / 60 % 60:00}:{seconds % 60:00} left";
        }
    }

    private string Amount(double value)
    {
        if (latest.Unit == "bytes")
            return $"{Wording.Show.Number(value / 1e6)} MB";
        return value >= 1e6
            ? $"{Wording.Show.Number(value / 1e6)} M {latest.Unit}"
            : $"{Wording.Show.Number(value)} {latest.Unit}";
    }
}
