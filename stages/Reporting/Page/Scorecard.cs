using CorpusPipeline.Comparison;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The table of verdicts, with the distance under each and the bounds that decide them.</summary>
internal sealed class Scorecard(Study study, Html html)
{
    public void Write()
    {
        if (study.Compared.Count == 0)
            return;
        html.Element("h2", study.IsOfModels ? "What each model matches" : "How alike they are");
        html.Within("div", "scroll", () => html.Within("table", "scorecard", Rows));
        html.Note(string.Join(' ', Notes()));
    }

    private IEnumerable<string> Notes()
    {
        var verdicts = study.Compared.SelectMany(other => other.Verdicts).ToList();
        string origin = Show.List([.. study.Compared.Select(other => other.Against.InSentence).Distinct()], "or");
        yield return $"Each number is a distance from {origin}, and 0 is none.";
        yield return Verdicts.Explain(verdicts);
        if (study.Compared.Any(other => other.Yardstick is not null))
            yield return $"Chance is how far apart two random samples of {origin} can be.";
        if (study.Compared.Any(other => other.Yardstick is null))
            yield return $"With so few {study.UnitsInSentence} there is no telling what chance does.";

        var unjudged = verdicts.Where(verdict => verdict.Grade == Grade.NotJudged).ToList();
        if (unjudged.Any(verdict => verdict.Regularity == Regularity.Length))
            yield return "Lengths are not judged, because --chunk cut them.";
        if (unjudged.Any(verdict => verdict.Regularity != Regularity.Length))
            yield return "A dash stands where the corpora give too little to compare.";
    }

    private void Rows()
    {
        string corner = study.IsOfModels ? "Model" : $"Against {study.Real.Title}";
        html.Each("tr", null, ComparisonTables.Header(corner), title => html.Element("th", title));
        foreach (var other in study.Compared)
        {
            html.Within("tr", null, () =>
            {
                html.Element("td", study.RowName(other));
                other.Verdicts.ToList().ForEach(Cell);
            });
        }

        foreach (string[] bound in ComparisonTables.Bounds(study))
            html.Each("tr", "bound", bound, text => html.Element("td", text));
    }

    private void Cell(Verdict verdict) => html.Within("td", Names.Of(verdict.Grade), () =>
        {
            html.Element("span", Verdicts.WordFor(verdict.Grade));
            if (verdict.Distance is not null)
                html.Element("small", ComparisonTables.Distance(verdict.Distance));
        });
}
