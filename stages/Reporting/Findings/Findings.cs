using CorpusPipeline.Comparison;
using CorpusPipeline.Models;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>The few sentences with which a report opens.</summary>
internal sealed class Findings(Study study)
{
    private const int KeyTermsNamed = 5;

    public IEnumerable<string> All()
    {
        string?[] sentences = study.IsOfModels
            ? [ZipfFinding.Of(study.Real.Figures), Growth(), BestModels(), NoFit()]
            : [.. AtEqualSize(), .. study.Compared.Select(Likeness), .. study.Compared.Where(IsReal).Select(KeyTerms)];
        return sentences.OfType<string>();
    }

    /// <summary>For the terminal, which has no pictures to show burstiness and the paper's model.</summary>
    public IEnumerable<string> InBrief()
    {
        var ofPaper = study.Compared.Count > 1 ? study.Compared.FirstOrDefault(IsThePapers) : null;
        string?[] sentences =
        [
            ZipfFinding.InBrief(study.Real.Figures),
            Growth(),
            Bursts(),
            ofPaper is null ? null : $"The paper's model, {ofPaper.Name}, {Verdicts.Describe(ofPaper.Verdicts)}.",
            BestModels(),
            NoFit(),
        ];
        return sentences.OfType<string>();

        static bool IsThePapers(Compared other) => other.Subject.Model?.Type.IsThePapers == true;
    }

    public string? NoFit()
    {
        if (study.Comparison.NoFitReason is not { } reason)
            return null;
        var corpus = study.Real.Figures;
        string? advice =
            corpus.Documents < Calibrator.FewestDocuments ? IntervalsNote.AdviceToCut(corpus.Tokens) : null;
        return $"No model was fitted because {reason}. {advice}".TrimEnd();
    }

    public string KeyTerms(Compared other)
    {
        var found = other.Distances.AllKeyTerms;
        int tested = other.Distances.TermsTested;
        string both = $"{other.Against.InSentence} and {other.Name}";
        if (tested == 0)
            return $"There are too few {study.UnitsInSentence} to test whether any term tells {both} apart.";
        if (found.Count == 0)
            return $"No term tells {both} apart, of the {Show.Count(tested)} tested.";

        string?[] sides =
        [
            Examples(other.Against.InSentence, found.Where(term => term.LogRatio < 0)),
            Examples(other.Name, found.Where(term => term.LogRatio > 0)),
        ];
        string tell = found.Count == 1 ? "tells" : "tell";
        return $"Of {Show.Count(tested, "term")} tested, {Show.Count(found.Count)} {tell} {both} apart. "
            + string.Join(' ', sides.OfType<string>());

        static string? Examples(string corpus, IEnumerable<KeyTerm> terms) =>
            terms.Any()
                ? $"More frequent in {corpus}: {string.Join(", ", terms.Take(KeyTermsNamed).Select(term => term.Word))}."
                : null;
    }

    private static bool IsReal(Compared other) => !other.Subject.IsGenerated;

    private IEnumerable<string> AtEqualSize() => GroupStudy.OfCorpora(study)?.Findings() ?? [];

    private static string Likeness(Compared other) =>
        $"Set against {other.Against.InSentence}, {other.Name} {Verdicts.Describe(other.Verdicts)}.";

    private string? Growth()
    {
        var estimator = study.ShufflesGrowth ? Estimator.ShuffledGrowth : Estimator.GrowthAsRead;
        if (estimator.Value(study.Real.Figures) is not { } exponent)
            return null;
        string order = study.ShufflesGrowth ? "With the documents in random order" : "In the order of the input";
        double gain = Math.Round(100 * (Math.Pow(2, Math.Max(0, exponent)) - 1));
        return $"{order}, each doubling of the text adds about {Show.Number(gain)}% to the vocabulary.";
    }

    private string? Bursts()
    {
        if (study.Real.Figures.RepeatRate is not { } rate)
            return null;
        string found = $"A rare term comes again in {Percent(rate)} of the documents that use it.";
        var chance = study.Others.FirstOrDefault(other => other.Model?.Type.IsNullModel == true);
        return chance?.Figures.RepeatRate is { } byChance
            ? $"{found} With independent words, that would be {Percent(byChance)}."
            : found;

        // A smaller share rests on a handful of repeats.
        static string Percent(double share) => share < 0.001 ? "under 0.1%" : $"{Show.Number(100 * share, digits: 2)}%";
    }

    /// <summary>The count is that of the table, so it claims nothing about the order within a verdict.</summary>
    private string? BestModels()
    {
        if (study.Compared.Count == 0)
            return null;
        if (study.Compared is [var only])
            return Likeness(only);

        int most = study.Compared.Max(WithinLimits);
        if (most == 0)
            return "No model is a match or close in anything.";
        var best = study.Compared.Where(model => WithinLimits(model) == most).ToList();
        int judged = best.Max(model => model.Verdicts.Count(verdict => verdict.Grade != Grade.NotJudged));
        string verb = best.Count == 1 ? "is" : "are each";
        string rest = best.Count < study.Compared.Count ? " No other model does as well." : "";
        return $"Of the models, {Show.List([.. best.Select(model => model.Name)])} {verb} a match or close in "
            + $"{most} of the {judged} things compared.{rest}";

        static int WithinLimits(Compared model) =>
            model.Verdicts.Count(verdict => verdict.Grade is Grade.Match or Grade.Close);
    }
}
