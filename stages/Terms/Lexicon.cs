using CorpusPipeline.Common;

namespace CorpusPipeline.Terms;

/// <summary>Word to term, shared by all workers: each distinct word is composed, checked and stemmed once.</summary>
internal sealed class Lexicon
{
    public const int StopWord = -1, Overlong = -2;
    private const int StripeBits = 5;

    private readonly IngestOptions options;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> stopWords;
    private readonly Stripe[] stripes;

    public Lexicon(IngestOptions options)
    {
        this.options = options;
        var list = StopWords.Load(options);
        stopWords = list.ToHashSet(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
        StopListIdentity = Fingerprint.Of(list);
        stripes = [.. Enumerable.Range(0, 1 << StripeBits).Select(_ => new Stripe(Stemmers.Create(options.Stemmer)))];
    }

    public TermList Terms { get; } = new();

    public string StopListIdentity { get; }

    /// <summary>A term's number in <see cref="Terms"/>, <see cref="StopWord"/> or <see cref="Overlong"/>.</summary>
    public int TermOf(ReadOnlySpan<char> word)
    {
        // Long words are mostly noise that never recurs, so they are judged before they are stored.
        if (word.Length > options.MaxWordLength && WordReader.Compose(word).ToString().EnumerateRunes().Count() > options.MaxWordLength)
            return Overlong;

        int hash = WordTable.Hash(word);
        var stripe = stripes[hash >>> (32 - StripeBits)];
        lock (stripe.Gate)
        {
            int id = stripe.Words.Add(word, hash);
            if (id == stripe.Terms.Count)
                stripe.Terms.Add(Analyse(WordReader.Compose(word), stripe.Stem));
            return stripe.Terms[id];
        }
    }

    // Porter's stem of "s" is empty.
    private int Analyse(ReadOnlySpan<char> word, Stemmer stem) =>
        stopWords.Contains(word) ? StopWord : Terms.Add(stem(word) is { IsEmpty: false } term ? term : word);

    private sealed record Stripe(Stemmer Stem)
    {
        public Lock Gate { get; } = new();
        public WordTable Words { get; } = new();
        public List<int> Terms { get; } = [];
    }
}
