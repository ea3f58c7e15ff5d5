using CorpusPipeline.Running;

namespace CorpusPipeline.Output;

/// <summary>An output folder, and what may be done to what it holds.</summary>
/// <param name="Path">The folder.</param>
/// <param name="MayReplace">Results of another job may be replaced.</param>
/// <param name="MayShare">Files that are not ours may be there; they are left alone.</param>
/// <param name="MayReuse">Finished results of the same job are kept rather than made again.</param>
internal sealed record Target(string Path, bool MayReplace, bool MayShare, bool MayReuse)
{
    public Target(string path, Job job)
        : this(path, MayReplace: job.Overwrite, MayShare: job.Overwrite, MayReuse: !job.Overwrite) { }

    public bool IsStage { get; private init; }

    /// <summary>A folder inside one that a job has already claimed.</summary>
    public static Target Stage(string path) =>
        new(path, MayReplace: true, MayShare: false, MayReuse: true) { IsStage = true };
}
