using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Statistics;

/// <summary>What a reader must know about the units of chance, where they are not simply enough documents.</summary>
internal static class IntervalsNote
{
    public static string? On(ChanceUnits units, CorpusStatistics figures)
    {
        string?[] sentences =
        [
            units.Column is null ? OnPieces(units.Texts) : OnColumn(units),
            .. OnTooFew(units, figures),
        ];
        string note = string.Join(' ', sentences.OfType<string>());
        return note.Length == 0 ? null : note;
    }

    private static string? OnPieces(TextUnits texts) =>
        texts.ArePiecesTheUnits && texts.Units >= TextUnits.FewestUnits
            ? $"The intervals and tests take the pieces of {Show.Count(texts.Count, "text")} to be independent. "
                + "They do not show how other texts would differ."
            : null;

    private static string OnColumn(ChanceUnits units)
    {
        string note =
            $"The documents have {ChanceUnits.Counted(units.Values, units.Name)}, "
            + "and all that share one are a single unit of chance.";
        return units.DocumentsWithoutValue == 0
            ? note
            : $"{note} There is none for {Show.Count(units.DocumentsWithoutValue, "document")}, "
                + "and such a document is a unit by itself.";
    }

    private static string?[] OnTooFew(ChanceUnits units, CorpusStatistics figures)
    {
        if (units.Count >= TextUnits.FewestUnits)
            return [];
        string needed = Show.Count(TextUnits.FewestUnits, units.Column is null ? "document" : "unit");
        return
        [
            $"There are no intervals: they need {needed}, and the corpus has {units.Count}.",
            figures.ZipfAlpha is null ? null : "The tests of Zipf's law take its terms to be independent.",
            units.Column is null ? AdviceToCut(figures.Tokens) : null,
        ];
    }

    /// <summary>Null if the text is too short to give enough pieces of a useful length.</summary>
    public static string? AdviceToCut(long tokens)
    {
        int[] usefulLengths = [1000, 100];
        int length = Array.Find(usefulLengths, each => tokens >= each * TextUnits.FewestUnits);
        return length == 0 ? null : $"The option --chunk {length} cuts long texts into enough pieces.";
    }
}
