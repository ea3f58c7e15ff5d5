using CorpusPipeline.Files;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The report's last sections: how the terms were made, what was left out, and the command.</summary>
internal sealed class MakingSections(Study study, Html html)
{
    private const int MostProblemsListed = 50;

    public void Write()
    {
        TermRules();
        Cleaning();
        var mended = study
            .Described.Where(corpus => !Omissions(corpus).IsEmpty || Problems(corpus).Length > 0)
            .ToList();
        if (mended.Count > 0)
            html.Section("Skipped and repaired", "What ingest left out, or had to mend.");
        mended.ForEach(WriteOmissions);

        html.Section(
            "Reproduce this report",
            $"Made by corpus-pipeline {Release.Version}. "
                + "The measures follow Serrano, Flammini and Menczer, “Beyond Zipf's law” (arXiv 0902.0606)."
        );
        html.Element("pre", study.Command);
    }

    private void TermRules()
    {
        var rows =
            from corpus in study.Described
            let rules = corpus.Tables.TermRules
            where rules is not null
            select new[]
            {
                corpus.Title,
                rules.Stemmer,
                rules.StopWords,
                rules.KeepNumbers ? "kept" : "dropped",
                Show.Count(rules.MaxWordLength),
            };
        var table = new TextTable(
            [
                ["Corpus", "Stemmer", "Stop words", "Numbers", "Longest word"],
                .. rows,
            ],
            TextColumns: 4
        );
        if (table.IsEmpty)
            return;
        html.Element("h2", "How the terms were made");
        html.Table(table, "corpora");
        foreach (var corpus in study.Described)
        {
            if (HowRead.Of(corpus.Tables.Manifest) is { } howRead)
                html.Note(study.IsOfModels ? howRead : $"{corpus.Title}: {howRead}");
        }
    }

    private void Cleaning()
    {
        var cleaned = study.Described.Where(corpus => corpus.Tables.Cleaning.Count > 0).ToList();
        if (cleaned.Count == 0)
            return;
        html.Section("What cleaning took", "The steps acted in this order, each on what the earlier ones had left.");
        foreach (var corpus in cleaned)
        {
            if (!study.IsOfModels)
                html.Element("h3", corpus.Title);
            html.Table(CleaningTable.Of(corpus.Tables.Cleaning));
        }
    }

    private void WriteOmissions(Subject corpus)
    {
        if (!study.IsOfModels)
            html.Element("h3", corpus.Title);
        if (Omissions(corpus) is { IsEmpty: false } omissions)
            html.Table(omissions);

        string[] problems = Problems(corpus);
        html.List(problems.Take(MostProblemsListed));
        if (problems.Length > MostProblemsListed)
            html.Note($"More are listed in {Manifest.FileName}.");
    }

    private static string[] Problems(Subject corpus) =>
        [.. corpus.Tables.Manifest.Damaged, .. corpus.Tables.Manifest.Warnings];

    private static TextTable Omissions(Subject corpus)
    {
        var manifest = corpus.Tables.Manifest;
        string[] header = ["Reason", "Outcome", "Count"];
        return new(
            [header, .. Rows(manifest.Skipped, "skipped"), .. Rows(manifest.Repaired, "repaired")],
            TextColumns: 2
        );

        static IEnumerable<string[]> Rows(IDictionary<string, long> counts, string outcome) =>
            counts.Select(count => new[] { count.Key, outcome, Show.Count(count.Value) });
    }
}
