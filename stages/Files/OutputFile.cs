using System.Text;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Files;

/// <summary>What an output may replace.</summary>
internal sealed record OutputRules(bool Overwrite = false)
{
    public ProtectedFiles Inputs { get; init; } = ProtectedFiles.None;
}

/// <summary>
/// A single output file, which appears whole or not at all, compressed if its name says so. "-" is standard output.
/// </summary>
internal static class OutputFile
{
    public const string StandardOutput = "-";
    private const int BufferSize = 1 << 16;

    /// <summary>Standard output, a pipe or a device: written to directly, and never replaced.</summary>
    public static bool IsStream(string path) =>
        path == StandardOutput || (File.Exists(path) && FileKinds.IsSpecial(path));

    /// <summary>Fails before any work is done if the file could not be written.</summary>
    public static void Check(string path, OutputRules rules)
    {
        SettingException.Require(path.Length > 0, $"The output path is empty.");
        if (Directory.Exists(path))
            throw new CorpusException($"{path}: is a folder. Name a file.");
        if (IsStream(path))
            return;

        Packing.RefuseUnwritable(path);
        rules.Inputs.RefuseToReplace([path, PartialPath(path)]);
        if (!rules.Overwrite && File.Exists(path))
            throw new CorpusException($"{path}: already exists. Use ⟦Overwrite⟧ to replace it.");
    }

    public static void Write(string path, OutputRules rules, Action<Stream> write)
    {
        Check(path, rules);
        if (IsStream(path))
        {
            using var pipe = new BufferedStream(OpenStream(path), BufferSize);
            write(pipe);
            return;
        }

        Directory.CreateDirectory(FolderOf(path));
        string partial = PartialPath(path);
        // Opening it exclusively keeps a second process out.
        var file = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, BufferSize);
        try
        {
            using (file)
            using (var packed = Packing.Wrap(file, path))
                write(packed);
            Disk.FlushFile(partial);
            File.Move(partial, path, overwrite: true);
            Disk.FlushFolder(FolderOf(path));
        }
        catch
        {
            File.Delete(partial);
            throw;
        }
    }

    public static void WriteText(string path, OutputRules rules, Action<TextWriter> write) =>
        Write(path, rules, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferSize, leaveOpen: true)
            {
                NewLine = "\n",
            };
            write(writer);
        });

    private static string FolderOf(string path) => Path.GetDirectoryName(Path.GetFullPath(path))!;

    private static string PartialPath(string path) => Path.Join(FolderOf(path), $".{Path.GetFileName(path)}.partial");

    private static Stream OpenStream(string path) =>
        path == StandardOutput
            ? OpenStandardOutput()
            : new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>The console's own stream hides a closed pipe, and the job would run on for nobody.</summary>
    private static Stream OpenStandardOutput()
    {
        if (OperatingSystem.IsWindows())
            return Console.OpenStandardOutput();
        var direct = new FileStream(
            new Microsoft.Win32.SafeHandles.SafeFileHandle(1, ownsHandle: false),
            FileAccess.Write,
            0
        );
        // On a file it would keep an offset of its own, which the shell would not see.
        return direct.CanSeek ? Console.OpenStandardOutput() : direct;
    }
}
