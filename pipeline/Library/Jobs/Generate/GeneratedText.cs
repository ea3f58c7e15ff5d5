using System.Buffers;
using System.Globalization;
using System.Text;
using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>The text files of a generated corpus, for a search engine: documents in token order, and queries.</summary>
internal sealed class GeneratedText
{
    private const int UsualBytesPerToken = 8;

    private readonly GenerateOptions options;
    private readonly OutputFiles files;
    private readonly ITextSource source;
    private readonly Lazy<EncodedWords> words;
    private readonly Job job;
    private readonly int shard,
        shards;
    private readonly long first,
        end;

    public GeneratedText(
        GenerateOptions options,
        OutputFiles files,
        ITextSource source,
        Func<int, string> wordOf,
        Job job
    )
    {
        this.options = options;
        this.files = files;
        this.source = source;
        this.job = job;
        words = new(() => new EncodedWords(wordOf, source.VocabularySize));
        (shard, shards) = options.Shard ?? (0, 1);
        first = (long)((Int128)source.Documents * shard / shards);
        end = (long)((Int128)source.Documents * (shard + 1) / shards);
    }

    /// <summary>The numbers of this shard's documents.</summary>
    public IEnumerable<long> Documents => Generator.Consecutive(first, end);

    public long DocumentCount => end - first;

    public static void CheckShard(GenerateOptions options)
    {
        var (shard, shards) = options.Shard ?? (0, 1);
        SettingException.Require(
            shard >= 0 && shard < shards,
            $"⟦Shard⟧ {shard}/{shards} is impossible: I/N needs I from 0 to N − 1."
        );
    }

    /// <summary>Fails before any work is done if the files could not be written.</summary>
    public static void Check(GenerateOptions options, IEnumerable<string> otherOutputs, Job job)
    {
        CheckShard(options);
        SettingException.Require(options.PartMib is null, $"⟦PartMib⟧ is for the documents of a ⟦Layout⟧.");
        if (options.Queries != 0 || options.QueriesPath is not null)
            KnownItemQueries.CheckCount(options.Queries);
        SettingException.Require(
            options.Queries == 0 || options.QueriesPath is not null,
            $"Queries need a file. Name one as ⟦QueriesPath⟧."
        );

        var taken = otherOutputs.ToList();
        foreach (var (path, format) in new[] { (options.TextPath, options.TextFormat), (options.QueriesPath, null) })
        {
            if (path is null)
                continue;
            OutputFile.Check(path, job.OutputRules);
            SettingException.Require(
                !taken.Any(other => RealPath.AreSame(other, path)),
                $"{path}: another output of this job goes there. Choose another name."
            );
            bool isArray = (format ?? RecordFormat.Named(path)) == TextFormat.Json;
            SettingException.Require(
                !isArray || options.Shard is null or (_, 1),
                $"{path}: a JSON array cannot be written in shards. End the name in .jsonl."
            );
            taken.Add(path);
        }
    }

    /// <summary>Writes the batches' text, and hands each on when it has been written.</summary>
    public void Write(string path, IEnumerable<GeneratedBatch> batches, Action<GeneratedBatch> onWritten)
    {
        var textFormat = options.TextFormat ?? RecordFormat.Named(path) ?? TextFormat.Lines;
        var format = new RecordFormat(textFormat, source.HasLabels ? ["id", "label", "text"] : ["id", "text"]);
        WriteFile(path, format.Opening, format.Closing, file =>
        {
            foreach (var text in Rendered(batches, FrameOf, onWritten))
                file.Write(text.Bytes.Span);
        });

        Frame FrameOf(DocumentInfo info) =>
            format.FrameOf(
                isFirst: info.Ordinal == 0,
                source.HasLabels ? [Digits(info.Ordinal), info.Label] : [Digits(info.Ordinal)]
            );
    }

    public void WriteQueries(string path)
    {
        var format = new RecordFormat(RecordFormat.Named(path) ?? TextFormat.Tsv, "query_id", "doc_id", "query");
        var framed = OwnQueries(hasPhrases: false)
            .Select(each =>
                (each.Query, format.FrameOf(isFirst: each.Id == 0, Digits(each.Id), Digits(each.Query.Document)))
            );
        WriteFile(path, format.Opening, format.Closing, file => WriteQueries(file, framed));
    }

    /// <summary>The documents, the queries and their judgements, as a search tool reads them.</summary>
    public WrittenCollection WriteCollection(
        string folder,
        CollectionLayout layout,
        IEnumerable<GeneratedBatch> batches,
        Action<GeneratedBatch> onWritten
    )
    {
        var queries = OwnQueries(hasPhrases: true);
        var framed = queries.Select(each => (each.Query, layout.FrameOfQuery(Digits(each.Id), each.Query.IsPhrase)));
        if (layout.Phrases is not null)
        {
            var phrases = framed.Where(each => each.Query.IsPhrase);
            files.Write(Path.Join(folder, layout.Phrases), file => WriteQueries(file, phrases));
            framed = framed.Where(each => !each.Query.IsPhrase);
        }

        files.Write(Path.Join(folder, layout.Queries), file => WriteQueries(file, framed));

        byte[] header = Encoding.UTF8.GetBytes(layout.JudgementsHeader);
        WriteFile(Path.Join(folder, layout.Judgements), header, closing: [], file =>
        {
            foreach (var (id, query) in queries)
            {
                job.Cancellation.ThrowIfCancellationRequested();
                file.Write(Encoding.UTF8.GetBytes(layout.Judgement(Digits(id), Digits(query.Document))));
            }
        });

        var texts = Rendered(batches, info => layout.FrameOfDocument(Digits(info.Ordinal), info.Label), onWritten);
        var parts = WriteParts(folder, layout, texts.SelectMany(text => text.Records));
        return new(layout, parts, queries.Select(each => SpelledOut(each.Id, each.Query)));
    }

    /// <summary>The bytes that all documents will take, judged by the first few.</summary>
    public long ExpectedBytes(CollectionLayout layout, IEnumerable<GeneratedBatch> firstBatches, long allTokens)
    {
        var batches = firstBatches.ToList();
        long wordBytes = batches.Sum(batch => (long)Render(batch, _ => new("", " ")).Bytes.Length);
        double bytesPerToken =
            (double)wordBytes / batches.SelectMany(batch => batch.Tokens).Sum(tokens => (long)tokens.Length);
        var frames = batches
            .SelectMany(batch => batch.Documents)
            .Select(document => layout.FrameOfDocument(Digits(end - 1), document.Info.Label));
        double frameBytes = frames.Average(frame => Encoding.UTF8.GetByteCount(frame.Before + frame.After) - 1);
        return (long)(allTokens * bytesPerToken + DocumentCount * frameBytes);
    }

    private static string Digits(long number) => number.ToString(CultureInfo.InvariantCulture);

    /// <summary>A shard has the queries of its own documents.</summary>
    private List<(int Id, KnownItemQuery Query)> OwnQueries(bool hasPhrases) =>
        [
            .. KnownItemQueries
                .Draw(source, options.Queries, hasPhrases, job)
                .Index()
                .Where(each => each.Item.Document >= first && each.Item.Document < end),
        ];

    /// <summary>Only the first shard has a header, so that the shards joined equal the whole.</summary>
    private void WriteFile(string path, byte[] opening, byte[] closing, Action<Stream> writeRecords) =>
        files.Write(path, file =>
        {
            if (shard == 0)
                file.Write(opening);
            writeRecords(file);
            file.Write(closing);
        });

    private void WriteQueries(Stream file, IEnumerable<(KnownItemQuery Query, Frame Frame)> queries)
    {
        var record = new ArrayBufferWriter<byte>();
        foreach (var (query, frame) in queries)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            record.ResetWrittenCount();
            WriteRecord(query.Ranks, frame, record);
            file.Write(record.WrittenSpan);
        }
    }

    private WrittenQuery SpelledOut(int id, KnownItemQuery query)
    {
        job.Cancellation.ThrowIfCancellationRequested();
        var text = new ArrayBufferWriter<byte>();
        words.Value.Write(query.Ranks, text);
        return new(Digits(id), Encoding.UTF8.GetString(text.WrittenSpan), Digits(query.Document), query.IsPhrase);
    }

    /// <summary>A document is never cut, so one that is larger than a part has a file to itself.</summary>
    private List<DocumentFile> WriteParts(
        string folder,
        CollectionLayout layout,
        IEnumerable<ReadOnlyMemory<byte>> records
    )
    {
        double mostBytes = layout.BytesInPart ?? double.PositiveInfinity;
        List<DocumentFile> parts = [];
        using var next = records.GetEnumerator();
        bool hasNext = next.MoveNext();
        do
        {
            string name = layout.Part(parts.Count);
            files.Write(Path.Join(folder, name), file => parts.Add(Fill(file, name)));
        } while (hasNext);
        return parts;

        DocumentFile Fill(Stream file, string name)
        {
            long documents = 0;
            long bytes = 0;
            while (hasNext && (documents == 0 || bytes + next.Current.Length <= mostBytes))
            {
                file.Write(next.Current.Span);
                documents++;
                bytes += next.Current.Length;
                hasNext = next.MoveNext();
            }

            return new(name, documents, bytes);
        }
    }

    /// <summary>A batch counts as written when the next is asked for.</summary>
    private IEnumerable<RenderedBatch> Rendered(
        IEnumerable<GeneratedBatch> batches,
        Func<DocumentInfo, Frame> frameOf,
        Action<GeneratedBatch> onWritten
    )
    {
        var rendered = OrderedStage.Map<GeneratedBatch, (GeneratedBatch, RenderedBatch)>(
            batches,
            () => batch => (batch, Render(batch, frameOf)),
            job
        );
        foreach (var (batch, text) in rendered)
        {
            yield return text;
            onWritten(batch);
        }
    }

    private RenderedBatch Render(GeneratedBatch batch, Func<DocumentInfo, Frame> frameOf)
    {
        long tokenCount = batch.Tokens.Sum(tokens => (long)tokens.Length);
        var text = new ArrayBufferWriter<byte>((int)Math.Min(1 << 24, 1 + UsualBytesPerToken * tokenCount));
        List<Range> places = new(batch.Documents.Count);
        foreach (var (document, tokens) in batch.Documents.Zip(batch.Tokens))
        {
            int start = text.WrittenCount;
            WriteRecord(tokens, frameOf(document.Info), text);
            places.Add(start..text.WrittenCount);
        }

        return new(text.WrittenMemory, places);
    }

    private void WriteRecord(int[] ranks, Frame frame, ArrayBufferWriter<byte> output)
    {
        Encoding.UTF8.GetBytes(frame.Before, output);
        words.Value.Write(ranks, output);
        Encoding.UTF8.GetBytes(frame.After, output);
    }

    private sealed record RenderedBatch(ReadOnlyMemory<byte> Bytes, List<Range> Places)
    {
        public IEnumerable<ReadOnlyMemory<byte>> Records => Places.Select(place => Bytes[place]);
    }
}
