using CorpusPipeline.Markup;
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
    // A batch takes one more place in the channel for each so many bytes, so that large documents bound memory too.
    private const int BytesPerSlot = 2 << 20;

    /// <summary>Whether to fill <see cref="CountedBatch.RunningTexts"/>.</summary>
    public bool KeepsRunningTexts { get; init; }

    /// <summary>Goes on from what the journal holds, writes the tables into a folder, and completes their manifest.</summary>
    public Manifest Run(IDocumentInput input, IngestJournal journal, string folder, Manifest planned)
    {
        foreach (var batch in ReadAndCount(input, documentsRead: journal.Committed?.DocumentsRead ?? 0))
            journal.Append(batch);

        var writer = new TableWriter(folder, job);
        return SelectAndWrite(journal.Blocks, lexicon.Terms, journal.Tally, writer, planned);
    }

    /// <summary>One thread reads, and all count. A batch is valid until the next is asked for.</summary>
    public IEnumerable<CountedBatch> ReadAndCount(IDocumentInput input, long documentsRead = 0)
    {
        var batcher = new Batcher(options, documentsRead, Selection.EarlyTest(options, job.Seed, documentsRead));
        var batches = OrderedStage.Map(
            items: reading => batcher.Gather(input, reading),
            NewWorker,
            job,
            extraSlots: raw => (int)(raw.Size / BytesPerSlot)
        );
        foreach (var batch in batches)
        {
            job.Report("Reading", batch.InputBytesRead, input.TotalBytes, "bytes");
            yield return batch;
            batch.Release();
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
            new SafetyNet(writer.Vocabulary, tally.Clues, rules).AddWarningsTo(tally);
        return written with { Tally = tally, Clues = isShard ? tally.Clues : null };
    }

    /// <summary>What each thread does to a document. Its tools keep their buffers from one to the next.</summary>
    private Func<RawBatch, CountedBatch> NewWorker()
    {
        var extractor = new TextExtractor(options);
        var tokenizer = new Tokenizer(lexicon, options);
        var counter = new TermCounter();
        return raw =>
        {
            var batch = new CountedBatch(raw, counter, KeepsRunningTexts);
            Action<DocumentInfo, ReadOnlySpan<int>> count = batch.Count;
            foreach (var document in raw.Documents)
            {
                long wordsBefore = batch.Tally.Clues.Words;
                var text = extractor.Extract(document, batch.Tally, out string? title);
                var hash = options.Dedupe ? Selection.HashOf(text.Span) : default;
                var terms = tokenizer.Tokenize(text, batch.Tally);
                var info = new DocumentInfo(document.Ordinal, document.Source, title, document.Label, hash);
                Chunking.Cut(info, terms, options, eachPiece: count);
                batch.Tally.Clues.NoteDocument(document, wordsBefore, isCut: options.Chunk is not null);
            }

            raw.Release();
            return batch;
        };
    }
}
