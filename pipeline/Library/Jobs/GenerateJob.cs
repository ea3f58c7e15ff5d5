using System.Runtime.InteropServices;
using CorpusPipeline.Export;
using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>A model to tables, and perhaps to text.</summary>
internal sealed class GenerateJob
{
    private readonly CorpusModel model;
    private readonly CorpusTables? corpus;
    private readonly GenerateOptions options;
    private readonly Job job;

    public GenerateJob(CorpusModel model, GenerateOptions options, Job job)
    {
        model.Validate();
        corpus = options.Corpus ?? FindFittedCorpus(model, options, job);
        if (model.RankLaw == RankLaw.Empirical && corpus is not null && (model.FrequencySpectrum is null || options.Corpus is not null))
            model = model.WithEmpiricalLaw(corpus);

        this.model = model;
        this.options = options;
        this.job = job.Reading(model.Origin.Path).Reading(model.CorpusFiles).Reading(corpus is null ? [] : TableFiles.In(corpus.Folder));

        var stored = Json.ToElement(model.Bare());
        string law = Fingerprint.Of((model.FrequencySpectrum ?? []).SelectMany(entry => entry).Cast<object>());
        string fingerprint = Fingerprint.OfJob(stored, job.Seed, corpus?.Manifest.ContentIdentity, !HasRealWords, law);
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

    private bool HasRealWords => corpus is not null && !options.PseudoWords;

    /// <summary>The generator behind generated tables, if it needs no corpus or was made from this one.</summary>
    public static ITextSource? SourceOf(CorpusTables tables, CorpusTables real, Job job)
    {
        if (tables.Manifest.Kind != TableKind.Generated)
            return null;
        var model = Json.FromElement<CorpusModel>(tables.Manifest.Options);
        if (!model.Type.NeedsCorpus && model.RankLaw == RankLaw.Zipf)
            return model.Type.NewSource(model, corpus: null, job);

        return WouldHaveMade(pseudoWords: false) ?? WouldHaveMade(pseudoWords: true);

        ITextSource? WouldHaveMade(bool pseudoWords)
        {
            var candidate = new GenerateJob(model, new() { Corpus = real, PseudoWords = pseudoWords }, job with { Seed = tables.Manifest.Seed });
            return candidate.Manifest.Fingerprint == tables.Manifest.Fingerprint ? candidate.NewSource() : null;
        }
    }

    public ITextSource NewSource() => model.Type.NewSource(model, corpus, job);

    public CorpusTables Run(Target target)
    {
        var textFormat = options.TextPath is null ? default : CheckText(options.TextPath, target);
        using var folder = new TablesFolder(target, Manifest, job);
        if (options.TextPath is null && folder.Reuse() is { } current)
            return current;

        var source = NewSource();
        var wordOf = WordsFor(source);
        Manifest written;
        folder.Results.Work.Clear();
        using (var log = new DocumentLog(folder.Results.Work.PathOf("generated")))
        {
            if (options.TextPath is null)
                Generate(source, log, text: null);
            else
                OutputFile.Write(options.TextPath, job.OutputRules, stream => Generate(source, log, new GeneratedText(stream, textFormat, source, wordOf)));
            written = folder.Write(log.Read, source.VocabularySize, wordOf);
        }

        return folder.Publish(written);
    }

    private void Generate(ITextSource source, DocumentLog log, GeneratedText? text)
    {
        var generator = new Generator(source, job.Seed, job) { KeepsTokens = text is not null };
        foreach (var batch in generator.Run())
        {
            log.Append(CollectionsMarshal.AsSpan(batch.Documents));
            text?.Write(batch);
            job.Report($"Generating {model.Type.Name}", batch.Documents[^1].Info.Ordinal + 1, source.Documents, "documents");
        }

        text?.Finish();
    }

    private Func<int, string> WordsFor(ITextSource source)
    {
        if (!HasRealWords)
            return PseudoWords.Of;
        string[] words = corpus!.ReadWords();
        SettingException.Require(
            words.Length >= source.VocabularySize,
            $"⟦VocabularySize⟧ {source.VocabularySize} is more than the {Show.Count(words.Length, "word")} of {corpus!.Folder}. Use ⟦PseudoWords⟧.");
        return term => words[term];
    }

    private TextFormat CheckText(string path, Target target)
    {
        OutputFile.Check(path, job.OutputRules);
        var tableFiles = target.Path.Length == 0 ? [] : TableFiles.In(target.Path).Append(target.Path);
        SettingException.Require(!tableFiles.Any(file => RealPath.AreSame(file, path)), $"{path}: the tables go there. Give the text another name.");
        return options.TextFormat ?? RecordWriter.FormatOf(path);
    }

    private static CorpusTables? FindFittedCorpus(CorpusModel model, GenerateOptions options, Job job)
    {
        if (model.Corpus is not { } fitted)
            return null;
        if (CorpusTables.TryOpen(fitted.Path) is { } tables && tables.Manifest.ContentIdentity == fitted.Content)
            return tables;
        if (!options.PseudoWords)
            job.Notice($"{fitted.Path}: the corpus that the model was fitted to is no longer there, so terms get pseudo-words. ⟦Corpus⟧ names another place.");
        return null;
    }
}
