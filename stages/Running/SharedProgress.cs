namespace CorpusPipeline.Running;

/// <summary>One bar for work that runs side by side. The first to report keeps it until it is done.</summary>
internal sealed class SharedProgress(IProgress<JobProgress>? bar)
{
    private Turn? holder;

    public Turn NewTurn() => new(this);

    private void Report(Turn turn, JobProgress value)
    {
        var current = Interlocked.CompareExchange(ref holder, turn, comparand: null) ?? turn;
        if (current == turn)
            bar?.Report(value);
    }

    private void Release(Turn turn) => Interlocked.CompareExchange(ref holder, null, comparand: turn);

    public sealed class Turn(SharedProgress shared) : IProgress<JobProgress>, IDisposable
    {
        public void Report(JobProgress value) => shared.Report(this, value);

        public void Dispose() => shared.Release(this);
    }
}
