using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Statistics;

/// <summary>Warns where a few sites, or other units, hold most of a corpus's text.</summary>
internal static class UnitWarning
{
    private const int Few = 5;

    /// <summary>Null if there is nothing to warn of. A corpus of one site is taken to be about that site.</summary>
    public static string? On(ChanceUnits units, string corpus)
    {
        if (units.TooFewSites > 1 && units.Count >= TextUnits.FewestUnits)
            return $"Most documents of {corpus} come from only {Show.Count(units.TooFewSites, Sites.Column)}, too few "
                + "to be the units of chance. The intervals and tests take their pages to be independent, "
                + "so they do not show how other sites would differ.";
        if (units.Column is null)
            return null;

        var tokens = new long[units.Count];
        for (int unit = 0; unit < tokens.Length; unit++)
            tokens[unit] = units.OfColumn[unit].Tokens;
        Array.Sort(tokens);

        double all = tokens.Sum();
        long held = 0;
        for (int largest = 1; largest <= Few; largest++)
        {
            held += tokens[^largest];
            if (held > all / 2)
                return $"Of the text of {corpus}, {Show.Percent(held / all)} is from only "
                    + $"{ChanceUnits.Counted(largest, units.Name)}. Its figures say more about so few than about "
                    + "their kind, and any intervals are rough.";
        }

        return null;
    }
}
