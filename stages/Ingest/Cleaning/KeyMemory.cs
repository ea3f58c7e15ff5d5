using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>Stops a step that holds a key for each document or line, with advice, before the memory runs out.</summary>
/// <param name="option">The option that asks for the step.</param>
/// <param name="unit">What has a key, in the plural.</param>
/// <param name="bytesEach">The most that one takes, which is while the tables that hold them grow.</param>
internal sealed class KeyMemory(string option, string unit, int bytesEach)
{
    // Tables double as they grow, and are indexed in 32 bits.
    private const long MostKeys = 1 << 30;

    private readonly long limit = Math.Min(MostKeys, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2 / bytesEach);

    public void Require(long keys)
    {
        if (keys <= limit)
            return;
        string cause =
            limit == MostKeys ? "can be numbered" : $"fit in half the memory, at up to {bytesEach} bytes each";
        throw new CorpusException(
            $"{option} needs the keys of more than {Show.Count(limit)} {unit}, which is the most that {cause}.\n"
                + "Use a machine with more memory, or clean the corpus in several portions."
        );
    }
}
