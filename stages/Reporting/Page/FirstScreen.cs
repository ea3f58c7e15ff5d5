using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The top of the report: what the corpus is, any warnings, the findings, and what matches.</summary>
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
        Findings();
        new Scorecard(study, html).Write();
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
        var cut = study.Described.Where(corpus => corpus.AreLengthsCut).ToList();
        return string.Concat(
            cut.Select(corpus =>
                $" Long texts{(study.IsOfModels ? "" : $" of {corpus.Title}")} were cut into documents of "
                + $"{Show.Count(corpus.Measurement.Texts.PieceLength!.Value, "token")}."
            )
        );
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

    private void Findings()
    {
        string[] sentences = [.. new Findings(study).All()];
        var sized = GroupStudy.OfCorpora(study);
        var estimates = sized?.ByFigure(each => $"{each.Whole.Name}\n{each.Whole.Meaning}")
            ?? StatisticsTables.OfFindings(study);
        html.Element("h2", "Findings");
        html.List(sentences, "findings");
        new LawPanels(study, html).Write();
        if (!estimates.IsEmpty)
            html.Table(estimates, "estimates");
        html.Note(string.Join(' ', NotesOn(estimates, sized)));
    }

    private IEnumerable<string> NotesOn(TextTable estimates, GroupStudy? sized)
    {
        if (sized is not null)
            yield return sized.Explanation(study.Options);
        else if (!study.IsOfModels && !estimates.IsEmpty)
            yield return "These figures change with the amount of text, and the corpora are too small for samples of equal size.";
        if (sized is not null || study.Described.Any(corpus => corpus.Figures.Intervals.Mu is not null))
            yield return "Brackets hold 95% intervals: how far another corpus of the same kind could move a figure. "
                + $"The unit of chance is the {study.UnitNames}.";
        if (estimates.Rows[0].Contains(StatisticsTables.UsualRange) && !estimates.IsEmpty)
            yield return "The usual range is that of four collections in English.";
        foreach (var corpus in study.Described)
        {
            string whose = study.IsOfModels ? "" : $"{corpus.Title}: ";
            if (corpus.Figures.IntervalsNote is { } note)
                yield return whose + note;
            if (sized is null && corpus.Figures is { Documents: > 1, NoRepeatRateReason: { } reason })
                yield return $"{whose}There is no repeat rate: {reason}. A larger --rare-share takes in more terms.";
        }
    }
}
