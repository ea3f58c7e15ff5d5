using CorpusPipeline.Statistics;

namespace CorpusPipeline.Tests;

/// <summary>Zipf's two regimes and the rival laws, on frequencies drawn from known laws.</summary>
public class ZipfTests : Scratch
{
    internal static long[] Bent(int terms) => Make.Draws(terms, 1_000_000, x => Math.Pow(x / 50, x < 50 ? -1.5 : -3));

    internal static long[] Straight(int terms) => Make.Draws(terms, 1_000_000, x => Math.Pow(x, -2.1));

    internal static long[] Geometric(int terms) => Make.Draws(terms, 1000, x => Math.Pow(0.9, x));

    internal static long[] Lognormal(int terms) =>
        Make.Draws(terms, 100_000, x => Math.Exp(-Math.Pow(Math.Log(x) - 1, 2) / 4) / x);

    [Fact]
    public void Two_regimes_are_found_where_they_are()
    {
        var regimes = Fit(Bent(50_000)).ZipfRegimes;
        Assert.Equal(1.5, regimes.RareAlpha, 0.02);
        Assert.Equal(3, regimes.CommonAlpha, 0.15);
        Assert.InRange(regimes.Bend, 44, 57);
        Assert.All([regimes.AgainstOnePowerLaw, regimes.AgainstLognormal, regimes.AgainstExponential], test =>
            Assert.Equal(LawVerdict.Better, test.Verdict)
        );
        Assert.True(regimes.FitBest);
    }

    [Fact]
    public void The_two_exponents_maximise_the_literal_likelihood()
    {
        long[] frequencies = Bent(3000);
        var law = BentPowerLaw.Fit(FrequencySpectrum.Of(frequencies));
        double best = LogLikelihood(law.RareAlpha, law.CommonAlpha);
        Assert.Equal(best, frequencies.Sum(law.LogChance()), 1e-3);
        Assert.All([-0.003, 0.003], step =>
        {
            Assert.True(LogLikelihood(law.RareAlpha + step, law.CommonAlpha) < best);
            Assert.True(LogLikelihood(law.RareAlpha, law.CommonAlpha + step) < best);
        });

        double LogLikelihood(double rare, double common)
        {
            double Weight(double x) => Math.Pow(x / law.Bend, x < law.Bend ? -rare : -common);
            double total = Enumerable.Range(1, 300_000).Sum(x => Weight(x));
            return frequencies.Sum(x => Math.Log(Weight(x) / total));
        }
    }

    [Fact]
    public void One_power_law_is_not_taken_for_two_and_beats_an_exponential()
    {
        var figures = Fit(Straight(50_000));
        Assert.Equal(2.1, figures.ZipfAlpha.Value, 0.02);
        Assert.Equal(LawVerdict.Undecided, figures.ZipfRegimes.AgainstOnePowerLaw.Verdict);
        Assert.Equal(LawVerdict.Better, figures.ZipfAgainstExponential.Verdict);
        Assert.Equal(LawVerdict.Undecided, figures.ZipfAgainstLognormal.Verdict);
    }

    [Fact]
    public void Geometric_counts_follow_neither_one_power_law_nor_two()
    {
        var figures = Fit(Geometric(20_000));
        Assert.NotEqual(LawVerdict.Better, figures.ZipfAgainstExponential.Verdict);
        Assert.Equal(LawVerdict.Worse, figures.ZipfRegimes.AgainstExponential.Verdict);
        Assert.False(figures.ZipfRegimes.FitBest);
    }

    [Fact]
    public void Lognormal_counts_lose_to_the_lognormal()
    {
        var figures = Fit(Lognormal(20_000), xMin: 1);
        Assert.Equal(LawVerdict.Worse, figures.ZipfAgainstLognormal.Verdict);
        Assert.Equal(LawVerdict.Worse, figures.ZipfRegimes.AgainstLognormal.Verdict);
    }

    /// <summary>Clauset, Shalizi and Newman give a tail of 2,958 terms, and these two outcomes.</summary>
    [SkippableFact]
    public void Moby_Dick_has_the_published_tail_and_contests()
    {
        var figures = Fit([.. File.ReadLines(Needs.Corpus("moby-dick-word-counts.txt")).Select(long.Parse)]);
        Assert.Equal(2958, figures.ZipfTailTerms);
        Assert.Equal(LawVerdict.Better, figures.ZipfAgainstExponential.Verdict);
        Assert.Equal(LawVerdict.Undecided, figures.ZipfAgainstLognormal.Verdict);
    }

    [Fact]
    public void A_given_x_min_picks_the_regime()
    {
        long[] frequencies = Bent(8000);
        string tables = Ingest(Make.TextsWith(frequencies, documents: 60)).Folder;
        var figures = Tool("stats", tables, "--x-min", "55", "--json").Json();
        Assert.Equal(55, (int)figures["zipf_x_min"]);
        Assert.Equal(frequencies.Count(frequency => frequency >= 55), (int)figures["zipf_tail_terms"]);

        // Clauset, Shalizi and Newman's closed approximation.
        double meanLog = frequencies
            .Where(frequency => frequency >= 55)
            .Average(frequency => Math.Log(frequency / 54.5));
        Assert.Equal(1 + 1 / meanLog, (double)figures["zipf_alpha"], 0.001);

        var beyond = Tool("stats", tables, "--x-min", "100000", "--json");
        Assert.Null(beyond.Json()["zipf_alpha"]);
        Assert.Contains("no α, because the terms from --x-min 100000 on are too few", beyond.Errors);
        Tool("stats", tables, "--x-min", "0").Failed(2, "--x-min must be at least 1");
    }

    private static CorpusStatistics Fit(long[] frequencies, long? xMin = null)
    {
        var spectrum = FrequencySpectrum.Of(frequencies);
        var fits = new ZipfFits(spectrum, xMin ?? PowerLaw.Fit(spectrum).XMin);
        return fits.AddTo(new() { ZipfAlpha = fits.Tail.Alpha, ZipfTailTerms = fits.Tail.TailTerms }, resampled: []);
    }
}
