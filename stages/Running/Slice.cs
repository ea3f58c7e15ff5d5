namespace CorpusPipeline.Running;

/// <summary>Consecutive places in an array, without the one at <paramref name="End"/>.</summary>
internal sealed record Slice(int First, int End)
{
    public int Count => End - First;

    public Span<T> Of<T>(T[] items) => items.AsSpan(First, Count);
}
