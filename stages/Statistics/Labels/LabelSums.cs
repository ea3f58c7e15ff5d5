using System.Runtime.InteropServices;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>
/// Sums over one label's documents. The sum of their unit vectors gives mean cosines without any pairs.
/// </summary>
internal sealed class LabelSums(LabelSize size)
{
    private readonly Dictionary<int, (long Frequency, int Holders, FewUnits Units, double UnitSum)> terms = [];
    private readonly LengthProfile lengths = new();
    private long rows;

    public bool IsComplete => lengths.Documents == size.Documents;

    public void Add(CountedDocument document, int unit, double inverseNorm)
    {
        var ids = document.Terms.Span;
        var counts = document.Counts.Span;
        for (int i = 0; i < ids.Length; i++)
        {
            ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, ids[i], out _);
            sums.Frequency += counts[i];
            sums.Holders++;
            sums.Units.Add(unit);
            sums.UnitSum += counts[i] * inverseNorm;
        }

        lengths.Add(document.Length, ids.Length);
        rows += ids.Length;
    }

    /// <summary><paramref name="corpusSum"/> is the sum of the unit vectors of all documents.</summary>
    public LabelStatistics Finish(double[] corpusSum, long corpusDocuments)
    {
        double documents = size.Documents;
        double others = corpusDocuments - documents;
        double cosinesWithin = terms.Values.Sum(sums => sums.UnitSum * sums.UnitSum) - documents;
        double cosinesAcross = terms.Sum(term => term.Value.UnitSum * (corpusSum[term.Key] - term.Value.UnitSum));
        var law = lengths.Law;
        return new LabelStatistics
        {
            Label = size.Label,
            Documents = size.Documents,
            EmptyDocuments = size.EmptyDocuments,
            VocabularySize = terms.Count,
            Tokens = size.Tokens,
            MeanDistinctTerms = rows / documents,
            MeanLength = lengths.Mean,
            LengthVariance = lengths.Variance,
            Mu = law.Mu,
            Sigma2 = law.Sigma2,
            MeanSimilarity = MeanOver(cosinesWithin, pairs: documents * (documents - 1)),
            MeanSimilarityToOthers = MeanOver(cosinesAcross, pairs: documents * others),
        };
    }

    /// <param name="vocabulary">The whole corpus's.</param>
    /// <param name="tests">How many tests are made in all labels together.</param>
    public IEnumerable<KeyTerm> KeyTerms(MeasuredVocabulary vocabulary, double tests)
    {
        var keyness = new Keyness(size.Tokens, vocabulary.Tokens - size.Tokens, vocabulary.Scatter.OfLengths);
        var candidates =
            from term in terms
            let whole = vocabulary[term.Key]
            let here = new Usage(term.Value.Frequency, term.Value.Holders, whole.Word)
            {
                Units = term.Value.Units.Count,
            }
            let there = new Usage(whole.Frequency - here.Frequency, whole.DocumentFrequency - here.Holders)
            select new Candidate(whole.Term, here, there, vocabulary.Scatter[term.Key]);
        return keyness.Survivors(candidates.Where(keyness.IsMoreFrequentHere), tests);
    }

    private static double? MeanOver(double sum, double pairs) => pairs == 0 ? null : Math.Clamp(sum / pairs, 0, 1);
}
