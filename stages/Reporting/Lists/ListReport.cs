using CorpusPipeline.Files;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The tables, figures and page of a <see cref="ListStudy"/>.</summary>
internal sealed class ListReport(ListStudy study)
{
    private readonly WordList first = study.All[0];

    public TextTable Sizes() =>
        TextTable.Of(["Corpus", "Tokens", "Vocabulary V", "Rank tail γ"], study.All, list =>
            [
                list.Name,
                Show.Count(list.Zipf.Tokens),
                Show.Count(list.Zipf.VocabularySize),
                Show.Number(list.Zipf.ZipfGamma),
            ]
        );

    public IEnumerable<string> ZipfFindings() =>
        study.All.Select(list =>
            $"{list.Name}: {ZipfFinding.Of(list.Zipf) ?? "There are too few terms for a power law."}"
        );

    public TextTable TopTerms() =>
        TextTable.Of(["Word", "Occurrences", "Share"], first.TopTerms, term =>
            [term.Word, Show.Count(term.Frequency), Show.Percent((double)term.Frequency / first.Zipf.Tokens)]
        );

    public IEnumerable<(string Heading, TextTable Table)> KeyTerms()
    {
        foreach (var other in study.Models)
        {
            yield return ($"More frequent in {first.Name} than in {other.Name}", Table(other, sign: -1));
            yield return ($"More frequent in {other.Name} than in {first.Name}", Table(other, sign: 1));
        }

        TextTable Table(ListComparison other, int sign) =>
            TextTable.Of(
                ["Word", first.Name, other.Name, "Log ratio"],
                other.KeyTerms.Where(term => Math.Sign(term.LogRatio) == sign),
                term =>
                    [
                        term.Word,
                        Show.Count(term.ReferenceFrequency),
                        Show.Count(term.Frequency),
                        Show.Fixed(Math.Abs(term.LogRatio), 1),
                    ]
            );
    }

    /// <summary>The page comes last, so that it never stands without the rest.</summary>
    public List<(string Name, string Content)> Files(bool hasPage)
    {
        (Figure Figure, string Svg)[] figures =
        [
            .. Figures().Select(figure => (figure, SvgPlot.Draw(figure, PlotSize.Full))),
        ];
        List<(string, string)> files = [.. ReportFiles.OfFigures(figures)];
        if (study.Models.Count == 0)
            files.Add((ReportFiles.StatisticsJson, Json.Write(study.Corpus)));
        else
            files.Add(KeyTermFiles.Of(study));
        if (hasPage)
            files.AddRange((ReportFiles.ComparisonJson, Json.Write(study)), (ReportFiles.Page, Page(figures)));
        return files;
    }

    private Figure[] Figures() =>
        [
            ZipfFigures.OfRanks(Curves(spectrum => ZipfFigures.AsShares(spectrum, spectrum.RankCurve()))),
            ZipfFigures.OfFrequencies(
                "zipf_frequency",
                "Zipf's law: frequencies",
                Curves(spectrum => LogBins.Density(spectrum.Classes, spectrum.Terms))
            ),
        ];

    private Curve[] Curves(Func<FrequencySpectrum, Point[]> points) =>
        [.. study.All.Select((list, place) => new Curve(list.Name, CurveStyle.OfCorpus(place), points(list.Spectrum)))];

    private string Page((Figure Figure, string Svg)[] figures)
    {
        var html = new Html();
        html.StartPage($"Word frequencies: {Show.List([.. study.All.Select(list => list.Name)])}");
        html.Table(Sizes(), "corpora");
        html.List([.. ZipfFindings(), ListFigures.Reason, .. first.Tables.Manifest.Warnings]);
        html.Figures(figures);
        if (study.Models.Count > 0)
        {
            html.Section(
                "Key terms",
                "curves/key_terms.csv has them all. A log ratio of 1 is twice as frequent, and 2 four times."
            );
            html.List(study.Warnings);
        }

        html.Each("div", "figures", KeyTerms(), direction => html.Within("div", null, () =>
            {
                html.Element("h3", direction.Heading);
                html.Table(direction.Table);
            }));
        html.Section($"The most frequent terms of {first.Name}", "With each term's share of all tokens.");
        html.Table(TopTerms());
        return html.EndPage();
    }
}
