using CorpusPipeline.Reading;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Jobs;

internal static class UnitColumn
{
    private static readonly string[] NeedNoKeeping = [ChanceUnits.Document, Sites.Column, "source", "title", "label"];

    /// <summary>Options for raw input under which the tables get the column that names the units of chance.</summary>
    public static IngestOptions KeepingUnitOf(this IngestOptions reading, StatisticsOptions statistics)
    {
        string[] present = [.. NeedNoKeeping, .. reading.ForSteps.FieldNames];
        if (statistics.Unit is not { } unit || present.Contains(unit, StringComparer.OrdinalIgnoreCase))
            return reading;
        return reading with { KeepColumns = [.. reading.KeepColumns, unit] };
    }

    /// <summary>Runs such an ingest. If the column is missing, the error names the option that the user gave.</summary>
    public static CorpusTables Ingest(StatisticsOptions statistics, Func<CorpusTables> ingest)
    {
        string asKept = $"⟦KeepColumns⟧ '{statistics.Unit}'";
        try
        {
            return ingest();
        }
        catch (CorpusException error) when (error.Text.Contains(asKept, StringComparison.Ordinal))
        {
            throw new CorpusException(
                error.Text.Replace(asKept, $"⟦Unit⟧ '{statistics.Unit}'", StringComparison.Ordinal),
                error
            );
        }
    }
}
