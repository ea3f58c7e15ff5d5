using CorpusPipeline.Comparison;
using CorpusPipeline.Models;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>
/// What the report says of the other corpora. Each verdict rests on the mean and the spread over seeds.
/// </summary>
internal sealed class Verdicts(Study study)
{
    private const double RoughJs = 0.15,
        NotableRatio = 1.15;
    private const int UsualChunk = 1000;
    private const string Scale = " (0 is the same distribution, 1 nothing in common)";

    private readonly CorpusComparison comparison = study.Comparison;

    public IEnumerable<string> All()
    {
        if (comparison.NoFitReason is { } reason)
            yield return OfNoFit(study, reason);
        if (Closest() is { } closest)
            yield return closest;
        foreach (var (other, subject) in comparison.Models.Zip(study.Others))
        {
            string?[] sentences = subject.IsGenerated
                ? [Introduction(other), Match(other), Departures(other), Fitted(other)]
                : [Likeness(other), Departures(other)];
            yield return string.Join(' ', sentences.OfType<string>());
        }
    }

    private string First => study.Real.NameAsFirst;

    public static string OfNoFit(Study study, string reason)
    {
        bool couldBeCut = study.Real.Figures.Tokens >= Calibrator.FewestDocuments * UsualChunk;
        string advice =
            couldBeCut && study.Real.Figures.Documents < Calibrator.FewestDocuments
                ? $" --chunk {UsualChunk} cuts long texts into enough pieces."
                : "";
        return $"No model was fitted because {reason}.{advice}";
    }

    public static string Describe(Spread? spread) =>
        spread?.Deviation is { } deviation
            ? $"{Show.Number(spread.Mean)} ± {Show.Number(deviation, digits: 2)}"
            : Show.Number(spread?.Mean);

    private string? Closest()
    {
        var ranked = comparison
            .Models.Select(other => (other.Name, Spread: Regularity.Similarity.Of(other)!))
            .Where(entry => entry.Spread is not null)
            .OrderBy(entry => entry.Spread.Mean)
            .ToList();
        if (ranked.Count < 2)
            return null;

        double? halves = comparison.Halves?.SimilarityJs;
        var best = ranked[0];
        var tied = ranked.Where(entry => !best.Spread.IsClearlyBelow(entry.Spread, yardstick: halves ?? 1)).ToList();
        string yardstick = halves is null ? "" : $" Two random halves of {First} differ by {Show.Number(halves)}.";
        if (tied.Count == 1)
            return $"In similarity, {best.Name} comes closest, "
                + $"at a divergence of {Describe(best.Spread)}{Scale}.{yardstick}";

        string[] contenders = [.. tied.Select(entry => $"{entry.Name} ({Describe(entry.Spread)})")];
        return $"In similarity it is a tie between {Show.List(contenders)}: "
            + $"chance could explain the gap in these divergences{Scale}.{yardstick}";
    }

    private static string? Introduction(Distances other) =>
        Array.Find(ModelTypes.All, type => type.Name == other.Name) is { } type ? $"{type.Name} {type.Summary}." : null;

    /// <summary>For two real corpora, of which neither tries to match the other.</summary>
    private string Likeness(Distances other)
    {
        string?[] clauses = [Clause(Grade.Matches, "are alike in"), Clause(Grade.Misses, "differ in")];
        string found = string.Join("; they ", clauses.OfType<string>().DefaultIfEmpty("are too small to tell apart"));
        string doubt = Clause(Grade.WithinChance, " The gap could be chance in") is { } clause ? clause + "." : "";
        return $"{First} and {other.Name} {found}.{doubt}";

        string? Clause(Grade wanted, string verb)
        {
            var graded = Regularity.All.Where(each => each.GradeOf(other, comparison) == wanted);
            return graded.Any() ? $"{verb} {Show.List([.. graded.Select(each => each.InSentence)])}" : null;
        }
    }

    private string Match(Distances other)
    {
        var grade = Regularity.Similarity.GradeOf(other, comparison);
        var similarity = Regularity.Similarity.Of(other);
        string verdict = grade switch
        {
            Grade.Matches => "closely matches",
            Grade.WithinChance => "is within chance of",
            _ => similarity?.Mean <= RoughJs ? "roughly matches" : "does not match",
        };
        string opening =
            grade == Grade.NotComparable
                ? $"{other.Name} cannot be compared in similarity, which takes two documents on each side"
                : $"{other.Name} {verdict} the similarity of documents (divergence {Describe(similarity)})";

        string conjunction = grade == Grade.Matches ? "but" : "and";
        return opening
            + Rest(Grade.Misses, list => $", {conjunction} misses {list}")
            + "."
            + Rest(Grade.Matches, list => $" It matches {list}.")
            + Rest(Grade.WithinChance, list => $" In {list}, the gap could be chance.");

        string Rest(Grade wanted, Func<string, string> say)
        {
            var graded = Regularity.All.Where(each =>
                each != Regularity.Similarity && each.GradeOf(other, comparison) == wanted
            );
            return graded.Any() ? say(Show.List([.. graded.Select(each => each.InSentence)])) : "";
        }
    }

    private string? Departures(Distances other)
    {
        var real = study.Real.Measurement;
        bool isEven = SizedPair.AreEven(real.Statistics.Tokens, other.Statistics.Tokens);
        double? realRepeatRate = isEven ? real.Statistics.RepeatRate : other.EqualSize?.Corpus.RepeatRate;
        string?[] departures =
        [
            Departure(
                "distinct terms per document",
                real.Statistics.MeanDistinctTerms,
                seed => seed.MeanDistinctTerms,
                value => Show.Number(value)
            ),
            Departure(
                $"the repeat rate of rare terms{(isEven ? "" : " at equal size")}",
                realRepeatRate,
                seed => seed.RepeatRate,
                Show.Percent
            ),
            Departure("the top term's share of tokens", real.TopTermShare, seed => seed.TopTermShare, Show.Percent),
        ];
        string listed = Show.List([.. departures.OfType<string>()]);
        return listed.Length == 0
            ? null
            : $"{(study.IsOfModels ? "It" : other.Name)} differs from {First} in {listed}.";

        string? Departure(string what, double? wanted, Func<Gaps, double?> figure, Func<double, string> show)
        {
            if (wanted is not { } inCorpus || Spread.Of(other.Seeds.Select(figure)) is not { } found)
                return null;
            bool isLarge = Math.Max(found.Mean, inCorpus) > NotableRatio * Math.Min(found.Mean, inCorpus);
            bool isBeyondChance = Math.Abs(found.Mean - inCorpus) > 2 * (found.Deviation ?? 0);
            return isLarge && isBeyondChance ? $"{what} ({show(found.Mean)} against {show(inCorpus)})" : null;
        }
    }

    private string? Fitted(Distances other) =>
        study.Fits.FirstOrDefault(fit => fit.Type.Name == other.Name) is { } model
            ? model.Type.DescribeFit(model)
            : null;
}
