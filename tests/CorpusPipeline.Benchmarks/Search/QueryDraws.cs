namespace CorpusPipeline.Benchmarks;

/// <summary>A query that is meant to find one document.</summary>
internal sealed record KnownItem(int Document, string[] Words, bool IsPhrase);

/// <summary>Draws queries from a corpus's own text, each from a random document.</summary>
internal sealed class QueryDraws(string[] texts)
{
    private const int PlacesTried = 4;

    private readonly string[][] documents = WordsOf(texts);
    private readonly Random random = new(1);

    /// <summary>Under Zipf's law, the logarithm of a word's rank goes with its inverse document frequency.</summary>
    private Dictionary<string, double> Rarities =>
        field ??= documents
            .SelectMany(words => words.Distinct())
            .CountBy(word => word)
            .OrderByDescending(word => word.Value)
            .Index()
            .ToDictionary(ranked => ranked.Item.Key, ranked => Math.Log(2.0 + ranked.Index));

    /// <summary>So many different words, from random places of one document.</summary>
    public string[] Words(int count)
    {
        string[] words = documents[DocumentWith(count)];
        HashSet<string> chosen = [];
        while (chosen.Count < count)
            chosen.Add(words[random.Next(words.Length)]);
        return [.. chosen];
    }

    public string[] Phrase(int length) => PhraseOf(documents[DocumentWith(length)], length);

    /// <summary>As docs/twin.md says that a twin's are drawn.</summary>
    public KnownItem KnownItem(bool isPhrase)
    {
        int document = DocumentWith(distinctWords: 2);
        string[] words = documents[document];
        int length = Math.Min(words.Length, random.Next(2, 5));
        if (isPhrase)
        {
            var phrases = Enumerable.Range(0, PlacesTried).Select(_ => PhraseOf(words, length));
            return new(document, phrases.MaxBy(phrase => phrase.Sum(word => Rarities[word]))!, isPhrase);
        }

        // The first words to end an exponential wait are a sample in proportion to the rates.
        var byWait = words
            .CountBy(word => word)
            .OrderBy(word => -Math.Log(random.NextDouble()) / (word.Value * Rarities[word.Key]));
        return new(document, [.. byWait.Take(length).Select(word => word.Key)], isPhrase);
    }

    /// <summary>Equal words share one string, or collecting garbage would take longer than the work that is timed.</summary>
    private static string[][] WordsOf(string[] texts) =>
        Array.ConvertAll(texts, text => Array.ConvertAll(text.Split(' '), string.Intern));

    private string[] PhraseOf(string[] words, int length)
    {
        int start = random.Next(words.Length - length + 1);
        return words[start..(start + length)];
    }

    private int DocumentWith(int distinctWords)
    {
        int document;
        do document = random.Next(documents.Length);
        while (documents[document].Distinct().Take(distinctWords).Count() < distinctWords);
        return document;
    }
}
