using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>What the samples of all groups have in common.</summary>
internal sealed record SampleRules(long Tokens, double RareShare, long? XMin);

/// <summary>One random sample of a pool, summed up.</summary>
internal sealed class SizedSample
{
    private readonly Resample sums;
    private readonly double? meanSimilarity;

    public SizedSample(UnitPool pool, SplitMix random)
    {
        (var documents, Units) = pool.Draw(random);
        var tallies = new TermTally[pool.TermCount];
        var lengths = new LengthProfile();
        var similarity = new MeanSimilarity(pool.TermCount, documents.Count);
        foreach (var (terms, counts, length) in documents)
        {
            lengths.Add(length, terms.Length);
            similarity.Add(new CountedDocument(default, terms, counts));
            for (int i = 0; i < terms.Length; i++)
            {
                var (frequency, holders, repeaters) = tallies[terms[i]];
                tallies[terms[i]] = new(frequency + counts[i], holders + 1, repeaters + (counts[i] > 1 ? 1 : 0));
            }
        }

        meanSimilarity = similarity.Value;
        sums = new([lengths], visit =>
        {
            foreach (var tally in tallies.Where(tally => tally.Frequency > 0))
                visit(tally);
        });
    }

    /// <summary>The units of chance that it takes anything from.</summary>
    public int Units { get; }

    public FrequencySpectrum Spectrum => sums.Spectrum;

    /// <summary>The value of each <see cref="SizedFigure"/>.</summary>
    public double?[] Figures(SampleRules rules)
    {
        var spectrum = sums.Spectrum;
        var bent = BentPowerLaw.Fit(spectrum);
        return Array.ConvertAll(Enum.GetValues<SizedFigure>(), figure => figure switch
            {
                SizedFigure.RareAlpha => bent?.RareAlpha,
                SizedFigure.CommonAlpha => bent?.CommonAlpha,
                SizedFigure.ZipfAlpha => rules.XMin is { } xMin ? PowerLaw.Fit(spectrum, xMin)?.Alpha : null,
                SizedFigure.ZipfGamma => spectrum.RankTailExponent(),
                SizedFigure.ShuffledGrowthBeta => GrowthInRandomOrder
                    .Of(sums.HolderSpectrum, sums.Lengths.Documents, spectrum.Tokens)
                    .Exponent,
                SizedFigure.HeapsBeta => sums.Lengths.HeapsExponent(),
                SizedFigure.RepeatRate => sums.RepeatRate(rules.RareShare),
                _ => meanSimilarity,
            });
    }
}
