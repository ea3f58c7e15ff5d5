using CorpusPipeline.Files;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Output;

/// <summary>One entry of a results folder: a file, or a folder of tables, whose name ends in a slash.</summary>
internal sealed record Result(string Folder, string Name)
{
    public bool IsTables => Name.EndsWith('/');

    public string Location => Path.Join(Folder, Name.TrimEnd('/'));

    /// <summary>The file whose presence means that the result is finished.</summary>
    public string MainFile => RealPath.Of(IsTables ? Path.Join(Location, Manifest.FileName) : Location);

    /// <summary>The files that it has, as paths from <see cref="Folder"/>, with the main file last.</summary>
    public IEnumerable<string> FileNames
    {
        get
        {
            if (IsTables)
                return TableFiles.NamesIn(Location).Select(file => Name + file);
            return File.Exists(Location) ? [Name] : [];
        }
    }

    /// <summary>A hash of a file, or the fingerprint of the job that made the tables. Null if it is not there.</summary>
    public string? Signature()
    {
        if (!File.Exists(MainFile))
            return null;
        return IsTables ? Manifest.TryRead(MainFile)?.Fingerprint : Fingerprint.OfFile(MainFile);
    }
}

/// <summary>What stands under a result's name.</summary>
internal enum Occupant
{
    Nothing,

    /// <summary>Our result, as we wrote it. A commit may replace or delete it.</summary>
    Ours,

    /// <summary>Our file, changed since. A commit may replace or delete it only with leave to overwrite.</summary>
    Edited,

    /// <summary>A user's file, or another command's tables. No commit touches it.</summary>
    Foreign,
}
