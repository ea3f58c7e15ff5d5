using System.Runtime.InteropServices;

namespace CorpusPipeline.Statistics;

/// <summary>Some of a corpus's documents, summed up as if they were a corpus of their own.</summary>
internal sealed class Resample
{
    // Nearly all terms are rarer than this, and are counted in an array.
    private const int Frequent = 1024;

    private readonly Sums[] rare = new Sums[Frequent];
    private readonly Dictionary<long, Sums> frequent = [];

    /// <param name="lengths">Those of its documents, in any parts.</param>
    /// <param name="visitTerms">Hands over each term that occurs in them.</param>
    public Resample(IEnumerable<LengthProfile> lengths, Action<Action<TermTally>> visitTerms)
    {
        foreach (var part in lengths)
            Lengths.Add(part);
        visitTerms(Add);

        long[] values = [.. Enumerable.Range(1, Frequent - 1), .. frequent.Keys.Order()];
        Array.Reverse(values);
        Spectrum = SpectrumOf(values, sums => sums.Terms);
        HolderSpectrum = SpectrumOf(values, sums => sums.TermsWithSoManyHolders);
    }

    public LengthProfile Lengths { get; } = new();

    public FrequencySpectrum Spectrum { get; }

    /// <summary>How many terms have each document frequency.</summary>
    public FrequencySpectrum HolderSpectrum { get; }

    /// <summary>Of the rarest terms that make this share of tokens. Terms of the last frequency count in part.</summary>
    public double RepeatRate(double rareShare)
    {
        double tokensLeft = rareShare * Spectrum.Tokens;
        double holders = 0;
        double repeaters = 0;
        foreach (var (frequency, terms) in Spectrum.Classes.Reverse())
        {
            double taken = Math.Clamp(tokensLeft / (frequency * terms), 0, 1);
            holders += taken * At(frequency).Holders;
            repeaters += taken * At(frequency).Repeaters;
            tokensLeft -= frequency * terms;
        }

        return repeaters / holders;
    }

    private void Add(TermTally term)
    {
        ref var sums = ref At(term.Frequency);
        sums.Terms++;
        sums.Holders += term.Holders;
        sums.Repeaters += term.Repeaters;
        At(term.Holders).TermsWithSoManyHolders++;
    }

    private ref Sums At(long value) =>
        ref value < Frequent ? ref rare[value] : ref CollectionsMarshal.GetValueRefOrAddDefault(frequent, value, out _);

    private FrequencySpectrum SpectrumOf(long[] falling, Func<Sums, long> terms) =>
        new([.. falling.Select(value => (value, Terms: terms(At(value)))).Where(entry => entry.Terms > 0)]);

    /// <summary>The first three are sums over the terms of one frequency.</summary>
    private struct Sums
    {
        public long Terms;
        public long Holders;
        public long Repeaters;
        public long TermsWithSoManyHolders;
    }
}
