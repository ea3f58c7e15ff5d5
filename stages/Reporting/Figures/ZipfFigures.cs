using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>Zipf's law by rank, and as the distribution of frequencies with one power law or two.</summary>
internal sealed class ZipfFigures(Study study)
{
    private const string Distribution = "The share of terms that have each frequency.";

    private readonly Series series = new(study);

    public Figure[] All() => [ByRank(), OnePowerLaw(), TwoPowerLaws()];

    public Figure Leading() => study.LeadsWithRegimes ? TwoPowerLaws() : OnePowerLaw();

    public static Figure OfRanks(IReadOnlyList<Curve> curves) =>
        new(
            "zipf_rank",
            "Zipf's law: rank and frequency",
            "Each term's share of all tokens, from the most frequent term down.",
            new("rank", "rank r"),
            new("share_of_tokens", "share of tokens"),
            curves
        );

    public static Figure OfFrequencies(string name, string title, IReadOnlyList<Curve> curves) =>
        new(
            name,
            title,
            Distribution,
            new("frequency", "frequency in the corpus"),
            new("probability", "share of terms"),
            curves
        );

    public static Point[] AsShares(FrequencySpectrum spectrum, Point[] points) =>
        Array.ConvertAll(points, point => point with { Y = point.Y / spectrum.Tokens });

    private Figure ByRank()
    {
        var measured = series.Measured(corpus => AsShares(corpus.Spectrum, corpus.Spectrum.RankCurve()));
        var fitted = series.Fitted(corpus =>
            corpus.Spectrum.RankTail() is { } line ? AsShares(corpus.Spectrum, line.Drawn) : null
        );
        return OfRanks([.. measured, .. fitted]) with { Quote = series.Quote(Estimator.RankTail) };
    }

    public Figure OnePowerLaw()
    {
        var lines = series.Fitted(PowerLawLine).ToList();
        if (study.Real.Figures.ZipfAlpha is { } alpha)
            lines[0] = lines[0] with { Name = $"α = {Show.Number(alpha)}", IsInCsv = true };
        return Frequencies("zipf_frequency", "Zipf's law: one power law", lines) with
        {
            Quote = series.Quote(figures =>
                Estimator.ZipfAlpha.Of(figures) is { } estimate
                    ? $"α = {estimate} from a frequency of {Show.Count(figures.ZipfXMin)}"
                    : null
            ),
        };
    }

    private Figure TwoPowerLaws() =>
        Frequencies("zipf_regimes", "Zipf's law: two power laws", series.Fitted(BentLine)) with
        {
            IsMeaningful = study.LeadsWithRegimes,
            Quote = series.Quote(figures =>
                figures.ZipfRegimes is { } regimes
                    ? $"α = {Estimator.RareAlpha.Of(figures)} below a frequency of {Show.Count(regimes.Bend)}, "
                        + $"then {Estimator.CommonAlpha.Of(figures)}"
                    : null
            ),
        };

    private Figure Frequencies(string name, string title, IEnumerable<Curve> lines)
    {
        var measured = series.Measured(corpus => LogBins.Density(corpus.Spectrum.Classes, corpus.Spectrum.Terms));
        return OfFrequencies(name, title, [.. measured, .. lines]);
    }

    private static Point[]? PowerLawLine(Measurement corpus)
    {
        if (corpus.Statistics is not { ZipfAlpha: { } alpha, ZipfXMin: { } xMin, ZipfTailTerms: { } tail })
            return null;
        var logChance = new PowerLaw(alpha, xMin, tail).LogChance();
        return Through([xMin, corpus.Spectrum.Classes[0].Frequency], logChance, (double)tail / corpus.Spectrum.Terms);
    }

    private static Point[]? BentLine(Measurement corpus)
    {
        if (corpus.Statistics.ZipfRegimes is not { } regimes)
            return null;
        var logChance = new BentPowerLaw(regimes.RareAlpha, regimes.CommonAlpha, regimes.Bend).LogChance();
        var classes = corpus.Spectrum.Classes;
        return Through([classes[^1].Frequency, regimes.Bend, classes[0].Frequency], logChance, shareOfTerms: 1);
    }

    private static Point[] Through(long[] frequencies, Func<long, double> logChance, double shareOfTerms) =>
        Array.ConvertAll(frequencies, frequency => new Point(frequency, shareOfTerms * Math.Exp(logChance(frequency))));
}
