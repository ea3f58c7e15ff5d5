using CorpusPipeline.Comparison;
using CorpusPipeline.Files;
using CorpusPipeline.Output;
using CorpusPipeline.Reporting;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Jobs;

/// <summary>Tables to figures, comparisons and reports.</summary>
internal static class ReportJobs
{
    public static CorpusStatistics Stats(CorpusTables tables, string? output, StatisticsOptions options, Job job)
    {
        using var folder = Claim(output, "stats", [tables], options, job, ReportFiles.StatisticsJson);
        var real = Measure(tables, CorpusNames.OfFirst, options, job)
            .WithContents(options, isForReport: false, job)
            .TitledBy(options);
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
        string? command = null,
        IReadOnlyList<string>? paths = null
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
        var lineage = new Lineage(all);
        string[] names = CorpusNames.Of(lineage, paths ?? [.. all.Select(tables => tables.Folder)], options.Names);
        bool isFirstNamed = options.Names is [_, ..];
        var first = Measure(corpus, isFirstNamed ? names[0] : CorpusNames.OfFirst, options, job)
            .WithContents(options, isForReport: folder is not null, job);
        if (lineage.HasSeveralReal || isFirstNamed)
            first = first.Titled(names[0]);

        var furtherReal = lineage
            .Real.Skip(1)
            .Select(place => Measure(all[place], names[place], options, job).Titled(names[place]));
        var real = lineage.Real.Zip(AtEqualSize([first, .. furtherReal], options, job)).ToDictionary();
        var halves = real.ToDictionary(
            each => each.Key,
            each => new Lazy<Halves?>(() => new CorpusComparer(each.Value.Measurement, options, job).BetweenHalves())
        );
        var compared = Enumerable.Range(1, others.Count).Select(CompareAt).ToList();
        var study = new StudyBuilder(real[0], options, job).Finish(compared, halves[0].Value, fits: [], command);
        folder?.Finish(folder.Draft.WriteStudy(study, ReportFiles.OfComparison(study)));
        return study;

        Compared CompareAt(int place)
        {
            int origin = lineage.OriginOf(place);
            var builder = new StudyBuilder(real[origin], options, job);
            return real.TryGetValue(place, out var other)
                ? builder.Compare(other, source: null, halves[origin].Value)
                : builder.Compare(
                    all[place],
                    names[place],
                    GenerateJob.SourceOf(all[place], all[origin], job),
                    halves[origin].Value
                );
        }
    }

    /// <summary>For corpora of which at least one is a frequency list. Several get a page, as they do from compare.</summary>
    public static ListStudy OfLists(
        CorpusTables[] corpora,
        string? output,
        StatisticsOptions options,
        Job job,
        IReadOnlyList<string>? paths = null
    )
    {
        bool isAlone = corpora.Length == 1;
        string[] files = isAlone ? [ReportFiles.StatisticsJson] : [ReportFiles.Page, ReportFiles.ComparisonJson];
        using var folder = Claim(output, isAlone ? "stats" : "compare", corpora, options, job, files);
        string[] names = CorpusNames.Of(
            new(corpora),
            paths ?? [.. corpora.Select(tables => tables.Folder)],
            options.Names
        );
        WordList[] lists = [.. corpora.Zip(names, (tables, name) => new WordList(name, tables, options))];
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

    private static IEnumerable<Subject> AtEqualSize(Subject[] real, StatisticsOptions options, Job job)
    {
        var sized = new EqualSizes(options, job).OfCorpora([
            .. real.Select(each => (each.Tables, each.Measurement.Units)),
        ]);
        return sized is null ? real : real.Zip(sized, (corpus, own) => corpus.With(own));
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
        options.Validate(inputs.Length);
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
