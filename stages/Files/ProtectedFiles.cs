using CorpusPipeline.Wording;

namespace CorpusPipeline.Files;

/// <summary>The files that a job reads. Every output is checked against them, whatever may be overwritten.</summary>
internal sealed class ProtectedFiles
{
    public static readonly ProtectedFiles None = new([]);

    private readonly IEnumerable<string> files;

    private ProtectedFiles(IEnumerable<string> files) => this.files = files;

    public ProtectedFiles With(params IEnumerable<string?> paths) =>
        WithListing(paths.Where(path => !string.IsNullOrEmpty(path)).Select(path => RealPath.Of(path!)));

    /// <summary>For many files, none of which is itself a link.</summary>
    public ProtectedFiles WithListing(IEnumerable<string> paths) => new(files.Concat(paths));

    public void RefuseToReplace(IEnumerable<string> outputs)
    {
        // Following links costs system calls, so only files of the same name are looked at closely.
        var outputsByName = outputs
            .Where(File.Exists)
            .ToLookup(output => Path.GetFileName(RealPath.Of(output)), StringComparer.OrdinalIgnoreCase);
        if (outputsByName.Count == 0)
            return;

        foreach (string file in files)
        {
            var namesakes = outputsByName[Path.GetFileName(file)];
            if (namesakes.FirstOrDefault(output => RealPath.AreSame(output, file)) is { } clash)
                throw new SettingException(
                    $"{clash}: is an input of this job, and would be replaced. Choose another output."
                );
        }
    }
}
