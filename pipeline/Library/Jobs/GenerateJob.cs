using System.Runtime.InteropServices;
using CorpusPipeline.Common;
using CorpusPipeline.Generation;
using CorpusPipeline.Output;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Jobs;

/// <summary>A model to tables, and perhaps to text.</summary>
internal static class GenerateJob
{
    public static CorpusTables Run(CorpusModel model, Target target, GenerateOptions options, Job job)
    {
        model.Validate();
        job = job.Reading(model.Origin.Path).Reading(model.CorpusFiles);
        if (options.Corpus is not null)
            job = job.Reading(TableFiles.In(options.Corpus.Folder));
        var corpus = options.Corpus ?? FindFittedCorpus(model, options, job);
        if (model.RankLaw == RankLaw.Empirical && corpus is not null && (model.FrequencySpectrum is null || options.Corpus is not null))
            model = model.WithEmpiricalLaw(corpus);
        ITextModel source = model.Model != ModelKind.Topic ? new RankingModel(model)
            : new TopicModel(corpus ?? throw new SettingException("The topic model needs a real corpus. Pass --corpus TABLES."), job);
        string[]? words = options.PseudoWords ? null : corpus?.ReadWords();
        SettingException.Require(words is null || words.Length >= source.VocabularySize,
            $"--vocabulary {source.VocabularySize} is more than the {words?.Length} words of {corpus?.Folder}. Pass --pseudo-words.");
        if (options.TextPath is not null)
            CheckText(options.TextPath, target, job);

        var stored = Json.ToElement(model.Bare());
        string fingerprint = Fingerprint.Of(
            Fingerprint.ProductVersion, stored, job.Seed, corpus?.Manifest.ContentIdentity, words is null, Fingerprint.Of((model.FrequencySpectrum ?? []).SelectMany(entry => entry).Cast<object>()));
        using var folder = new TablesFolder(target, new Manifest { Kind = TableKind.Generated, Options = stored, Seed = job.Seed, Fingerprint = fingerprint }, job);
        if (options.TextPath is null && folder.Reuse() is { } current)
            return current;

        Func<int, string> wordOf = words is null ? PseudoWords.Of : term => words[term];
        Manifest written;
        folder.Results.ClearWork();
        using (var log = new DocumentLog(Path.Join(folder.Results.Work, "generated")))
        {
            var generator = new Generator(source, job.Seed, job) { KeepsTokens = options.TextPath is not null };
            if (options.TextPath is null)
                Generate(text: null);
            else
                OutputFile.Write(options.TextPath, job, stream => Generate(new GeneratedText(stream, options, source.VocabularySize, wordOf)));
            written = folder.Write(log.Read, source.VocabularySize, wordOf);

            void Generate(GeneratedText? text)
            {
                foreach (var batch in generator.Run())
                {
                    log.Append(CollectionsMarshal.AsSpan(batch.Documents));
                    text?.Write(batch);
                    job.Report($"Generating {Names.Of(model.Model)}", batch.Documents[^1].Info.Ordinal + 1, source.Documents, "documents");
                }
            }
        }

        return folder.Publish(written);
    }

    private static void CheckText(string path, Target target, Job job)
    {
        if (path.Length > 0 && target.Path.Length > 0)
        {
            bool clashes = TableFiles.In(target.Path).Append(target.Path).Any(output => RealPath.AreSame(output, path));
            SettingException.Require(!clashes, $"{path}: the tables go there. Give the text another name.");
        }

        OutputFile.Check(path, job);
    }

    private static CorpusTables? FindFittedCorpus(CorpusModel model, GenerateOptions options, Job job)
    {
        if (model.Corpus is not { } fitted)
            return null;
        if (CorpusTables.TryOpen(fitted.Path) is { } tables && tables.Manifest.ContentIdentity == fitted.Content)
            return tables;
        if (!options.PseudoWords)
            job.Notice($"{fitted.Path}: the corpus that the model was fitted to is no longer there, so terms get pseudo-words. --corpus names another place.");
        return null;
    }
}
