using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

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

    public double ShareSeenOnce => sums.Spectrum.ShareSeenOnce;

    /// <summary>The value of each <see cref="SizedFigure"/>.</summary>
    public double?[] Figures(long? xMin, double rareShare)
    {
        var spectrum = sums.Spectrum;
        var bent = BentPowerLaw.Fit(spectrum);
        return Array.ConvertAll(Enum.GetValues<SizedFigure>(), figure =>
            figure switch
            {
                SizedFigure.RareAlpha => bent?.RareAlpha,
                SizedFigure.CommonAlpha => bent?.CommonAlpha,
                SizedFigure.ZipfAlpha => (xMin is { } given ? PowerLaw.Fit(spectrum, given) : PowerLaw.Fit(spectrum))?.Alpha,
                SizedFigure.ZipfGamma => spectrum.RankTailExponent(),
                SizedFigure.ShuffledGrowthBeta => GrowthInRandomOrder
                    .Of(sums.HolderSpectrum, sums.Lengths.Documents, spectrum.Tokens)
                    .Exponent,
                SizedFigure.HeapsBeta => sums.Lengths.HeapsExponent(),
                SizedFigure.RepeatRate => sums.RepeatRate(rareShare),
                _ => meanSimilarity,
            }
        );
    }
}
