using CorpusPipeline.Reading;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Jobs;

internal static class UnitColumn
{
    private static readonly string[] NeedNoKeeping = [ChanceUnits.Document, Sites.Column, "source", "title", "label"];

    /// <summary>Options for raw input under which the tables get the column that names the units of chance.</summary>
    public static IngestOptions KeepingUnitOf(this IngestOptions reading, StatisticsOptions statistics)
    {
        if (statistics.Unit is not { } unit || NeedNoKeeping.Contains(unit) || reading.KeepColumns.Contains(unit))
            return reading;

        // A step of the caller's own may be what makes the column.
        return reading.Steps.Any(step => step.Fields.Contains(unit))
            ? reading
            : reading with
            {
                KeepColumns = [.. reading.KeepColumns, unit],
            };
    }
}
