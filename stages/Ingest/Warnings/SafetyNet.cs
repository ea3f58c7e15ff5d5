using System.Text;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Checks a finished ingest for signs that it has misread its input, and names the option that would help. It looks
/// only at the vocabulary and at clues that add up, so a merge finds what one ingest would.
/// </summary>
/// <param name="digest">What was counted.</param>
/// <param name="clues">What was noted while reading.</param>
/// <param name="rules">How the terms were made.</param>
internal sealed class SafetyNet(VocabularyDigest digest, Clues clues, TermRules rules)
{
    private const int TopTerms = 10;
    private const int LeastOccurrences = 5;
    private const double LeastMarkupShare = 0.01;

    private const int LeastExpectedGaps = 10;

    private const int FewestSampledPages = 5;
    private const int LeastPercentOutsideMainText = 25;

    private static readonly string[] AddressWords = ["http", "https", "www", "mailto"];
    private static readonly string[] MarkupWords =
        "br nbsp href div td tr li px src img amp quot lt gt xmlns rdf colspan textbf emph nn nnp nns vbd".Split(' ');

    private readonly List<WordCount> terms = rules.Ngrams is null ? digest.Terms : FirstTermsOf(digest.Terms);

    /// <summary>The checks for tables. A shard leaves them to its merge, and a selection has the warnings of its corpus.</summary>
    public static void Check(Manifest tables, Func<VocabularyDigest> digest, string? remarkOnLabels, Tally tally)
    {
        if (tables is not { Shard: null, Selections: null, Terms: { } rules })
            return;
        new SafetyNet(digest(), tally.Clues, rules).AddWarningsTo(tally);
        if (remarkOnLabels is not null)
            tally.Warn(remarkOnLabels);
    }

    /// <summary>The checks for a job that has found no terms.</summary>
    public static void AddWarningsOnReadingTo(Tally tally) =>
        Add([WrongCharset(tally.Clues), WholeCollections(tally.Clues)], tally);

    public void AddWarningsTo(Tally tally)
    {
        // Finished tables have no clues, nor do the shards of release 1.0.
        if (clues.Words == 0)
        {
            Add([], tally);
            return;
        }

        string?[] warnings =
        [
            WrongCharset(clues),
            new LanguageCheck(terms, clues, rules).Warning(),
            MarkupOnTop(),
            AddressesOnTop(),
            WholeCollections(clues),
            FieldValues(),
            MenusAndFooters(),
        ];
        Add(warnings, tally);
    }

    private static void Add(string?[] warnings, Tally tally)
    {
        foreach (string warning in FileCheck.Warnings(tally.Clues.Files, tally).Concat(warnings.OfType<string>()))
            tally.Warn(warning);
    }

    /// <summary>The checks are about single terms, and the starts of n-grams have nearly the same shares.</summary>
    private static List<WordCount> FirstTermsOf(List<WordCount> ngrams) =>
        [
            .. ngrams
                .GroupBy(ngram => ngram.Word.Split(' ')[0], ngram => ngram.Frequency)
                .Select(term => new WordCount(term.Key, term.Sum()))
                .OrderByDescending(term => term.Frequency),
        ];

    private static string? WrongCharset(Clues clues)
    {
        if (clues.UndeclaredDocuments <= clues.Documents / 20 || clues.UndeclaredSample is not { Length: > 0 } sample)
            return null;
        if (LikelyCharset.Of(Encoding.Latin1.GetBytes(sample)) is not { } charset)
            return null;
        return $"Text that declares no charset was read as windows-1252, but looks like {charset}. "
            + $"Use ⟦Encoding⟧ {charset}.";
    }

    private string? MarkupOnTop() =>
        AmongTopTerms(MarkupWords) is { } found
            ? $"The top terms include {found}, which looks like markup. Name the ⟦Format⟧ or the ⟦TextColumn⟧."
            : null;

    private string? AddressesOnTop() =>
        !rules.DropAddresses && AmongTopTerms(AddressWords) is { } found
            ? $"The top terms include {found}, from addresses. Use ⟦DropAddresses⟧ to leave those out."
            : null;

    private string? AmongTopTerms(string[] suspects)
    {
        var found = terms.Take(TopTerms).Where(term => suspects.Contains(term.Word)).ToList();
        long occurrences = found.Sum(term => term.Frequency);
        if (occurrences < LeastOccurrences || occurrences < LeastMarkupShare * terms.Sum(term => term.Frequency))
            return null;
        return Show.List([.. found.Select(term => $"'{term.Word}'")]);
    }

    private static string? WholeCollections(Clues clues)
    {
        if (clues.WordsInCollections <= clues.Words / 2)
            return null;
        string advice = clues.IsFirstCollectionPlain
            ? "Use ⟦Format⟧ lines for a document on each line, ⟦Chunk⟧ to cut one long text, or split the files."
            : "Use ⟦Chunk⟧ to cut them into pieces, or ⟦Record⟧ if they are XML and hold many texts.";
        return $"Most of the text is in huge documents that look like whole collections, such as {clues.FirstCollection}. {advice}";
    }

    private string? MenusAndFooters()
    {
        if (clues.SampledPages < FewestSampledPages)
            return null;
        long percent = clues.PercentsOutsideMainText / clues.SampledPages;
        return percent < LeastPercentOutsideMainText
            ? null
            : $"In a sample of the web pages, about {percent}% of a page's words are menus, footers and the like. "
                + "Use ⟦MainText⟧ to keep only the main text.";
    }

    private string? FieldValues()
    {
        var even = digest.Widespread.Where(IsTooEven).Select(row => row.Word).ToList();
        if (even.Count == 0 || clues.HasFrequencyList)
            return null;

        // Function words are even too, and are there under --stop-words none.
        var stopWords = StopWords.Load(new TermOptions { Language = rules.Language });
        string[] found =
        [
            .. even.Where(term => !term.Split(' ').All(stopWords.Contains)).Take(TopTerms).Select(term => $"'{term}'"),
        ];
        return found.Length == 0
            ? null
            : $"Nearly every document has {Show.List(found)} about equally often, as it would a field's value or a "
                + "footer. Name the ⟦TextColumn⟧, or add the words to the ⟦StopWords⟧.";
    }

    /// <summary>Independent tokens would miss a share e^−mean of the documents, and real words miss more.</summary>
    private bool IsTooEven(VocabularyRow term)
    {
        double documents = digest.Counts.Documents;
        double expectedGaps = documents * Math.Exp(-term.Frequency / documents);
        return expectedGaps >= LeastExpectedGaps && documents - term.DocumentFrequency < expectedGaps / 4;
    }
}
