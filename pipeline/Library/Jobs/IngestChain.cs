using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Ingest;
using CorpusPipeline.Markup;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Jobs;

/// <summary>Makes a worker's result from a document's terms, in token order.</summary>
internal delegate T Finisher<out T>(DocumentInfo info, ReadOnlySpan<int> terms);

internal sealed record AnalysedBatch<T>(T[] Documents, Tally Tally, Checkpoint? Checkpoint);

/// <summary>read ─▶ strip markup ─▶ words and stems ─▶ finish, with all but the reading on every thread.</summary>
internal sealed class IngestChain(IngestOptions options, Lexicon lexicon, Job job)
{
    private const int BytesPerSlot = 2 << 20;

    public IEnumerable<AnalysedBatch<T>> Run<T>(Action<DocumentSink> read, long? totalBytes, Func<Finisher<T>> newFinisher)
    {
        var batches = OrderedStage.Run<RawBatch, (AnalysedBatch<T>, long)>(
            (emit, stop) => read(new DocumentSink(options, job with { Cancellation = stop }, emit)),
            () => NewWorker(newFinisher()), job, extraSlots: batch => (int)(batch.Size / BytesPerSlot));
        foreach (var (batch, bytesRead) in batches)
        {
            job.Report("Reading", bytesRead, totalBytes, "bytes");
            yield return batch;
        }
    }

    private Func<RawBatch, (AnalysedBatch<T>, long)> NewWorker<T>(Finisher<T> finish)
    {
        var extractor = new TextExtractor(options);
        var tokenizer = new Tokenizer(lexicon, options);
        return batch =>
        {
            T[] documents = [.. batch.Documents.Select(document => Analyse(document, batch.Tally))];
            batch.Release();
            return (new(documents, batch.Tally, batch.Checkpoint), batch.InputBytesRead);
        };

        T Analyse(RawDocument document, Tally tally)
        {
            var text = extractor.Extract(document, tally, out string? title);
            var hash = options.Dedupe ? XxHash128.HashToUInt128(MemoryMarshal.AsBytes(text.Span.Trim())) : default;
            return finish(new DocumentInfo(document.Ordinal, document.Source, title, document.Label, hash), tokenizer.Tokenize(text, tally));
        }
    }
}
