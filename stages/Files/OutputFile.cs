using CorpusPipeline.Wording;

namespace CorpusPipeline.Files;

/// <summary>What an output may replace.</summary>
internal sealed record OutputRules(bool Overwrite = false)
{
    public ProtectedFiles Inputs { get; init; } = ProtectedFiles.None;
}

/// <summary>An output file that the user names. "-" is standard output.</summary>
internal static class OutputFile
{
    public const string StandardOutput = "-";

    /// <summary>If so, a summary would be printed into the file.</summary>
    public static bool IsStandardOutput(string? path) =>
        path is StandardOutput or "/dev/stdout" or "/dev/fd/1" or "/proc/self/fd/1";

    /// <summary>Standard output, a pipe or a device: written to directly, and never replaced.</summary>
    public static bool IsStream(string path) => path == StandardOutput || FileKinds.IsSpecial(path);

    /// <summary>Fails before any work is done if the file could not be written.</summary>
    public static void Check(string path, OutputRules rules)
    {
        SettingException.Require(path.Length > 0, $"The output path is empty.");
        if (IsStream(path))
            return;
        if (Directory.Exists(path))
            throw new CorpusException($"{path}: is a folder. Name a file.");

        Packing.RefuseUnwritable(path);
        rules.Inputs.RefuseToReplace([path, OutputFiles.PartialPath(RealPath.Of(path))]);
        if (!rules.Overwrite && File.Exists(RealPath.Of(path)))
            throw new CorpusException($"{path}: already exists. Use ⟦Overwrite⟧ to replace it.");
        Disk.RefuseIfInUse(path);
    }

    /// <summary>Writes a job's only file.</summary>
    public static void Write(string path, OutputRules rules, Action<Stream> write)
    {
        using var files = new OutputFiles(rules);
        files.Write(path, write);
        files.Publish();
    }

    public static void WriteText(string path, OutputRules rules, Action<TextWriter> write) =>
        Write(path, rules, OutputFiles.AsText(write));
}
