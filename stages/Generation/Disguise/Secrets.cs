using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Generation;

/// <summary>The words that a twin hides. A made-up word must not be one of them or hold one, not even by chance.</summary>
internal sealed partial class Secrets
{
    // Any word holds some shorter secret, so only those of this length are looked for inside words.
    private const int ShortestInside = 5;

    // A longer secret is known by its start.
    private const int LongestInside = 12;

    // Hashes take less room than words, and a false match only costs another try.
    private readonly HashSet<ulong> words = [];
    private readonly HashSet<ulong> starts = [];

    /// <param name="hidden">The terms that are replaced.</param>
    /// <param name="descriptions">Labels, titles and the like. The names in them are secrets too.</param>
    /// <param name="kept">The terms that the twin shows anyway.</param>
    public Secrets(IEnumerable<string> hidden, IEnumerable<string> descriptions, IEnumerable<string> kept)
    {
        foreach (string word in hidden)
        {
            Add(word);
            foreach (var part in Parts().EnumerateMatches(word))
                Add(word.AsSpan(part.Index, part.Length));
            Key = unchecked(Key + (long)HashOf(word));
        }

        foreach (string text in descriptions.Select(text => text.ToLowerInvariant()))
        {
            foreach (var name in Names().EnumerateMatches(text))
                Add(text.AsSpan(name.Index, name.Length));
        }

        foreach (string word in kept)
        {
            words.Remove(HashOf(word));
            starts.ExceptWith(StretchesOf(word));
        }
    }

    /// <summary>A seed that only the corpus's owner knows. With a known one, the tries that were rejected would tell the secrets.</summary>
    public long Key { get; }

    public bool AreIn(string word)
    {
        foreach (var part in Parts().EnumerateMatches(word))
        {
            if (words.Contains(HashOf(word.AsSpan(part.Index, part.Length))))
                return true;
        }

        return words.Contains(HashOf(word)) || starts.Overlaps(StretchesOf(word));
    }

    private static IEnumerable<ulong> StretchesOf(string word)
    {
        for (int length = ShortestInside; length <= LongestInside; length++)
        {
            for (int start = 0; start + length <= word.Length; start++)
                yield return HashOf(word.AsSpan(start, length));
        }
    }

    private static ulong HashOf(ReadOnlySpan<char> text) => XxHash3.HashToUInt64(MemoryMarshal.AsBytes(text));

    /// <summary>Such as the name in "o'brien", and the name and the year in "anna1987".</summary>
    [GeneratedRegex(@"[\p{L}\p{M}]{4,}|\d{4,}")]
    private static partial Regex Parts();

    /// <summary>Numbers are left out, as the ids of a large corpus would leave none to make up.</summary>
    [GeneratedRegex(@"[\p{L}\p{M}]{2,}")]
    private static partial Regex Names();

    private void Add(ReadOnlySpan<char> secret)
    {
        words.Add(HashOf(secret));
        if (secret.Length >= ShortestInside)
            starts.Add(HashOf(secret[..Math.Min(secret.Length, LongestInside)]));
    }
}
