using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;

namespace CorpusPipeline.Statistics;

/// <summary>
/// Counts the documents that hold each phrase. Phrases are known by a 64-bit hash. A large text is gone through once for
/// each of several parts of the hashes, so that a worker's table stays small. One for each worker.
/// </summary>
internal sealed class PhraseCensus
{
    public static readonly int[] Lengths = [2, 3, 5];

    private const int PhrasesInPart = 1 << 20;
    private const int PhrasesPerStep = 256;
    private const int MostWorkers = 8;
    private const ulong Multiplier = 0x9E3779B97F4A7C15;

    private readonly Occurrence[] waiting = new Occurrence[PhrasesPerStep];
    private readonly Phrase[] table;

    // Hashes spread evenly over the parts, so even if all phrases differ there is room to spare.
    private PhraseCensus(long phrasesInPart) => table = new Phrase[phrasesInPart * 3 / 2 + 1024];

    public static PhraseStatistics[] Of(IReadOnlyList<int[]> texts, Job job)
    {
        long tokens = texts.Sum(text => (long)text.Length);
        int parts = (int)(tokens / PhrasesInPart + 1);
        var passes = Lengths.SelectMany(length =>
            Enumerable.Range(0, parts).Select(part => new Pass(length, part, parts))
        );
        var workers = job with { Threads = Math.Min(job.Threads, MostWorkers) };
        List<Sums> found = [.. OrderedStage.Map(passes, NewWorker, workers)];
        return [.. Lengths.Zip(found.Chunk(parts), (length, sums) => Summarise(texts, length, sums))];

        Func<Pass, Sums> NewWorker()
        {
            var census = new PhraseCensus(tokens / parts);
            return pass => census.Count(texts, pass);
        }
    }

    private static PhraseStatistics Summarise(IReadOnlyList<int[]> texts, int length, Sums[] parts)
    {
        int documents = texts.Count(text => text.Length >= length);
        long phrases = texts.Sum(text => Math.Max(0L, text.Length - length + 1));
        return new()
        {
            Length = length,
            Hits = documents == 0 ? null : Math.Exp(parts.Sum(part => part.LogHits) / documents),
            Distinct = documents == 0 ? null : (double)parts.Sum(part => part.Distinct) / phrases,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sums Count(IReadOnlyList<int[]> texts, Pass pass)
    {
        Array.Clear(table);
        var (length, part, parts) = pass;
        ulong weightOfOldest = 1;
        for (int i = 0; i < length; i++)
            weightOfOldest *= Multiplier;

        int count = 0;
        for (int document = 0; document < texts.Count; document++)
        {
            int[] text = texts[document];
            double weight = 1.0 / (text.Length - length + 1);
            ulong rolling = 0;
            for (int end = 0; end < text.Length; end++)
            {
                // The phrase as a polynomial in its terms: one enters, and one leaves.
                rolling = rolling * Multiplier + (uint)text[end] + 1;
                rolling -= end < length ? 0 : weightOfOldest * ((uint)text[end - length] + 1UL);
                if (end < length - 1)
                    continue;

                // Without a branch: a phrase of another part is overwritten.
                ulong hash = SplitMix.Mix(rolling);
                waiting[count] = new(hash, weight, document);
                count += (int)((ulong)(uint)hash * (uint)parts >> 32) == part ? 1 : 0;
                if (count < PhrasesPerStep)
                    continue;
                Add(waiting);
                count = 0;
            }
        }

        Add(waiting.AsSpan(0, count));
        return Total();
    }

    private int SlotOf(ulong hash) => (int)((hash >> 32) * (uint)table.Length >> 32);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ReadOnlySpan<Occurrence> occurrences)
    {
        foreach (var occurrence in occurrences)
            Prefetch.Of(in table[SlotOf(occurrence.Hash)]);
        foreach (var (hash, weight, document) in occurrences)
        {
            int slot = SlotOf(hash);
            while (table[slot].Holders != 0 && table[slot].Hash != hash)
                slot = slot + 1 == table.Length ? 0 : slot + 1;
            ref var phrase = ref table[slot];
            phrase.Holders += phrase.Holders == 0 || phrase.LastHolder != document ? 1 : 0;
            phrase.LastHolder = document;
            phrase.Hash = hash;
            phrase.Weight += weight;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sums Total()
    {
        long distinct = 0;
        double logHits = 0;
        foreach (var phrase in table)
        {
            distinct += phrase.Holders > 0 ? 1 : 0;
            if (phrase.Holders > 1)
                logHits += phrase.Weight * Math.Log(phrase.Holders);
        }

        return new(distinct, logHits);
    }

    private sealed record Pass(int Length, int Part, int Parts);

    private sealed record Sums(long Distinct, double LogHits);

    /// <summary>The weights of a document's phrases add up to 1.</summary>
    private readonly record struct Occurrence(ulong Hash, double Weight, int Document);

    private struct Phrase
    {
        public ulong Hash;
        public double Weight;
        public int Holders;
        public int LastHolder;
    }
}
