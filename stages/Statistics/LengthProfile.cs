using System.Runtime.InteropServices;

namespace CorpusPipeline.Statistics;

/// <summary>Mean length and mean distinct terms of the documents in one log bin.</summary>
internal readonly record struct HeapsBin(int Bin, long Documents, double Length, double DistinctTerms);

/// <summary>Lengths and Heaps' law. It keeps whole-number sums for each length, so the documents' order cannot matter.</summary>
internal sealed class LengthProfile
{
    private const int FewestInFittedBin = 3;
    private readonly Dictionary<long, (long Documents, long DistinctTerms)> byLength = [];
    private Int128 sum, sumOfSquares;

    public long Documents { get; private set; }

    public double Mean => (double)sum / Documents;

    public double Variance => (double)(Documents * sumOfSquares - sum * sum) / Documents / Documents;

    /// <summary>How many documents have each length, shortest first.</summary>
    public IEnumerable<(long Length, long Documents)> Counts => byLength.Keys.Order().Select(length => (length, byLength[length].Documents));

    public void Add(long length, int distinctTerms)
    {
        ref var entry = ref CollectionsMarshal.GetValueRefOrAddDefault(byLength, length, out _);
        entry = (entry.Documents + 1, entry.DistinctTerms + distinctTerms);
        Documents++;
        sum += length;
        sumOfSquares += (Int128)length * length;
    }

    public Lognormal MostLikelyLognormal()
    {
        double mu = Counts.Sum(count => count.Documents * Math.Log(count.Length)) / Documents;
        return new(mu, Counts.Sum(count => count.Documents * Math.Pow(Math.Log(count.Length) - mu, 2)) / Documents);
    }

    /// <summary>The Kolmogorov–Smirnov distance.</summary>
    public double DistanceFrom(Lognormal law)
    {
        double distance = 0, seen = 0;
        foreach (var (length, documents) in Counts)
        {
            distance = Math.Max(distance, Math.Abs(seen / Documents - law.AtMost(length - 1)));
            distance = Math.Max(distance, Math.Abs((seen += documents) / Documents - law.AtMost(length)));
        }

        return distance;
    }

    public HeapsBin[] Heaps() =>
    [
        .. byLength.Keys.Order().GroupBy(LogBins.Of).Select(bin =>
        {
            long documents = bin.Sum(length => byLength[length].Documents);
            return new HeapsBin(
                bin.Key, documents, (double)bin.Sum(length => length * byLength[length].Documents) / documents, (double)bin.Sum(length => byLength[length].DistinctTerms) / documents);
        }),
    ];

    /// <summary>β. The law is about long documents, so the fit starts at the bin of the median length.</summary>
    public double? HeapsExponent()
    {
        long seen = 0;
        var upperHalf = Heaps().SkipWhile(bin => 2 * (seen += bin.Documents) < Documents);
        return LogBins.Slope([.. upperHalf.Where(bin => bin.Documents >= FewestInFittedBin).Select(bin => new Point(bin.Length, bin.DistinctTerms))]);
    }
}
