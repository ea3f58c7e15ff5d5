using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>The one way from a segment, through corpus steps, to tables or to a reader of its documents.</summary>
/// <param name="workFolder">Where documents may wait on disk. It is asked for only if they have to.</param>
/// <param name="job">Threads and progress.</param>
internal sealed class CorpusChain(Func<string> workFolder, Job job) : IDisposable
{
    private readonly List<DocumentLog> logs = [];

    public Job Job => job;

    /// <summary>The result is valid until the chain is disposed.</summary>
    public Segment Run(Segment segment, IReadOnlyList<ICorpusStep> steps)
    {
        if (segment.Access == Access.Once && !steps.All(step => step.CanStream))
            segment = Logged(segment);
        foreach (var step in steps)
            segment = step.Apply(segment, this);
        return segment;
    }

    /// <summary>Writes the tables into the work folder, and returns their complete manifest.</summary>
    public Manifest Write(Segment all, IReadOnlyList<ICorpusStep> steps)
    {
        var segment = Logged(Run(all, steps));
        var writer = NewWriter(segment, part: null);
        var (written, ranked) = writer.Write(segment.Blocks, segment.Vocabulary(), segment.Manifest);

        var tally = segment.Tally;
        SafetyNet.Check(written, ranked.Digested, writer.Labels.Remark, tally);
        return written.WithTally(tally, keepsClues: written.Shard is not null);
    }

    /// <summary>The same for one part of larger tables. Its manifest describes only its own files.</summary>
    public Manifest WritePart(Segment all, PartPlace part)
    {
        var segment = Logged(all with { Dropped = null, RemovedLines = null });
        return NewWriter(segment, part).Write(segment.Blocks, segment.Vocabulary(), segment.Manifest).Manifest;
    }

    /// <summary>It is deleted with the chain.</summary>
    public DocumentLog NewLog()
    {
        logs.Add(new DocumentLog(PathOfLog(logs.Count)));
        return logs[^1];
    }

    public void Dispose()
    {
        foreach (var (number, log) in logs.Index())
        {
            log.Dispose();
            File.Delete(PathOfLog(number));
        }
        logs.Clear();
    }

    private string PathOfLog(int number) => Path.Join(workFolder(), $"log-{number}");

    private TableWriter NewWriter(Segment segment, PartPlace? part) =>
        new(workFolder(), job)
        {
            KnowsGrowth = segment.KnowsGrowth && !segment.Tally.Clues.HasFrequencyList,
            WritesTokens = segment.HasTokens,
            WritesTexts = segment.HasTexts,
            WritesHashes = segment.HasHashes,
            WritesSignatures = segment.HasSignatures,
            Dropped = segment.Dropped,
            RemovedLines = segment.RemovedLines,
            Part = part,
        };

    private Segment Logged(Segment segment) =>
        segment.Access == Access.Quick ? segment : segment.In(NewLog().Keep(segment.Blocks, job));
}
