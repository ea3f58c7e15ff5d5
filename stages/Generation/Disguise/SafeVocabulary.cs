using System.Text;
using CorpusPipeline.Randomness;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Generation;

/// <summary>
/// What a twin may show of a corpus: the words and labels that enough different texts have, if they hold no long number.
/// Every other word is replaced by a made-up one, which owes it nothing but its shape.
/// </summary>
internal sealed class SafeVocabulary
{
    /// <summary>A year is no long number, but a postcode is.</summary>
    public const int DigitsInLongNumber = 5;

    // The rarest of the kept words are most like the hidden ones, and so many of them teach the spelling well enough.
    private const int MostExamples = 50_000;

    private readonly HashSet<string> keptLabels;

    public SafeVocabulary(CorpusTables corpus, int minDocuments, Job job)
    {
        var holders = new DistinctHolders(corpus, job);
        keptLabels = [.. holders.Labels.Where(label => IsSafe(label, holders.OfLabel(label)))];
        ReplacedLabels = holders.Labels.Count() - keptLabels.Count;

        string[] terms = corpus.ReadTerms();
        var hidden = terms.Where((term, id) => !IsSafe(term, holders.OfTerm(id))).ToHashSet();
        string[] ranked = TwinWords.RealWordsOf(corpus);
        string[] kept = [.. ranked.Where(word => !hidden.Contains(word))];
        ReplacedWords = hidden.Count;
        Secrets = new Secrets(hidden, DescriptionsIn(corpus), kept);

        var inventor = new WordInventor(kept.TakeLast(MostExamples));
        HashSet<string> taken = [.. terms];
        Words =
        [
            .. ranked.Select((word, rank) => hidden.Contains(word) ? MakeUp(CharacterKind.ShapeOf(word), rank) : word),
        ];

        bool IsSafe(string text, int texts) => texts >= minDocuments && !HasLongNumber(text);

        string MakeUp(List<CharacterKind> shape, int rank)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            var tries = inventor.Tries(shape, new SplitMix(Secrets.Key, RandomUse.Word, rank));
            string word = tries.First(tried => !taken.Contains(tried) && !Secrets.AreIn(tried));
            taken.Add(word);
            return word;
        }
    }

    /// <summary>One for each of the corpus's terms, by falling document frequency.</summary>
    public string[] Words { get; }

    public Secrets Secrets { get; }

    public int ReplacedWords { get; }

    public int ReplacedLabels { get; }

    public bool KeepsLabel(string label) => keptLabels.Contains(label);

    /// <summary>Only a letter ends a number, since a label or a run of words may have one such as 555-0199.</summary>
    private static bool HasLongNumber(string text)
    {
        int digits = 0;
        foreach (var character in text.EnumerateRunes())
        {
            if (Rune.IsLetter(character))
                digits = 0;
            else if (Rune.IsDigit(character) && ++digits == DigitsInLongNumber)
                return true;
        }

        return false;
    }

    private static IEnumerable<string> DescriptionsIn(CorpusTables corpus) =>
        corpus
            .ReadInfo(withFields: true)
            .SelectMany(key => (string?[])[key.Info.Source, key.Info.Title, key.Info.Label, .. key.Info.Fields ?? []])
            .OfType<string>();
}
