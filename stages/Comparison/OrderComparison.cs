using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Comparison;

/// <summary>The word order of two corpora, measured on about as many tokens of each.</summary>
internal sealed record OrderComparison(WordOrderStatistics Corpus, WordOrderStatistics Other)
{
    /// <summary>Null unless both have been measured. The larger is sampled anew if their sizes differ.</summary>
    public static OrderComparison? Of(
        (CorpusTables Tables, WordOrderStatistics? Order) first,
        (CorpusTables Tables, WordOrderStatistics? Order) second,
        Job job
    )
    {
        if (first.Order is null || second.Order is null)
            return null;
        long tokens = Math.Min(TextSample.MostTokens, Math.Min(first.Tables.Tokens, second.Tables.Tokens));
        return new(AtThatSize(first.Tables, first.Order), AtThatSize(second.Tables, second.Order));

        WordOrderStatistics AtThatSize(CorpusTables tables, WordOrderStatistics measured)
        {
            const double LargestRatio = 1.05;
            bool isEven = Math.Min(TextSample.MostTokens, tables.Tokens) <= LargestRatio * tokens;
            return isEven ? measured : TextSample.Measure(tables, tokens, job)!;
        }
    }
}
