using System.Numerics;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CsCheck;

namespace CorpusPipeline.Tests;

public class SimilarityTests : Scratch
{
    [Fact]
    public void The_histogram_and_mean_equal_brute_force() =>
        Gen.Select(
                Property.OneOf(2, 3, 65, 200),
                Property.OneOf(1, 4, 30, 400),
                Property.OneOf(1, 3, 40_000, 3_000_000),
                Gen.Int
            )
            .Holds(60, input =>
            {
                var (count, vocabulary, largest, seed) = input;
                var random = new Random(seed);
                var documents = Enumerable
                    .Range(0, count)
                    .Select(_ =>
                        Enumerable
                            .Range(0, random.Next(1, 12))
                            .Select(_ => (int)(vocabulary * Math.Pow(random.NextDouble(), 3)))
                            .Distinct()
                            .ToDictionary(term => term, _ => random.Next(3) == 0 ? largest : random.Next(1, 3))
                    )
                    .ToList();
                var (expected, cosines) = (new long[50], new List<double>());
                foreach (
                    var (a, b) in documents.SelectMany(
                        (first, i) => documents.Skip(i + 1).Select(second => (first, second))
                    )
                )
                {
                    BigInteger dot = Dot(a, b),
                        norms = Dot(a, a) * Dot(b, b);
                    expected[Enumerable.Range(0, 50).Last(bin => 2500 * dot * dot >= bin * bin * norms)]++;
                    cosines.Add((double)dot / Math.Sqrt((double)norms));
                }

                var (vectors, mean) = (new VectorSet(), new MeanSimilarity(vocabulary, count));
                foreach (
                    var document in documents.Select(
                        (terms, id) => new CountedDocument(new(id), terms.Keys.ToArray(), terms.Values.ToArray())
                    )
                )
                {
                    vectors.Add(document);
                    mean.Add(document);
                }

                Assert.Equal(cosines.Average(), mean.Value.Value, 1e-12);
                Assert.All([true, false], useVectors =>
                {
                    var histogram = AllPairs.Compare(vectors, new Job(), useVectors);
                    Assert.Equal(expected, histogram.Pairs);
                    Assert.Equal(
                        cosines.Max(),
                        histogram.MostSimilar.Select(pair => pair.Similarity).FirstOrDefault(),
                        2e-4
                    );
                });
            });

    [Fact]
    public void Past_the_limit_the_histogram_is_sampled_and_the_mean_is_not()
    {
        var tables = Generate(CorpusModel.Preset("is") with { Documents = 3000 });
        var (exact, sampled) = (
            Corpus.MeasureAsync(tables).Await(),
            Corpus.MeasureAsync(tables, new() { SimilarityDocuments = 1000 }).Await()
        );
        Assert.Equal(
            (true, false, 1000),
            (exact.SimilarityExact, sampled.SimilarityExact, sampled.SimilarityDocuments)
        );
        Assert.Equal(exact.MeanSimilarity, sampled.MeanSimilarity);
        Assert.InRange(Divergence.JensenShannon(exact.SimilarityHistogram, sampled.SimilarityHistogram), 1e-9, 0.003);
    }

    private static BigInteger Dot(Dictionary<int, int> a, Dictionary<int, int> b) =>
        a.Sum(entry => (long)entry.Value * b.GetValueOrDefault(entry.Key));
}
