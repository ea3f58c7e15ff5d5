using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// The whole way of a document: it is read, stripped, split into terms, cut, counted, logged, selected and written.
/// The options' language must be settled.
/// </summary>
internal sealed class IngestChain(IngestOptions options, Lexicon lexicon, Job job)
{
    private readonly Lock progressGate = new();
    private long bytesRead;

    /// <summary>Goes on from what the journal holds, writes the tables into a folder, and completes their manifest.</summary>
    public Manifest Run(IDocumentInput input, IngestJournal journal, string folder, Manifest planned)
    {
        ReadAndLog(input, journal);
        var writer = new TableWriter(folder, job);
        return SelectAndWrite(journal.Blocks, lexicon.Terms, journal.Tally, writer, planned);
    }

    /// <summary>
    /// The batches in the order of the input, with their running texts. One thread reads, and all count. A batch is valid
    /// until the next is asked for.
    /// </summary>
    public IEnumerable<CountedBatch> ReadInOrder(IDocumentInput input)
    {
        var batcher = new Batcher(options, stretch: 0, Selection.EarlyTest(options, job.Seed, first: 0));
        var batches = OrderedStage.Map(
            items: reading => batcher.Gather(input, reading),
            NewWorker,
            job,
            ReadingPlan.ExtraSlots
        );
        foreach (var batch in batches)
        {
            Report(batch, input);
            yield return batch;
            batch.Release();
        }

        Func<RawBatch, CountedBatch> NewWorker()
        {
            var counter = new BatchCounter(options, lexicon, job.Cancellation);
            return raw => counter.Count(raw, leastFirstOrdinal: 0, keepsRunningTexts: true);
        }
    }

    /// <summary>The steps that need all documents. A shard leaves the choice and the warnings to the merge.</summary>
    public static Manifest SelectAndWrite(
        IEnumerable<DocumentBlock> all,
        TermList terms,
        Tally tally,
        TableWriter writer,
        Manifest planned
    )
    {
        bool isShard = planned.Shard is not null;
        var kept = isShard ? all : Selection.From(all, planned, tally);
        var written = writer.Write(kept, terms.Count, term => terms[term].ToString(), planned);
        if (!isShard && planned.Terms is { } rules)
            new SafetyNet(writer.Vocabulary, writer.Totals, tally.Clues, rules).AddWarningsTo(tally);
        if (!isShard && writer.Labels.Remark is { } remark)
            tally.Warn(remark);
        if (tally.Clues.HasFrequencyList)
            written = written with { IsFrequencyList = true, VocabularyGrowth = null };
        return written with { Tally = tally, Clues = isShard ? tally.Clues : null };
    }

    /// <summary>Every thread reads a batch, counts it and logs it, over and over.</summary>
    private void ReadAndLog(IDocumentInput input, IngestJournal journal)
    {
        var earlyTest = Selection.EarlyTest(options, job.Seed, first: journal.DocumentsBeforeStretch);
        var plan = new ReadingPlan(input, options, earlyTest, job);
        new UnorderedStage<RawBatch>(plan.Sources, plan.MostOpen, job).Run(() =>
        {
            var counter = new BatchCounter(options, lexicon, job.Cancellation);
            return raw =>
            {
                var batch = counter.Count(raw, journal.DocumentsBeforeStretch, keepsRunningTexts: false);
                journal.Append(batch);
                batch.Release();
                Report(batch, input);
            };
        });
    }

    private void Report(CountedBatch batch, IDocumentInput input)
    {
        lock (progressGate)
        {
            bytesRead += batch.InputBytes;
            job.Report("Reading", bytesRead, input.TotalBytes, "bytes");
        }
    }
}
