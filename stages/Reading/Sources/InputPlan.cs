using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Reading.Sources;

/// <summary>The bytes between two offsets of the file at an index of the plan.</summary>
internal readonly record struct FilePart(int Index, InputFile File, long From, long To);

/// <summary>A stretch of the input: everything, or one shard's share.</summary>
internal sealed record InputPlan(IReadOnlyList<InputFile> Files, InputPosition Start, InputPosition End)
{
    // Opening a file costs about as much as reading this many bytes.
    private const long FileOverhead = 1024;
    private const long SmallestStretch = 1 << 20;

    public static InputPlan Whole(IReadOnlyList<InputFile> files) => new(files, new(0, 0), new(files.Count, 0));

    /// <summary>False if any file of the whole input is a pipe.</summary>
    public bool CanReread { get; } = !Files.Any(file => file.IsStream);

    public IEnumerable<FilePart> Parts
    {
        get
        {
            if (Start == End)
                yield break;
            int last = End.Offset > 0 ? End.File : End.File - 1;
            for (int index = Start.File; index <= last; index++)
            {
                long from = index == Start.File ? Start.Offset : 0;
                long to = index == End.File ? End.Offset : Files[index].Size;
                yield return new FilePart(index, Files[index], from, to);
            }
        }
    }

    public long Bytes => Parts.Sum(part => part.To - part.From);

    /// <summary>Changes when a file of this stretch is added, removed, renamed or modified.</summary>
    public string Identity()
    {
        var files = new XxHash128();
        foreach (var (index, file, _, _) in Parts)
        {
            int skipReason = file.SkipReason?.Length ?? 0;
            ReadOnlySpan<long> facts = [index, file.Size, file.ModifiedTicks, file.Source.Length, skipReason];
            files.Append(MemoryMarshal.AsBytes(facts));
            files.Append(MemoryMarshal.AsBytes(file.Source.AsSpan()));
        }

        return CanReread
            ? Fingerprint.Of(files.GetCurrentHashAsUInt128(), Start.Offset, End.Offset)
            : Fingerprint.Unique();
    }

    /// <summary>Shards are consecutive stretches of about equal size, so merging them is concatenation.</summary>
    public InputPlan Shard(int index, int count, Job job)
    {
        SettingException.Require(CanReread, $"A pipe cannot be split into shards. Save it as a file first.");
        return this with { Start = Cut(index, count, job), End = Cut(index + 1, count, job) };
    }

    /// <summary>Cuts between files, whatever the number of threads: a large file ends a stretch, and small ones share one.</summary>
    public IEnumerable<InputPlan> Stretches()
    {
        var start = Start;
        long weight = 0;
        foreach (var part in Parts)
        {
            if (weight >= SmallestStretch)
            {
                var cut = new InputPosition(part.Index, 0);
                yield return this with
                {
                    Start = start,
                    End = cut,
                };
                start = cut;
                weight = 0;
            }

            weight += Weight(part.File);
        }

        yield return this with
        {
            Start = start,
        };
    }

    private static long Weight(InputFile file) => file.Size + FileOverhead;

    private InputPosition Cut(int index, int count, Job job)
    {
        long offset = (long)((Int128)Files.Sum(Weight) * index / count);
        int file = 0;
        while (file < Files.Count && offset >= Weight(Files[file]))
        {
            offset -= Weight(Files[file]);
            file++;
        }

        var thisFile = new InputPosition(file, 0);
        var nextFile = new InputPosition(file + 1, 0);
        if (offset == 0)
            return thisFile;
        if (DumpCuts.CanSplit(Files[file]))
            return DumpCuts.Find(Files[file], offset, job) is { } cut ? new(file, cut) : nextFile;
        return 2 * offset < Weight(Files[file]) ? thisFile : nextFile;
    }
}
