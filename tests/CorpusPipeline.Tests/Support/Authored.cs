using CorpusPipeline.Generation;

namespace CorpusPipeline.Tests;

/// <summary>Texts whose authors each have favourite words and a usual length, so that documents are not independent.</summary>
internal static class Authored
{
    public static readonly IngestOptions Options = Scratch.Verbatim with { KeepColumns = ["author"] };

    /// <summary>The authors take turns, so no author's documents lie together.</summary>
    public static List<Document> Documents(int authors, int each, int seed)
    {
        var random = new Random(seed);
        var habits = Enumerable
            .Range(0, authors)
            .Select(_ => (Words: random.GetItems([.. Enumerable.Range(20, 300)], 4), Length: random.Next(20, 80)))
            .ToList();
        var texts = Make.BurstyTexts(authors * each, seed, shortest: 80, longest: 80);
        return [.. texts.Select((text, place) => Write(text, place % authors))];

        Document Write(string text, int author)
        {
            var (favourites, length) = habits[author];
            var own = random.GetItems(favourites, 8).Select(PseudoWords.Of);
            return new(string.Join(' ', text.Split(' ').Take(length + random.Next(5)).Concat(own)))
            {
                Fields = new Dictionary<string, string> { ["author"] = $"{author}" },
            };
        }
    }

    public static int AuthorOf(Document document) => Convert.ToInt32(document.Fields["author"], provider: null);
}
