using CorpusPipeline.Comparison;
using CorpusPipeline.Files;
using CorpusPipeline.Output;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>Tables to figures, comparisons and reports.</summary>
internal static class ReportJobs
{
    private const string RealName = "corpus";

    public static CorpusStatistics Stats(CorpusTables tables, string? output, StatisticsOptions options, Job job)
    {
        using var folder = Claim(output, "stats", [tables], options, job, ReportFiles.StatisticsJson);
        var real = Measure(tables, RealName, options, job).WithContents(options, isForReport: false, job);
        foreach (string warning in real.Figures.Warnings ?? [])
            job.Notice($"warning: {warning}");
        var study = new StudyBuilder(real, options, job).OfCorpusAlone();
        folder?.Finish(folder.Draft.WriteStudy(study, ReportFiles.OfStatistics(study)));
        return real.Figures;
    }

    public static Study Compare(
        CorpusTables corpus,
        IReadOnlyList<CorpusTables> others,
        string? output,
        StatisticsOptions options,
        Job job,
        string? command = null
    )
    {
        CorpusTables[] all = [corpus, .. others];
        using var folder = Claim(output, "compare", all, options, job, ReportFiles.Page, ReportFiles.ComparisonJson);
        command ??= Shell.CommandHere([
            "corpus-pipeline",
            "compare",
            .. all.Select(tables => tables.Folder),
            "-o",
            output ?? "report",
            FormattableString.Invariant($"--seed={job.Seed}"),
            .. Shell.Flags(options),
        ]);
        string[] names = [.. NamesOf(others, taken: RealName)];
        var real = Measure(corpus, RealName, options, job).WithContents(options, isForReport: folder is not null, job);
        var builder = new StudyBuilder(TitleOf(corpus, others, names) is var title && title != RealName ? real.Titled(title) : real, options, job);
        var halves = new CorpusComparer(real.Measurement, options, job).BetweenHalves();
        var compared = others
            .Zip(names, (other, name) => builder.Compare(other, name, GenerateJob.SourceOf(other, corpus, job), halves))
            .ToList();
        var study = builder.Finish(compared, halves, fits: [], command);
        folder?.Finish(folder.Draft.WriteStudy(study, ReportFiles.OfComparison(study)));
        return study;
    }

    /// <summary>For corpora of which at least one is a frequency list. Several get a page, as they do from compare.</summary>
    public static ListStudy OfLists(CorpusTables[] corpora, string? output, StatisticsOptions options, Job job)
    {
        bool isAlone = corpora.Length == 1;
        string[] files = isAlone ? [ReportFiles.StatisticsJson] : [ReportFiles.Page, ReportFiles.ComparisonJson];
        using var folder = Claim(output, isAlone ? "stats" : "compare", corpora, options, job, files);
        WordList[] lists =
        [
            .. corpora.Zip(NamesOf(corpora, taken: ""), (tables, name) => new WordList(name, tables, options)),
        ];
        var study = new ListStudy(lists[0], lists[1..], options);
        foreach (string warning in study.Warnings)
            job.Notice($"warning: {warning}");
        folder?.Finish(folder.Draft.Write(new ListReport(study).Files(hasPage: !isAlone)));
        return study;
    }

    public static Subject Measure(
        CorpusTables tables,
        string name,
        StatisticsOptions options,
        Job job,
        Pairs pairs = Pairs.All
    ) => new Subject(name, RemarkOnShard(tables, job), Measurement.Of(tables, options, job, pairs)).WithWordOrder(job);

    public static CorpusTables RemarkOnShard(CorpusTables tables, Job job)
    {
        if (tables.Manifest.Shard is { Count: > 1 } shard)
            job.Notice($"{tables.Folder}: is only shard {shard.Index}/{shard.Count} of a corpus; merge joins them.");
        return tables;
    }

    /// <summary>Beside another real corpus, "corpus" would not say which is meant.</summary>
    private static string TitleOf(CorpusTables corpus, IReadOnlyList<CorpusTables> others, string[] namesOfOthers)
    {
        string folder = new DirectoryInfo(corpus.Folder).Name;
        bool areModels = others.All(other => other.IsGenerated);
        return areModels || namesOfOthers.Contains(folder) ? RealName : folder;
    }

    /// <summary>A generated corpus goes by its model, unless two share one; any other by its folder.</summary>
    private static IEnumerable<string> NamesOf(IReadOnlyList<CorpusTables> corpora, string taken)
    {
        string?[] models =
        [
            .. corpora.Select(tables =>
                tables.IsGenerated ? Names.Of(Json.FromElement<CorpusModel>(tables.Manifest.Options).Model) : null
            ),
        ];
        var used = new HashSet<string> { taken };
        foreach (var (tables, model) in corpora.Zip(models))
        {
            string name =
                model is not null && models.Count(other => other == model) == 1
                    ? model
                    : new DirectoryInfo(tables.Folder).Name;
            yield return Enumerable
                .Range(1, int.MaxValue)
                .Select(copy => copy == 1 ? name : $"{name} {copy}")
                .First(used.Add);
        }
    }

    private static ResultsFolder? Claim(
        string? output,
        string kind,
        CorpusTables[] inputs,
        StatisticsOptions options,
        Job job,
        params string[] names
    )
    {
        options.Validate();
        if (output is null)
            return null;
        string fingerprint = Fingerprint.Of([
            kind,
            Json.ToElement(options),
            job.Seed,
            .. inputs.Select(tables => tables.Manifest.ContentIdentity),
        ]);
        // A report replaces an earlier report, never the tables or models beside it.
        var reading = job.Reading(inputs.SelectMany(tables => TableFiles.In(tables.Folder)));
        return new ResultsFolder(new Target(output), fingerprint, names, reading, supersedes: ReportFiles.Includes);
    }
}
