using CorpusPipeline.Reading;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Gives the documents a last column of their sites, if any has one. It comes after the user's columns are known, since
/// one of that name wins.
/// </summary>
internal sealed class SiteColumn : ICorpusStep
{
    public Segment Apply(Segment segment, CorpusChain chain)
    {
        var planned = segment.Manifest;
        if (!segment.Tally.Clues.HasSites || planned.ColumnOf(Sites.Column) >= 0)
            return segment;

        string[] columns = planned.ExtraColumns ?? [];
        return segment.Redescribed(key => key.Info.WithField(columns.Length, key.Info.Site)) with
        {
            Manifest = planned with { ExtraColumns = [.. columns, Sites.Column], HasFoundSites = true },
        };
    }
}
