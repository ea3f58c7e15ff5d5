using System.Text.Json;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Tables;

/// <summary>What a manifest keeps of one <c>select</c>: the tables that it read, its options, and what it dropped.</summary>
internal sealed record SelectionRecord(string From, JsonElement Options)
{
    public long DroppedDocuments { get; init; }

    /// <summary>Terms of the chosen documents that were taken out of them.</summary>
    public long DroppedTerms { get; init; }

    /// <summary>Null if the vocabulary is whole.</summary>
    public static string? WarningOn(IEnumerable<SelectionRecord> selections, string corpus)
    {
        long dropped = selections.Sum(selection => selection.DroppedTerms);
        return dropped == 0
            ? null
            : $"The vocabulary of {corpus} was trimmed: select dropped {Show.Count(dropped, "term")}. Lengths, Zipf's and "
                + "Heaps' laws, burstiness, similarity and fits describe what is left, not the text.";
    }
}
