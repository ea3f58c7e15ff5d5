using CorpusPipeline.Files;
using CorpusPipeline.Output;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Jobs;

/// <summary>
/// Opens tables, or makes them from raw text in a temporary folder, which goes when this is disposed.
/// </summary>
/// <param name="options">How raw text is read.</param>
/// <param name="output">The command's own output, which is no part of any input.</param>
/// <param name="job">The command's job.</param>
internal sealed class OpenCorpora(IngestOptions options, string? output, Job job) : IDisposable
{
    private readonly List<TemporaryFolder> temporary = [];

    /// <summary>The job, which will never replace the text that has been read.</summary>
    public Job Job { get; private set; } = job;

    /// <summary>Unfinished or damaged tables count too: they must get their error, not be read as text.</summary>
    public static bool AreTables(string path)
    {
        if (File.Exists(path))
            return TableFiles.Everything.Contains(Path.GetFileName(path))
                && AreTables(Path.GetDirectoryName(Path.GetFullPath(path))!);

        string manifest = Path.Join(path, Manifest.FileName);
        return File.Exists(Path.Join(path, FileKinds.Ledger))
            || Path.Exists(Path.Join(path, TableFiles.TermFrequencies))
            || (File.Exists(manifest) && File.ReadAllText(manifest).Contains("\"xxh3\"", StringComparison.Ordinal));
    }

    public CorpusTables Ingest(IReadOnlyList<string> inputs) => Plan(inputs).Run();

    /// <summary>An ingest that has not read anything yet, and its fingerprint.</summary>
    public (string Fingerprint, Func<CorpusTables> Run) Plan(IReadOnlyList<string> inputs)
    {
        string folder = Path.Join(NewTemporaryFolder(), NameOf(inputs[0]));
        var ingest = new IngestJob(inputs, output ?? folder, options, Job);
        Job = ingest.Protect(Job);
        return (ingest.Manifest.Fingerprint, () => ingest.Run(new Target(folder, IsInner: true)));
    }

    public string NewTemporaryFolder()
    {
        temporary.Add(new TemporaryFolder());
        return temporary[^1].Location;
    }

    public void Dispose() => temporary.ForEach(folder => folder.Dispose());

    /// <summary>A corpus goes by its folder's name in a report.</summary>
    private static string NameOf(string input) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(input))) is { Length: > 0 } name
            ? name
            : "text";
}
