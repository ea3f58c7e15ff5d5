using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>Consecutive generated documents; <c>Tokens</c> is empty unless they were asked for.</summary>
internal sealed record GeneratedBatch(List<CountedDocument> Documents, List<int[]> Tokens);

/// <summary>
/// Runs a model on all threads. A document that keeps no counts starts an independent run, and work is cut there;
/// a run too long for one batch hands its state on to whichever thread takes the next part.
/// </summary>
internal sealed class Generator(ITextModel model, long seed, Job job)
{
    private const int SmallestBatch = 1 << 16, LargestBatch = 1 << 20, DocumentOverhead = 16;

    /// <summary>Where set, only these documents come out, and only what they depend on is generated.</summary>
    public IReadOnlySet<long>? Wanted { get; init; }

    public bool KeepsTokens { get; init; }

    public IEnumerable<GeneratedBatch> Run() => OrderedStage.Map(Batches(), NewWorker, job);

    private IEnumerable<Draft> NeededDrafts()
    {
        for (long index = 0, firstNeeded = 0; index < model.Documents; index++)
        {
            var draft = model.Plan(seed, index);
            if (draft.KeptRanks == 0)
                firstNeeded = index;
            if (Wanted?.Contains(index) == false)
                continue;
            for (; firstNeeded < index; firstNeeded++)
                yield return model.Plan(seed, firstNeeded);
            yield return draft;
            firstNeeded = index + 1;
        }
    }

    private IEnumerable<Batch> Batches()
    {
        var batch = new Batch(Previous: null);
        long size = 0;
        foreach (var draft in NeededDrafts())
        {
            if (size >= (draft.KeptRanks == 0 ? SmallestBatch : LargestBatch))
            {
                batch.Next = draft.KeptRanks == 0 ? null : new();
                yield return batch;
                (batch, size) = (new Batch(batch.Next?.Task), 0);
            }

            batch.Drafts.Add(draft);
            size += draft.Length + DocumentOverhead;
        }

        yield return batch;
    }

    private Func<Batch, GeneratedBatch> NewWorker()
    {
        var counter = new TermCounter();
        int[] buffer = [];
        Author? idle = null;
        return batch =>
        {
            try
            {
                var author = batch.Previous?.Await() ?? idle ?? model.NewAuthor();
                var result = new GeneratedBatch([], []);
                foreach (var draft in batch.Drafts)
                {
                    job.Cancellation.ThrowIfCancellationRequested();
                    if (buffer.Length < draft.Length)
                        buffer = GC.AllocateUninitializedArray<int>(draft.Length);
                    var tokens = buffer.AsSpan(0, draft.Length);
                    author(draft, tokens);
                    if (Wanted?.Contains(draft.Index) == false)
                        continue;
                    result.Documents.Add(counter.Count(new DocumentInfo(draft.Index, "generated", Label: draft.Label), tokens));
                    if (KeepsTokens)
                        result.Tokens.Add(tokens.ToArray());
                }

                idle = batch.Next is null ? author : null;
                batch.Next?.SetResult(author);
                return result;
            }
            finally
            {
                // After a failure, nobody may be left waiting for this state.
                batch.Next?.TrySetCanceled();
            }
        };
    }

    private sealed record Batch(Task<Author>? Previous)
    {
        public List<Draft> Drafts { get; } = [];
        public TaskCompletionSource<Author>? Next { get; set; }
    }
}
