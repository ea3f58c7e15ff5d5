using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Models;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>A model to tables, and perhaps to text.</summary>
internal sealed class GenerateJob
{
    private readonly CorpusModel model;
    private readonly CorpusTables? corpus;
    private readonly GenerateOptions options;
    private readonly int minDocuments;
    private readonly Job job;

    public GenerateJob(CorpusModel model, GenerateOptions options, Job job)
    {
        model.Validate();
        minDocuments = options.MinDocuments ?? model.Corpus?.MinDocuments ?? 1;
        CheckMinDocuments(minDocuments);
        SettingException.Require(
            minDocuments == 1 || model.Type is TwinModel,
            $"⟦MinDocuments⟧ is for a twin, and this model is {model.Type.Name}."
        );
        corpus = options.Corpus ?? FindFittedCorpus(model, options, job);
        if (
            model.RankLaw == RankLaw.Empirical
            && corpus is not null
            && (model.FrequencySpectrum is null || options.Corpus is not null)
        )
            model = model.WithEmpiricalLaw(corpus);

        this.model = model;
        this.options = options;
        this.job = job.Reading(model.Origin.Path)
            .Reading(model.CorpusFiles)
            .Reading(corpus is null ? [] : TableFiles.In(corpus.Folder));

        var stored = Json.ToElement(model.Bare());
        string law = Fingerprint.Of((model.FrequencySpectrum ?? []).SelectMany(entry => entry).Cast<object>());
        string fingerprint = Fingerprint.OfJob(stored, job.Seed, corpus?.Manifest.ContentIdentity, !HasRealWords, law);
        if (HidesRareWords)
            fingerprint = Fingerprint.Of(fingerprint, minDocuments);
        Manifest = new Manifest
        {
            Code = Release.Code,
            Kind = TableKind.Generated,
            Options = stored,
            Terms = corpus?.TermRules,
            Seed = job.Seed,
            Fingerprint = fingerprint,
        };
    }

    /// <summary>Describes the tables before they are written.</summary>
    public Manifest Manifest { get; }

    /// <summary>It will never replace the model or its corpus.</summary>
    public Job Job => job;

    private bool HasRealWords => corpus is not null && !options.PseudoWords;

    private bool HidesRareWords => HasRealWords && minDocuments > 1;

    private SafeVocabulary Safe => field ??= options.Safe ?? new SafeVocabulary(corpus!, minDocuments, job);

    public static void CheckMinDocuments(int limit) =>
        SettingException.Require(limit >= 1, $"⟦MinDocuments⟧ must be at least 1, not {limit}.");

    /// <summary>The generator behind generated tables, if it needs no corpus or was made from this one.</summary>
    public static ITextSource? SourceOf(CorpusTables tables, CorpusTables real, Job job)
    {
        if (!tables.IsGenerated || tables.Manifest.Selections is not null)
            return null;
        var model = Json.FromElement<CorpusModel>(tables.Manifest.Options);
        if (!model.Type.NeedsCorpus && model.RankLaw == RankLaw.Zipf)
            return model.Type.NewSource(model, corpus: null, job);

        return WouldHaveMade(pseudoWords: false) ?? WouldHaveMade(pseudoWords: true);

        ITextSource? WouldHaveMade(bool pseudoWords)
        {
            var candidate = new GenerateJob(
                model,
                new() { Corpus = real, PseudoWords = pseudoWords },
                job with
                {
                    Seed = tables.Manifest.Seed,
                }
            );
            return candidate.Manifest.Fingerprint == tables.Manifest.Fingerprint ? candidate.Source : null;
        }
    }

    /// <summary>Where the words are hidden, so are the names of the labels.</summary>
    public ITextSource Source =>
        field ??=
            HidesRareWords && model.Type is TwinModel twin
                ? twin.NewSource(model, corpus, Safe.KeepsLabel)
                : model.Type.NewSource(model, HasRealWords || model.Type.NeedsCorpus ? corpus : null, job);

    public CorpusTables Run(Target target)
    {
        SettingException.Require(options.Shard is null, $"⟦Shard⟧ is for text alone. Tables are generated whole.");
        GeneratedText.Check(options, target.Path.Length == 0 ? [] : [target.Path, .. TableFiles.In(target.Path)], job);
        using var folder = new TablesFolder(target, Manifest, job);
        if (options is { TextPath: null, QueriesPath: null } && folder.Reuse() is { } current)
            return current;

        using var files = new OutputFiles(job.OutputRules);
        var wordOf = Words();
        var numbers = new TermNumbers(Source.VocabularySize);
        Manifest written;
        folder.Draft.Clear();
        using (var log = new DocumentLog(folder.Draft.PathOf("generated")))
        {
            List<LogPlace> logged = [];
            Generate(files, wordOf, onCounted: batch => logged.Add(log.Append([.. Renumbered(batch)])));
            var blocks = logged.Select(place => log.BlockAt(place));
            var writer = new TableWriter(folder.Draft.Location, job)
            {
                KnowsGrowth = false,
                WritesTokens = Source.HasWordOrder,
            };
            var vocabulary = Vocabulary.Of(numbers.Count, term => wordOf(numbers.RankOf(term)));
            written = writer.Write(blocks, vocabulary, Manifest).Manifest;
        }

        var tables = folder.Publish(written);
        files.Publish();
        return tables;

        IEnumerable<CountedDocument> Renumbered(GeneratedBatch batch) =>
            Source.HasWordOrder
                ? batch.Documents.Zip(batch.Tokens, numbers.Renumber)
                : batch.Documents.Select(document => numbers.Renumber(document));
    }

    /// <summary>Returns the number of documents that the text and the queries are about.</summary>
    public long WriteTextOnly()
    {
        SettingException.Require(
            options is not { TextPath: null, QueriesPath: null },
            $"Name a file as ⟦TextPath⟧ or ⟦QueriesPath⟧."
        );
        GeneratedText.Check(options, otherOutputs: [], job);
        using var files = new OutputFiles(job.OutputRules);
        long documents = Generate(files, Words(), onCounted: null);
        files.Publish();
        return documents;
    }

    public Func<int, string> Words() =>
        HidesRareWords && model.Type is TwinModel twin
            ? twin.WordsFor(model, Safe)
            : model.Type.WordsFor(model, Source, HasRealWords ? corpus : null);

    private long Generate(OutputFiles files, Func<int, string> wordOf, Action<GeneratedBatch>? onCounted)
    {
        var text = new GeneratedText(options, files, Source, wordOf, job);
        if (options.QueriesPath is not null)
            text.WriteQueries(options.QueriesPath);

        var generator = new Generator(Source, job.Seed, job)
        {
            KeepsTokens = options.TextPath is not null || Source.HasWordOrder,
            KeepsCounts = onCounted is not null,
        };
        var batches = generator.Run(text.Documents);
        long done = 0;
        if (options.TextPath is not null)
        {
            text.Write(options.TextPath, batches, Finish);
        }
        else if (onCounted is not null)
        {
            foreach (var batch in batches)
                Finish(batch);
        }

        return text.DocumentCount;

        void Finish(GeneratedBatch batch)
        {
            onCounted?.Invoke(batch);
            done += batch.Documents.Count;
            job.Report($"Generating {model.Type.Name}", done, text.DocumentCount, "documents");
        }
    }

    private static CorpusTables? FindFittedCorpus(CorpusModel model, GenerateOptions options, Job job)
    {
        if (model.Corpus is not { } fitted)
            return null;
        if (CorpusTables.TryOpen(fitted.Path) is { } tables && tables.Manifest.ContentIdentity == fitted.Content)
            return tables;
        if (!options.PseudoWords)
            job.Notice(
                $"{fitted.Path}: the corpus that the model was fitted to is no longer there, "
                    + "so terms get pseudo-words. ⟦Corpus⟧ names another place."
            );
        return null;
    }
}
