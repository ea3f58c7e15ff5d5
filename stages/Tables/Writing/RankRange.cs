namespace CorpusPipeline.Tables;

/// <summary>Consecutive places in a vocabulary, without the one at <paramref name="End"/>.</summary>
internal sealed record RankRange(int First, int End)
{
    public int Count => End - First;

    public Span<T> Of<T>(T[] byRank) => byRank.AsSpan(First, Count);
}
