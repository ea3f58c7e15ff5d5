using CorpusPipeline.Generation;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

/// <summary>What is said below the files of a test collection: what they give away, and how to load them.</summary>
internal static class CollectionSummary
{
    public static string OfTwin(TwinResult result, TwinOptions options)
    {
        string?[] sentences =
        [
            OnEmptyDocuments(result),
            OnWords(result, options),
            OnLabels(result),
            result.PointsToCorpus
                ? "The model file holds statistics of the corpus, and the path of its tables."
                : "The model file holds statistics of the corpus.",
            "This is no formal privacy.",
        ];
        return "\n" + string.Concat(sentences.OfType<string>().Select(Layout.Paragraph)) + OfCommands(result.Commands);
    }

    /// <summary>They are never wrapped, so that they can be copied.</summary>
    public static string OfCommands(IReadOnlyList<string> commands) =>
        commands.Count == 0
            ? ""
            : $"\nThese commands load the collection and query it:\n{string.Concat(commands.Select(command => $"  {command}\n"))}";

    private static string? OnEmptyDocuments(TwinResult result)
    {
        if (result.EmptyDocuments == 0)
            return null;
        long withWords = result.Study!.Real.Tables.Documents;
        return $"The twin leaves out {Show.Count(result.EmptyDocuments, "empty document")} of the corpus's "
            + $"{Show.Count(withWords + result.EmptyDocuments)}, and stands for the {Show.Count(withWords)} that have words.";
    }

    private static string OnWords(TwinResult result, TwinOptions options)
    {
        if (options.PseudoWords)
            return "The twin takes no word from the corpus. Pseudo-words defeat an engine's stemmer and stop list, so "
                + "queries will find too many documents. Without --pseudo-words, only rare words and long numbers are hidden.";
        if (options.MinDocuments == 1)
            return $"The twin may hold any of the corpus's {Show.Count(result.KeptWords, "word")}, rare names and numbers included.";
        return $"The twin may hold {Show.Count(result.KeptWords, "word")} of the corpus, each from {options.MinDocuments} "
            + $"documents or more. It has made-up words for the other {Show.Count(result.ReplacedWords)}, which are rarer "
            + $"or have {SafeVocabulary.DigitsInLongNumber} digits in a row.";
    }

    private static string? OnLabels(TwinResult result)
    {
        int labels = result.KeptLabels + result.ReplacedLabels;
        return labels == 0
            ? null
            : $"It names {Show.Count(result.KeptLabels)} of the corpus's {Show.Count(labels, "label")}.";
    }
}
