using CorpusPipeline.Jobs;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>The commands that study corpora, given as tables or as raw text.</summary>
internal static class AnalysisVerbs
{
    public static readonly Verb Stats = new(
        "stats",
        "The paper's Table 1 row, the exponents, top terms and labels.",
        "stats out/corpus --top 10 --by-label",
        new("CORPUS", "A folder of tables, or raw files, folders or archives.", 1),
        [
            Flags.Output with
            {
                Description = "A folder for the curves and figures.",
            },
            .. Flags.Statistics,
            .. IngestFlags.All,
            .. Flags.Common,
        ],
        RunStats
    );

    public static readonly Verb Compare = new(
        "compare",
        "The first corpus against the others: key terms, comparison.json and report.html.",
        "compare human machine -o report",
        new("CORPUS", "The first corpus, then the others. Each is tables, or a raw file, folder or archive.", 2),
        [Flags.Output, .. Flags.Statistics, .. IngestFlags.All, .. Flags.Common],
        RunCompare
    );

    private static void RunStats(Settings settings)
    {
        var options = Flags.ReadStatistics(settings);
        SettingException.Require(
            settings.Operands.Count == 1 || !settings.Operands.Any(OpenCorpora.AreTables),
            $"stats takes one folder of tables. compare takes several."
        );
        string? output = settings.Text(Flags.Output);
        var print = settings.Work<Action>(job =>
        {
            using var corpora = NewCorpora(settings, options, job);
            var tables = Open(settings.Operands, corpora, options);
            string howRead = OpenCorpora.AreTables(settings.Operands[0]) ? "" : Summaries.HowTheyWereRead(tables);
            if (tables.Manifest.IsFrequencyList)
            {
                var list = ReportJobs.OfLists([tables], output, options, corpora.Job);
                return () =>
                    Summaries.Print(settings, list.Corpus, () => howRead + Results.OfLists(list, output: null));
            }

            var figures = ReportJobs.Stats(tables, output, options, corpora.Job);
            return () => Summaries.Print(settings, figures, () => howRead + Results.OfStatistics(figures, options));
        });
        print();
    }

    private static void RunCompare(Settings settings)
    {
        var options = Flags.ReadStatistics(settings);
        string output = settings.Output;
        var print = settings.Work<Action>(job =>
        {
            using var corpora = NewCorpora(settings, options, job);
            CorpusTables[] all = [.. settings.Operands.Select(path => Open([path], corpora, options))];
            if (all.Any(tables => tables.Manifest.IsFrequencyList))
            {
                var lists = ReportJobs.OfLists(all, output, options, corpora.Job, settings.Operands);
                string howRead = Summaries.HowTheyWereRead(all);
                return () => Summaries.Print(settings, lists, () => howRead + Results.OfLists(lists, output));
            }

            var study = ReportJobs.Compare(
                all[0],
                all[1..],
                output,
                options,
                corpora.Job,
                settings.Command,
                settings.Operands
            );
            return () => Summaries.Print(settings, study.Comparison, () => Results.OfStudy(study, output));
        });
        print();
    }

    private static OpenCorpora NewCorpora(Settings settings, StatisticsOptions options, Job job)
    {
        options.Validate();
        var reading = IngestFlags.ReadUnlessTables(settings, settings.Operands) ?? new();
        return new OpenCorpora(reading.KeepingUnitOf(options), settings.Text(Flags.Output), job);
    }

    private static CorpusTables Open(IReadOnlyList<string> paths, OpenCorpora corpora, StatisticsOptions options)
    {
        if (OpenCorpora.AreTables(paths[0]))
            return CorpusTables.Open(paths[0]);
        return Omissions.WarnOf(UnitColumn.Ingest(options, () => corpora.Ingest(paths)), corpora.Job);
    }
}
