using CorpusPipeline.Calibration;
using CorpusPipeline.Comparison;
using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Models;
using CorpusPipeline.Output;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>
/// A corpus to a test collection that can stand in for it. The corpus's own tables would give its text away, so they never
/// lie in the output folder.
/// </summary>
internal sealed class TwinJob(TwinOptions options, string output, Job job)
{
    // The twin of a larger corpus is judged on so many tokens, against a sample of the corpus where size matters.
    private const long MostTokensJudged = 20_000_000;

    // A letter and a space. It lets a hopeless size be refused before the fit.
    private const int LeastBytesPerWord = 2;

    private readonly StatisticsOptions statistics = new();

    /// <param name="inputs">Raw text, or one folder of tables.</param>
    public TwinResult Run(IReadOnlyList<string> inputs)
    {
        options.Validate();
        var layout = CollectionLayout.Of(options.Layout, options.PartMib);
        using var corpora = new OpenCorpora(options.Verbatim, output, job);
        var stored = inputs is [var only] && OpenCorpora.AreTables(only) ? CorpusTables.Open(only) : null;
        var (identity, ingest) = stored is null
            ? corpora.Plan(inputs)
            : (stored.Manifest.ContentIdentity, () => stored);
        var own = corpora.Job.Reading(stored is null ? [] : TableFiles.In(stored.Folder));
        using var folder = new ResultsFolder(
            new Target(output),
            Fingerprint.Of("twin", identity, options.Identity, job.Seed),
            [.. layout.Files, ModelSlot.FirstFile],
            own
        );
        folder.Draft.Clear();

        var tables = stored ?? Omissions.WarnOf(ingest(), job);
        long documents = options.DocumentsFor(tables);
        double leastBytes = (double)LeastBytesPerWord * documents * tables.Tokens / Math.Max(1, tables.Documents);
        RequireRoom(
            leastBytes,
            $"{Show.Count(documents, "document")} and over {SizeOf(leastBytes)}",
            folder.Draft.Location
        );

        var real = Measure(tables, name: string.Join(", ", inputs.Take(3)));
        var fitting = new FitOptions { Model = new TwinModel().Kind };
        var model = Calibrator.Calibrate(real.Tables, real.Measurement, fitting, job);
        var words = WordsOf(real.Tables);
        var sized = model with { Documents = documents };
        var collection = new CollectionJob(
            sized,
            options.Layout,
            words with
            {
                Queries = options.Queries,
                PartMib = options.PartMib,
            },
            job
        );

        var (tokens, bytes) = collection.ExpectedSize();
        Announce(sized, tokens, bytes, folder.Draft.Location);
        var written = collection.Run(folder.Draft.Location);
        var study = Judge(model, real, words, corpora.NewTemporaryFolder());

        bool pointsToCorpus = stored is not null && !options.PseudoWords;
        var reference = sized.Corpus! with { MinDocuments = words.Safe is null ? null : options.MinDocuments };
        var saved = sized with { Corpus = pointsToCorpus ? reference : null };
        string[] names = [.. written.Files, ModelSlot.FirstFile];
        folder.Draft.Write((ModelSlot.FirstFile, saved.ToJson(folder.PathOf(ModelSlot.FirstFile))));
        folder.Finish(names);

        // The key terms are words of the corpus, which may have to stay hidden.
        var closeness = study.Compared[0].Distances with { KeyTerms = [] };
        int labels = TwinLabelFit.Ranked(tables).Count(label => label.Key is not null);
        int replacedLabels = options.PseudoWords ? labels : words.Safe?.ReplacedLabels ?? 0;
        int replacedWords = options.PseudoWords ? tables.VocabularySize : words.Safe?.ReplacedWords ?? 0;
        return new TwinResult(closeness)
        {
            Documents = sized.Documents,
            Queries = options.Queries,
            Files = [.. names.Select(folder.PathOf)],
            Commands = new LoadingCommands(written, output).All,
            EmptyDocuments = tables.EmptyDocuments,
            KeptWords = tables.VocabularySize - replacedWords,
            ReplacedWords = replacedWords,
            KeptLabels = labels - replacedLabels,
            ReplacedLabels = replacedLabels,
            PointsToCorpus = pointsToCorpus,
            ExpectedTokens = tokens,
            ExpectedBytes = bytes,
            Warnings = study.Comparison.Warnings,
            Study = study,
        };
    }

    private static string SizeOf(double bytes) =>
        bytes switch
        {
            < 1_000_000_000 => $"{Show.Number(bytes / 1e6)} MB",
            < 1_000_000_000_000 => $"{Show.Number(bytes / 1e9)} GB",
            _ => $"{Show.Number(bytes / 1e12)} TB",
        };

    private Subject Measure(CorpusTables tables, string name)
    {
        tables.RequireMeasurable();
        if (Calibrator.WhyNoFit(tables.Documents, tables.VocabularySize) is { } reason)
            throw new CorpusException($"{name}: {reason}.\n⟦Chunk⟧ cuts a long text into enough documents.");
        if (!tables.KeepsOrderOfWords)
            job.Notice(
                $"warning: {name} does not keep the order of its words, so the twin's are shuffled. Ingest it with ⟦KeepOrder⟧."
            );
        return ReportJobs.Measure(tables, "corpus", statistics, job);
    }

    private GenerateOptions WordsOf(CorpusTables tables)
    {
        var words = new GenerateOptions { Corpus = tables, PseudoWords = options.PseudoWords };
        if (options.PseudoWords || options.MinDocuments == 1)
            return words;

        var safe = new SafeVocabulary(tables, options.MinDocuments, job);
        if (safe.ReplacedWords == tables.VocabularySize)
            job.Notice(
                $"warning: no word is in {options.MinDocuments} different texts, so all are made up. "
                    + "The pieces of a text count as one, and so do copies. ⟦MinDocuments⟧ 1 keeps every word."
            );
        return words with { MinDocuments = options.MinDocuments, Safe = safe };
    }

    private void Announce(CorpusModel model, long tokens, long bytes, string folder)
    {
        string size =
            $"{Show.Count(model.Documents, "document")}, about {Show.Count((long)Show.TwoDigits(tokens), "word")} and {SizeOf(bytes)}";
        RequireRoom(bytes, size, folder);
        job.Notice($"Writing {size}.");
    }

    private void RequireRoom(double bytes, string size, string folder)
    {
        if (Disk.FreeBytes(folder) is { } free && free < bytes)
            throw new CorpusException(
                $"{output}: the twin would have {size}, and only {SizeOf(free)} are free.\nChoose another disk, or a smaller size."
            );
    }

    /// <summary>Most figures depend on size, so the twin is made once more, as tables of the corpus's size.</summary>
    private Study Judge(CorpusModel model, Subject real, GenerateOptions words, string temporary)
    {
        double share = Math.Min(1, (double)MostTokensJudged / real.Tables.Tokens);
        var judged = model with { Documents = (long)Math.Ceiling(share * model.Documents) };
        var tables = new GenerateJob(judged, words, job).Run(new Target(temporary, IsInner: true));

        var builder = new StudyBuilder(real, statistics, job);
        var halves = new CorpusComparer(real.Measurement, statistics, job).BetweenHalves();
        return builder.Finish(
            [builder.Compare(tables, "twin", source: null, halves)],
            halves,
            fits: [model],
            command: ""
        );
    }
}
