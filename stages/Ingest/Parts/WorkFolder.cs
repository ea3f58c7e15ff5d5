using System.Text;
using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Where the steps of a <see cref="PartsMerge"/> leave their results for the next. Each task writes a manifest last, so
/// the folder itself says which are finished.
/// </summary>
internal sealed class WorkFolder(string location)
{
    // A merge has a file of each part open at once, so their buffers must be small.
    private const int BufferSize = 16 << 10;

    public string Location => location;

    /// <summary>Whether a folder is named by a fingerprint, as ours are and a user's is not.</summary>
    public static bool IsOne(string folder) => Guid.TryParseExact(Path.GetFileName(folder), "N", out _);

    /// <summary>The folder of one task.</summary>
    public string FolderOf(MergeStep step, int? part = null) =>
        Path.Join(location, part is null ? step.Name : $"{step.Name}-{part}");

    public string PathOf(MergeStep step, int? part, string file) => Path.Join(FolderOf(step, part), file);

    public static BinaryWriter Create(string path) =>
        new(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.None, BufferSize), Encoding.UTF8);

    public static BinaryReader Open(string path) =>
        new(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, BufferSize), Encoding.UTF8);

    /// <summary>Gives a task an empty folder, and marks it finished with the manifest that it returns.</summary>
    public void Run(MergeStep step, int? part, Func<string, Manifest> task)
    {
        string folder = FolderOf(step, part);
        if (Directory.Exists(folder))
            Directory.Delete(folder, recursive: true);
        Directory.CreateDirectory(folder);

        string unfinished = Path.Join(folder, "unfinished.json");
        File.WriteAllText(unfinished, Json.Write(task(folder)));
        foreach (string file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            Disk.FlushFile(file);
        Disk.Replace(Path.Join(folder, Manifest.FileName), from: unfinished);
    }

    /// <summary>The last step moves files away, so if that was cut short, their tasks must be done again.</summary>
    public bool IsFinished(MergeStep step, int? part) =>
        Manifest.TryRead(PathOf(step, part, Manifest.FileName)) is { } result
        && result.Files.Keys.All(file => File.Exists(PathOf(step, part, file)));

    public void RequireFinished(MergeStep step, int? part = null)
    {
        if (!IsFinished(step, part))
            throw new CorpusException($"{location}: the step {step.NameOfTask(part)} is not finished. Run it first.");
    }

    public Manifest ResultOf(MergeStep step, int? part = null)
    {
        RequireFinished(step, part);
        return Manifest.Read(PathOf(step, part, Manifest.FileName));
    }
}
