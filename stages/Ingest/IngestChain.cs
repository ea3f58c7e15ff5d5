using System.Buffers;
using CorpusPipeline.Files;
using CorpusPipeline.Markup;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Steps;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// The way of a document up to its segment: it is read, taken through its steps, split into terms, cut and counted.
/// This is where the options of an ingest are dealt out to the stages.
/// </summary>
internal sealed class IngestChain
{
    private readonly IngestOptions options;
    private readonly Job job;
    private readonly Lock progressGate = new();
    private long bytesRead;

    /// <param name="given">The options as the user gave them.</param>
    /// <param name="inputs">The paths as the user gave them, if any.</param>
    /// <param name="open">Opens the input.</param>
    /// <param name="job">Seed, threads and progress.</param>
    public IngestChain(
        IngestOptions given,
        IReadOnlyList<string> inputs,
        Func<ReadingOptions, IDocumentInput> open,
        Job job
    )
    {
        this.job = job;
        Metadata = given.ForCorpusSteps.Metadata is { } table ? new MetadataTable(table.File, table, job) : null;
        Templates = given.Templates is { } file ? TemplateTable.With(file) : null;
        options = WithoutColumnsOf(Metadata, given);
        Input = open(options.ForReading);
        Languages = WithLanguagesOf(Metadata, options.ForLanguages, inputs);
        if (TermOptions.IsAuto(options.Language) && Languages?.Only is { } only)
        {
            options = options with { Language = only };
        }
        else if (TermOptions.IsAuto(options.Language))
        {
            (string language, Input) = IngestLanguage.Settle(
                Input,
                Steps with
                {
                    UsersSteps = [],
                    Languages = null,
                },
                job
            );
            options = options with { Language = language };
        }

        Analyser = new WordAnalyser(options.ForTerms);
        Manifest = Describe(given, inputs);
    }

    /// <summary>All of it. If a sample of a pipe has been read, this still gives that too.</summary>
    public IDocumentInput Input { get; }

    public ReadingOptions Reading => options.ForReading;

    public MetadataTable? Metadata { get; }

    /// <summary>Null unless the user has added rows.</summary>
    public TemplateTable? Templates { get; }

    public WordAnalyser Analyser { get; }

    /// <summary>Describes the tables before they are written. Its fingerprint matches no earlier job.</summary>
    public Manifest Manifest { get; }

    private LanguageOptions? Languages { get; }

    private StepOptions Steps => options.ForSteps with { Templates = Templates, Languages = Languages };

    public StepChain NewSteps() => new(Steps);

    /// <summary>Goes on from what the journal holds, writes the tables into a folder, and completes their manifest.</summary>
    public Manifest Write(IDocumentInput input, IngestJournal journal, string folder, Manifest planned)
    {
        bool isShard = planned.Shard is not null;
        ReadAndLog(input, journal, isShard ? null : EarlyTest(first: journal.DocumentsBeforeStretch));
        if (isShard)
            planned = planned with { TextsRead = journal.Committed!.DocumentsRead };

        var counting = options.ForCounting;
        var segment = new Segment(journal.Blocks, Access.Quick, Analyser.Terms.Build, planned, journal.Tally)
        {
            Dropped = options.MayDrop ? journal.Dropped : null,
            HasTokens = options.KeepOrder && counting.KeepsTokens,
            HasTexts = counting.KeepsText,
            HasHashes = counting.HashesText,
            HasSignatures = counting.SignsText,
        };
        var steps = StepsOfCorpus(options.ForCorpusSteps);
        using var chain = new CorpusChain(() => folder, job);
        return chain.Write(segment, isShard ? steps.OfShard() : steps.OfCorpus(isForTables: true));
    }

    /// <summary>
    /// The documents that the tables would have, as the input is read, but with single terms. One thread reads, and all
    /// count.
    /// </summary>
    /// <param name="chain">Holds them on disk, if a step must first see them all.</param>
    /// <param name="needsTerms">If so, they carry their tokens. If not, terms are found only where a step needs them.</param>
    public Segment Stream(CorpusChain chain, bool needsTerms)
    {
        var streamed = options with { KeepOrder = needsTerms };
        var counting = streamed.ForCounting with { FindsTerms = needsTerms || options.JudgesByTerms };
        var tally = new Tally();
        var segment = new Segment(ReadInOrder(counting, tally), Access.Once, Analyser.Terms.Build, Manifest, tally);
        return chain.Run(segment, StepsOfCorpus(streamed.ForCorpusSteps).OfCorpus(isForTables: false));
    }

    /// <summary>The input is not asked for the columns that the table supplies.</summary>
    private static IngestOptions WithoutColumnsOf(MetadataTable? table, IngestOptions options)
    {
        if (table is null)
            return options;
        return options with
        {
            LabelColumn = table.LabelColumn < 0 ? options.LabelColumn : null,
            KeepColumns = [.. options.KeepColumns.Where(name => table.IndexOf(name) < 0)],
        };
    }

    /// <summary>Which key joins the table is settled only at the end, so a document takes the first row that any finds.</summary>
    private static LanguageOptions? WithLanguagesOf(
        MetadataTable? table,
        LanguageOptions? options,
        IReadOnlyList<string> inputs
    )
    {
        if (options is null || table?.IndexOf(LanguageStep.Column) is not (>= 0 and var column))
            return options;
        string folder = MetadataKey.FolderOf(inputs);
        return options with { FromMetadata = LanguageOf };

        string? LanguageOf(RawDocument raw)
        {
            var info = new DocumentInfo(raw.Ordinal, raw.Source) { File = raw.File };
            var found = table.Keys.Select(key => key.RowOf(info, folder)).FirstOrDefault(row => row is not null);
            return found is var (row, _) ? table.Rows[row].ElementAtOrDefault(column) : null;
        }
    }

    private Manifest Describe(IngestOptions given, IReadOnlyList<string> inputs) =>
        new()
        {
            Code = Release.Code,
            Kind = TableKind.Ingested,
            Options = Json.ToElement(given),
            Terms = TermRules.Of(Analyser) with
            {
                DropAddresses = options.DropAddresses,
                Ngrams = options.CountsNgrams ? $"{options.Ngrams}" : null,
            },
            StopList = options.ForCounting.KeepsText ? string.Join(' ', Analyser.StopList) : null,
            Steps =
                options.Steps.Count == 0
                    ? null
                    : [.. options.Steps.Select(step => new StepRecord(step.Name, step.Version))],
            PieceLength = options.Chunk,
            Cleaning = Takings.Planned(options.CleaningSteps),
            NearThreshold = options.ForCorpusSteps.NearThreshold,
            ExtraColumns = TableFiles.WithExtraColumns(extra: null, Steps.FieldNames),
            Seed = job.Seed,
            Inputs = inputs,
            Fingerprint = Fingerprint.Unique(),
        };

    private CorpusSteps StepsOfCorpus(CorpusStepOptions wanted) =>
        new(wanted, job.Seed, Metadata)
        {
            Labels = Manifest.Inputs.Count > 1 && options.LabelDepth > 0 ? new InputLabels(Manifest.Inputs) : null,
            Runs = options.RunLengths,
            Analyser = Analyser,
        };

    private Func<long, bool>? EarlyTest(long first) =>
        options.SamplesEarly ? Sample.EarlyTest(options.Sample!.Value, job.Seed, first) : null;

    private BatchCounter NewCounter(CountingOptions counting) => new(Steps, Analyser, counting, job.Cancellation);

    /// <summary>Every thread reads a batch, counts it and logs it, over and over.</summary>
    private void ReadAndLog(IDocumentInput input, IngestJournal journal, Func<long, bool>? earlyTest)
    {
        var plan = new ReadingPlan(input, Reading, earlyTest, job);
        new UnorderedStage<RawBatch>(plan.Sources, plan.MostOpen, job).Run(() =>
        {
            var counter = NewCounter(options.ForCounting);
            return raw =>
            {
                int[] room = counter.RentRoom();
                var batch = counter.Count(raw, journal.DocumentsBeforeStretch);
                journal.Append(batch);
                ArrayPool<int>.Shared.Return(room);
                Report(batch, input);
            };
        });
    }

    private IEnumerable<DocumentBlock> ReadInOrder(CountingOptions counting, Tally tally)
    {
        var batcher = new Batcher(Reading, stretch: 0, EarlyTest(first: 0));
        var batches = OrderedStage.Map(
            items: own => batcher.Gather(Input, own),
            NewWorker,
            job,
            ReadingPlan.ExtraSlots
        );
        foreach (var batch in batches)
        {
            Report(batch, Input);
            tally.Add(batch.Tally);
            yield return new DocumentBlock(batch.Documents);
        }

        Func<RawBatch, CountedBatch> NewWorker()
        {
            var counter = NewCounter(counting);
            return raw => counter.Count(raw, leastFirstOrdinal: 0);
        }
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
