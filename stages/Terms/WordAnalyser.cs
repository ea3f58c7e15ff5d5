using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using CorpusPipeline.Files;

namespace CorpusPipeline.Terms;

/// <summary>Word to term, shared by all workers: each distinct word is composed, checked and stemmed once.</summary>
internal sealed class WordAnalyser
{
    public const int StopWord = -1;
    public const int Overlong = -2;
    private const int StripeBits = 5;

    private readonly Spelling stopListSpelling;
    private readonly HashSet<string>.AlternateLookup<ReadOnlySpan<char>> stopWords;
    private readonly ShortWordTable shortWords = new();
    private readonly Lock shortWordsGate = new();

    // Other words are spread over tables with a lock each, since in most scripts every token comes this way.
    private readonly Stripe[] stripes;

    public WordAnalyser(TermOptions options)
    {
        Options = options;
        Language = Language.Of(options);
        var list = StopWords.Load(options);
        stopListSpelling = StopWords.SpellingOf(options);
        var spelled = list.Select(word => stopListSpelling(word).ToString());
        stopWords = spelled.ToHashSet(StringComparer.Ordinal).GetAlternateLookup<ReadOnlySpan<char>>();
        StopList = list;
        string stemmer = Language.StemmerOf(options);
        stripes = [.. Enumerable.Range(0, 1 << StripeBits).Select(_ => new Stripe(Stemmers.Create(stemmer)))];
    }

    public TermOptions Options { get; }

    public Language Language { get; }

    public VocabularyBuilder Terms { get; } = new();

    public IReadOnlyCollection<string> StopList { get; }

    public string StopListIdentity => Fingerprint.Of(StopList);

    /// <summary>The word's <see cref="Token"/> in <see cref="Terms"/>, or <see cref="StopWord"/> or <see cref="Overlong"/>.</summary>
    public int TokenOf(ReadOnlySpan<char> word)
    {
        Span<byte> key = stackalloc byte[ShortWordTable.LongestWord];
        if (word.Length <= key.Length && Ascii.FromUtf16(word, key, out _) == OperationStatus.Done)
        {
            var (head, tail) = (BitConverter.ToUInt64(key), BitConverter.ToUInt32(key[8..]));
            return TokenOf(head, tail, shortWords.HashOf(head, tail));
        }

        // Long words are mostly noise that never recurs, so they are judged before they are stored.
        if (IsOverlong(word))
            return Overlong;

        int hash = WordTable.Hash(word);
        var stripe = StripeOf(hash);
        lock (stripe.Gate)
        {
            int id = stripe.Words.Add(word, hash);
            if (id == stripe.Tokens.Count)
                stripe.Tokens.Add(Analyse(WordReader.Compose(word), stripe.Stem));
            return stripe.Tokens[id];
        }
    }

    /// <summary>The same, for a short ASCII word given as its bytes, padded with zeros, and their hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TokenOf(ulong head, uint tail, int hash)
    {
        int token = shortWords.Find(head, tail, hash);
        return token == ShortWordTable.Missing ? AddShortWord(head, tail, hash) : token;
    }

    /// <summary>Prepares for such a word, and returns its hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Expect(ulong head, uint tail)
    {
        int hash = shortWords.HashOf(head, tail);
        shortWords.Expect(hash);
        return hash;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int AddShortWord(ulong head, uint tail, int hash)
    {
        Span<byte> key = stackalloc byte[ShortWordTable.LongestWord];
        Span<char> word = stackalloc char[ShortWordTable.LongestWord];
        BitConverter.TryWriteBytes(key, head);
        BitConverter.TryWriteBytes(key[8..], tail);
        word = word[..Encoding.ASCII.GetChars(key.TrimEnd((byte)0), word)];

        var stripe = StripeOf(hash);
        lock (stripe.Gate)
        {
            int token = shortWords.Find(head, tail, hash);
            if (token != ShortWordTable.Missing)
                return token;
            token = IsOverlong(word) ? Overlong : Analyse(word, stripe.Stem);
            lock (shortWordsGate)
                shortWords.Add(head, tail, token);
            return token;
        }
    }

    private bool IsOverlong(ReadOnlySpan<char> word) =>
        word.Length > Options.MaxWordLength
        && WordReader.Compose(word).ToString().EnumerateRunes().Count() > Options.MaxWordLength;

    private Stripe StripeOf(int hash) => stripes[hash >>> (32 - StripeBits)];

    private int Analyse(ReadOnlySpan<char> word, Stemmer stemmer)
    {
        word = Language.WithoutClitics(word);
        if (IsStopWord(stopListSpelling(word)))
            return StopWord;

        // Porter's stem of "s" is empty, and the Turkish stemmer cuts some words down to a stop word.
        var stem = stemmer(word);
        bool isCutTooFar = stem.IsEmpty || (Language.IsTurkish && stopWords.Contains(stem));
        return Terms.AddWord(word, term: isCutTooFar ? word : stem);
    }

    /// <summary>The Persian list has the parts of a verb form, which a non-joiner links in the text.</summary>
    private bool IsStopWord(ReadOnlySpan<char> word)
    {
        if (stopWords.Contains(word))
            return true;
        if (!word.Contains(WordReader.NonJoiner))
            return false;
        foreach (var part in word.Split(WordReader.NonJoiner))
        {
            if (!stopWords.Contains(word[part]))
                return false;
        }

        return true;
    }

    private sealed record Stripe(Stemmer Stem)
    {
        public Lock Gate { get; } = new();
        public WordTable Words { get; } = new();
        public List<int> Tokens { get; } = [];
    }
}
