using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Output;

/// <summary>
/// One entry of a results folder: a file, or a stage, which is a folder of tables with a name that ends in a slash.
/// </summary>
internal sealed record Result(string Folder, string Name)
{
    public bool IsStage => Name.EndsWith('/');

    public string Location => Path.Join(Folder, Name.TrimEnd('/'));

    /// <summary>The file whose presence means that the result is finished.</summary>
    public string MainFile => IsStage ? Path.Join(Location, Manifest.FileName) : Location;

    public bool IsFinished => File.Exists(MainFile);

    public IEnumerable<string> Files => IsStage ? TableFiles.In(Location) : [Location];

    /// <summary>A hash of a file, or the fingerprint of a stage's job. Null if there is none to read.</summary>
    public string? Signature()
    {
        if (!IsFinished)
            return null;
        return IsStage ? Manifest.TryRead(MainFile)?.Fingerprint : Fingerprint.OfFile(Location);
    }
}
