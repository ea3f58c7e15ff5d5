using CorpusPipeline.Comparison;
using CorpusPipeline.Files;
using CorpusPipeline.Models;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The top of the report: what the corpus is, any warnings, the four laws, and what matches.</summary>
internal sealed class FirstScreen(Study study, Html html)
{
    private const int MostWarnings = 5;

    public void Write()
    {
        if (study.IsOfModels)
            html.Element("p", $"{Size(study.Real)}.", "lead");
        else
            html.List(study.All.Select(corpus => $"{corpus.Title}: {Size(corpus)}."), "lead");
        html.Note($"A token is one occurrence of a word. {WhatTermsAre(study.Real.Tables.TermRules)}{Pieces()}");

        Warnings();
        Laws();
        if (study.Others.Count > 0)
            Scorecard();
    }

    private static string Size(Subject corpus)
    {
        var figures = corpus.Figures;
        string labels = corpus.LabelCount > 1 ? $" under {Show.Count(corpus.LabelCount)} labels" : "";
        return $"{Show.Count(figures.Documents, "document")}{labels}, {Show.Count(figures.Tokens, "token")}, "
            + Show.Count(figures.VocabularySize, "distinct term");
    }

    private static string WhatTermsAre(TermRules? rules)
    {
        if (rules is null)
            return "A term is a distinct word.";
        string stem = rules.Stemmer == "none" ? "in lower case" : $"cut to its stem ({rules.Stemmer})";
        string stops =
            rules.StopWords == "none" ? "no word is left out" : $"function words are left out ({rules.StopWords})";
        return $"A term is a word {stem}; {stops}.";
    }

    private string Pieces()
    {
        var manifest = study.Real.Tables.Manifest;
        if (
            manifest.Kind != TableKind.Ingested
            || Json.FromElement<IngestOptions>(manifest.Options).Chunk is not { } size
        )
            return "";
        return $" Long texts were cut into documents of {Show.Count(size, "token")}, "
            + "so the lengths are not the authors'.";
    }

    private void Warnings()
    {
        List<string> warnings = [.. study.Comparison.Warnings];
        foreach (var corpus in study.All)
        {
            var tally = corpus.Tables.Manifest.Tally;
            string whose = study.IsOfModels ? "" : $"{corpus.Title}: ";
            string[] problems = [.. tally.Warnings, .. tally.Damaged];
            warnings.AddRange(problems.Take(MostWarnings).Select(problem => whose + problem));
            if (problems.Length > MostWarnings)
                warnings.Add($"{whose}{Manifest.FileName} lists more.");
        }

        if (warnings.Count == 0)
            return;
        html.Within("div", "warnings", () =>
        {
            html.Element("h2", "Warnings");
            html.List(warnings);
        });
    }

    private void Laws()
    {
        var panels = new Panels(study);
        var laws = new LawPanels(study, panels).All();
        html.Each("div", "laws", laws, law => html.Figure(law, SvgPlot.Draw(law, PlotSize.Small)));
        if (study.Others.Count > 0)
            html.Each("div", "legend", laws[0].Curves, LegendEntry);
    }

    private void LegendEntry(Curve curve) => html.Within("span", null, () =>
        {
            string stroke = curve.Style.Stroke switch
            {
                Stroke.Solid => "2px solid",
                Stroke.Dots => "5px dotted",
                Stroke.Dotted => "2px dotted",
                _ => "2px dashed",
            };
            html.Markup($"<span class=\"stroke\" style=\"border-top: {stroke} {curve.Style.Colour}\"></span>");
            html.Element("span", curve.Title);
        });

    private void Scorecard()
    {
        html.Element("h2", study.IsOfModels ? "What each model matches" : "How alike they are");
        html.Within("div", "scroll", () => html.Within("table", "scorecard", ScorecardRows));
        html.Note(
            "“Chance” means that two random halves of a corpus are about as far apart; “–”, "
                + "that there is too little to judge."
        );
    }

    private void ScorecardRows()
    {
        string corner = study.IsOfModels ? "Model" : $"Against {study.Real.Title}";
        html.Each("tr", null, Regularity.All.Select(regularity => regularity.Title).Prepend(corner), title =>
            html.Element("th", title)
        );
        foreach (var other in study.Comparison.Models)
        {
            html.Within("tr", null, () =>
            {
                html.Element("td", other.Name);
                foreach (var regularity in Regularity.All)
                    GradeCell(regularity.GradeOf(other, study.Comparison));
            });
        }
    }

    private void GradeCell(Grade grade)
    {
        var (text, style) = grade switch
        {
            Grade.Matches => (study.IsOfModels ? "match" : "alike", "match"),
            Grade.WithinChance => ("chance", "chance"),
            Grade.Misses => (study.IsOfModels ? "miss" : "differ", "miss"),
            _ => ("–", "unknown"),
        };
        html.Element("td", text, style);
    }
}
