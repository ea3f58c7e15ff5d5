using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Files;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest.Sources;

/// <summary>A stretch of the input: everything, or one shard's share.</summary>
internal sealed record InputPlan(IReadOnlyList<InputFile> Files, InputPosition Start, InputPosition End)
{
    // Opening a file costs about as much as reading this many bytes.
    private const long FileOverhead = 1024;

    public static InputPlan Whole(IReadOnlyList<InputFile> files) => new(files, new(0, 0), new(files.Count, 0));

    public bool CanReread => !Files.Any(file => file.IsStream);

    public IEnumerable<(int Index, InputFile File, long From, long To)> Parts =>
        Enumerable.Range(Start.File, Start == End ? 0 : End.File - Start.File + (End.Offset > 0 ? 1 : 0)).Select(index =>
            (index, Files[index], index == Start.File ? Start.Offset : 0, index == End.File ? End.Offset : Files[index].Size));

    public long Bytes => Parts.Sum(part => part.To - part.From);

    /// <summary>Changes when a file of this stretch is added, removed, renamed or modified.</summary>
    public string Identity()
    {
        var files = new XxHash128();
        foreach (var (index, file, _, _) in Parts)
        {
            files.Append(MemoryMarshal.AsBytes<long>([index, file.Size, file.ModifiedTicks, file.Source.Length, file.SkipReason?.Length ?? 0]));
            files.Append(MemoryMarshal.AsBytes(file.Source.AsSpan()));
        }

        return CanReread ? Fingerprint.Of(files.GetCurrentHashAsUInt128(), Start.Offset, End.Offset) : Fingerprint.Unique();
    }

    /// <summary>Shards are consecutive stretches of about equal size, so merging them is concatenation.</summary>
    public InputPlan Shard(int index, int count)
    {
        SettingException.Require(CanReread, $"A pipe cannot be split into shards. Save it as a file first.");
        return this with { Start = Cut(index, count), End = Cut(index + 1, count) };
    }

    private InputPosition Cut(int index, int count)
    {
        long offset = (long)((Int128)Files.Sum(file => file.Size + FileOverhead) * index / count);
        int file = 0;
        for (; file < Files.Count && offset >= Files[file].Size + FileOverhead; file++)
            offset -= Files[file].Size + FileOverhead;
        if (offset == 0)
            return new(file, 0);
        if (Multistream.CanSplit(Files[file]))
            return Multistream.FindCut(Files[file], offset) is { } cut ? new(file, cut) : new(file + 1, 0);
        return new(2 * offset < Files[file].Size + FileOverhead ? file : file + 1, 0);
    }
}
