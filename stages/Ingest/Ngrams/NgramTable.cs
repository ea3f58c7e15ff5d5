using System.Runtime.CompilerServices;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>A run of words, or a single one: its <see cref="Terms.Token"/> and its term.</summary>
internal readonly record struct Ngram(int Token, int Term);

/// <summary>A run of words as the token of all but its last word, and the token of that.</summary>
internal readonly record struct NgramParts(int Start, int Last);

/// <summary>
/// Numbers runs of words, for all threads. A run is a term or a spelling just as a word is, and their numbers go on from
/// those of the words. A run is a spelling if any of its words is.
/// </summary>
internal sealed class NgramTable(Glossary words)
{
    private const int StripeBits = 8;

    // Drawn anew in each process, so that no input can be made to collide.
    private readonly ulong factor = (ulong)Random.Shared.NextInt64() * 2 + 1;
    private readonly Stripe[] stripes = [.. Enumerable.Range(0, 1 << StripeBits).Select(_ => new Stripe())];
    private int termCount = words.TermCount;
    private int spellingCount = words.TermsOfSpellings.Length;

    /// <summary>How many terms and spellings have a number.</summary>
    public long Count => (long)termCount + spellingCount;

    /// <summary>The run that is one word longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ngram Extend(Ngram start, Ngram last)
    {
        var asTerms = new NgramParts(Token.OfTerm(start.Term), Token.OfTerm(last.Term));
        var asWritten = new NgramParts(start.Token, last.Token);
        var term = Add(asTerms, termOfSpelling: null);
        return asWritten == asTerms ? term : Add(asWritten, term.Term);
    }

    /// <summary>It empties the table as it goes, so that both are never in memory whole.</summary>
    public Glossary TakeGlossary()
    {
        var glossary = new NgramGlossary(words, termCount, spellingCount);
        foreach (var stripe in stripes)
        {
            foreach (var slot in stripe.Slots)
            {
                if (!slot.IsFree)
                    glossary.Add(slot.Run, slot.Parts);
            }

            stripe.Slots = [];
        }

        return glossary.Finish();
    }

    /// <summary>The place of the parts' slot, or of the free one where they belong.</summary>
    private static int Find(Slot[] slots, NgramParts parts, ulong hash)
    {
        // The top bits have chosen the stripe. The next 32, as a fraction, say how far into it to start.
        ulong fraction = hash << StripeBits >> 32;
        int place = (int)(fraction * (ulong)slots.Length >> 32);
        while (!slots[place].IsFree && slots[place].Parts != parts)
            place = place + 1 == slots.Length ? 0 : place + 1;
        return place;
    }

    private ulong HashOf(NgramParts parts)
    {
        ulong mixed = ((ulong)parts.Start << 32 | (uint)parts.Last) * factor;
        return (mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Ngram Add(NgramParts parts, int? termOfSpelling)
    {
        ulong hash = HashOf(parts);
        var stripe = stripes[hash >> (64 - StripeBits)];
        lock (stripe.Gate)
        {
            ref var slot = ref stripe.Slots[Find(stripe.Slots, parts, hash)];
            if (!slot.IsFree)
                return slot.Run;

            var run = NewRun(termOfSpelling);
            slot = new Slot(parts, run);
            stripe.Count++;
            if (stripe.Count > stripe.Slots.Length / 5 * 4)
                Grow(stripe);
            return run;
        }
    }

    private Ngram NewRun(int? termOfSpelling)
    {
        if (termOfSpelling is { } known)
            return new(Token.OfSpelling(Interlocked.Increment(ref spellingCount) - 1), known);
        int term = Interlocked.Increment(ref termCount) - 1;
        return new(Token.OfTerm(term), term);
    }

    private void Grow(Stripe stripe)
    {
        var larger = new Slot[stripe.Slots.Length / 2 * 3];
        foreach (var slot in stripe.Slots)
        {
            if (!slot.IsFree)
                larger[Find(larger, slot.Parts, HashOf(slot.Parts))] = slot;
        }

        stripe.Slots = larger;
    }

    private readonly record struct Slot(NgramParts Parts, Ngram Run)
    {
        /// <summary>Token 0 is a single word's.</summary>
        public bool IsFree => Run.Token == 0;
    }

    private sealed class Stripe
    {
        public Lock Gate { get; } = new();
        public Slot[] Slots { get; set; } = new Slot[64];
        public int Count { get; set; }
    }
}
