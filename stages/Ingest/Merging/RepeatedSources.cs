using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>Warns where a document has the source of one in earlier tables, as it may now be counted twice.</summary>
internal sealed class RepeatedSources(IReadOnlyList<CorpusTables> folders) : ICorpusStep
{
    public Segment Apply(Segment segment, CorpusChain chain)
    {
        Dictionary<ulong, int> firstFolders = [];
        long repeats = 0;
        string? example = null;
        foreach (var (info, _) in segment.Keys)
        {
            ulong source = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(info.ShownSource.AsSpan()));
            if (firstFolders.TryAdd(source, info.Input) || firstFolders[source] == info.Input)
                continue;
            repeats++;
            example ??=
                $"'{info.ShownSource}' in {folders[firstFolders[source]].Folder} and {folders[info.Input].Folder}";
        }

        if (example is not null)
            segment.Tally.Warn(
                $"{Show.Count(repeats, "source")} came twice, such as {example}. Both documents were kept. "
                    + "⟦Dedupe⟧ drops the second if it is a copy."
            );
        return segment;
    }
}
