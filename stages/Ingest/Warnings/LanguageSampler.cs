using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Steps;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Judges the documents that may end up in the <see cref="LanguageSample"/>. One for each worker. It passes over any that
/// a whole sample of its own earlier ones would push out, so its work grows only with the logarithm of their number.
/// </summary>
/// <param name="everyTallyCounts">If a document's tally may be thrown away, that document pushes no other out.</param>
internal sealed class LanguageSampler(bool everyTallyCounts)
{
    private const int ShortestText = 40;
    private const int ExcerptLength = 256;

    private readonly LanguageDetector detector = new();
    private readonly LanguageSample ownSample = new();

    public void Offer(string source, ReadOnlySpan<char> text, LanguageSample sample)
    {
        if (text.Length < ShortestText)
            return;

        // A page's menus are at its ends.
        int length = Math.Min(text.Length, ExcerptLength);
        var excerpt = text.Slice((text.Length - length) / 2, length);
        long hash = HashOf(excerpt, seed: HashOf(source, seed: 0));
        if (!ownSample.WouldTake(hash))
            return;

        var verdict = detector.Detect(excerpt);
        string? possible = verdict.Possible is null ? null : string.Join(' ', verdict.Possible);
        var document = new SampledDocument(hash, verdict.Likeliest, possible);
        sample.Add(document);
        if (everyTallyCounts)
            ownSample.Add(document);
    }

    private static long HashOf(ReadOnlySpan<char> text, long seed) =>
        (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text), seed);
}
