using System.Formats.Tar;
using System.IO.Compression;
using CorpusPipeline.Ingest.Compression;

namespace CorpusPipeline.Ingest.Sources;

/// <summary>Reads a tar or zip file as a folder. A single folder around everything in it is not a label.</summary>
internal sealed class Archives(InputFile archive, InputReader reader, DocumentSink sink, int layers)
{
    private const int DeepestPath = 256;
    private readonly HashSet<string> skippedPaths = [];

    private bool LabelsComeFromInside => archive.Folders.Length + (archive.IsNamed ? 0 : 1) < sink.Options.LabelDepth;

    public static bool IsTar(ReadOnlySpan<byte> head) => head.Length > 262 && head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0);

    public static bool IsZip(ReadOnlySpan<byte> head) => head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];

    /// <summary>A temporary copy, for formats that must be read out of order or twice.</summary>
    public static FileStream Spool(Stream content)
    {
        var copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose);
        try
        {
            content.CopyTo(copy);
            copy.Position = 0;
            return copy;
        }
        catch (Exception exception)
        {
            copy.Dispose();
            if (exception is IOException)
                throw new CorpusException($"A temporary copy cannot be written: {exception.Message}\nFree some space, or point TMPDIR at a larger disk.", exception);
            throw;
        }
    }

    public void ReadZip(Stream seekable)
    {
        using var zip = LibraryFailure.Guard("zip", () => new ZipArchive(seekable, ZipArchiveMode.Read, leaveOpen: true));
        var entries = LibraryFailure.Guard("zip", () => zip.Entries).Where(entry => entry.FullName is not [.., '/' or '\\'])
            .OrderBy(entry => entry.FullName.Replace('\\', '/'), StringComparer.Ordinal).ToList();
        // Office documents, e-books and Java archives are zip files too.
        if (entries.Any(entry => entry.FullName is "[Content_Types].xml" or "mimetype" or "META-INF/MANIFEST.MF"))
        {
            sink.Skip(Reasons.BinaryFile);
            return;
        }

        bool hasRoot = HasSingleRoot(entries.Select(entry => entry.FullName));
        foreach (var entry in entries)
        {
            const int TypeBits = 0xF000, SymbolicLink = 0xA000;
            string? unreadable = entry.IsEncrypted ? Reasons.UnreadableFile : (entry.ExternalAttributes >> 16 & TypeBits) == SymbolicLink ? Reasons.SpecialFile : null;
            ReadEntry(entry.FullName, hasRoot, unreadable, () => new GuardedStream(OpenZipEntry(entry), "zip", entry.Length, entry.Crc32));
        }
    }

    public void ReadTar(ByteScanner input)
    {
        if (!LabelsComeFromInside)
        {
            ReadTar(input, hasRoot: false);
        }
        else if (archive.CanReopen)
        {
            using var again = archive.Open();
            ReadTar(input, TarHasSingleRoot(again));
        }
        else
        {
            using var copy = Spool(input);
            bool hasRoot = TarHasSingleRoot(copy);
            copy.Position = 0;
            using var content = new ByteScanner(copy);
            ReadTar(content, hasRoot);
        }
    }

    private static Stream OpenZipEntry(ZipArchiveEntry entry) => LibraryFailure.Guard("zip", () =>
    {
        try
        {
            return entry.Open();
        }
        catch (InvalidDataException refusal) when (refusal.Message.Contains("compressed using", StringComparison.Ordinal))
        {
            throw UnreadableException.Unsupported($"the compression method of the zip entry {entry.FullName}");
        }
    });

    private void ReadTar(ByteScanner input, bool hasRoot)
    {
        foreach (var entry in TarFiles(input))
        {
            bool isFile = entry.EntryType is TarEntryType.RegularFile or TarEntryType.V7RegularFile or TarEntryType.ContiguousFile;
            ReadEntry(entry.Name, hasRoot, isFile ? null : Reasons.SpecialFile, () => new GuardedStream(entry.DataStream ?? Stream.Null, "tar", entry.Length));
        }

        // The compression's checksum comes after the archive's padding.
        input.Skip(long.MaxValue);
    }

    private static IEnumerable<TarEntry> TarFiles(Stream content)
    {
        using var tar = new TarReader(content, leaveOpen: true);
        while (LibraryFailure.Guard("tar", () => tar.GetNextEntry()) is { } entry)
        {
            if (entry.EntryType is not (TarEntryType.Directory or TarEntryType.GlobalExtendedAttributes))
                yield return entry;
        }
    }

    private bool TarHasSingleRoot(Stream content)
    {
        using var input = new ByteScanner(content);
        using var unpacked = Decompression.TryOpen(input, sink.Job);
        return unpacked is null ? HasSingleRoot(TarFiles(input).Select(entry => entry.Name)) : TarHasSingleRoot(unpacked);
    }

    private bool HasSingleRoot(IEnumerable<string> names)
    {
        string? root = null;
        try
        {
            foreach (string[] parts in names.Select(Split).Where(parts => parts is [not ("__MACOSX" or ['.', ..]), ..]))
            {
                sink.Job.Cancellation.ThrowIfCancellationRequested();
                if (parts.Length == 1 || (root ??= parts[0]) != parts[0])
                    return false;
            }
        }
        catch (DamageException)
        {
            // The real pass reports it, after keeping what comes before.
        }

        return root is not null;
    }

    private void ReadEntry(string name, bool hasRoot, string? unreadable, Func<Stream> open)
    {
        string[] parts = Split(name);
        if (parts.Length > DeepestPath)
        {
            sink.Skip(Reasons.NestedTooDeep);
            return;
        }

        for (int i = 0; i < parts.Length; i++)
        {
            string below = string.Concat(parts[..i].Skip(hasRoot ? 1 : 0).Select(folder => folder + "/"));
            if (InputFile.ReasonToSkip(below, parts[i], sink.Options) is not { } reason)
                continue;
            // A hidden folder counts once, as it does on disk.
            if (skippedPaths.Add(below + parts[i]))
                sink.Skip(reason);
            return;
        }

        if (unreadable is not null || parts.Length == 0)
        {
            sink.Skip(unreadable ?? Reasons.UnreadableFile);
            return;
        }

        string[] folders = [.. archive.Folders, .. archive.IsNamed ? [] : new[] { archive.UnpackedName.ToString() }, .. parts[(hasRoot ? 1 : 0)..^1]];
        string inner = string.Join('/', parts);
        using var content = open();
        reader.Read(new InputFile($"{archive.Name}/{inner}", $"{archive.Source}/{inner}", folders) { Nesting = archive.Nesting + 1 }, content, layers + 1);
    }

    private static string[] Split(string name) => [.. name.Split('/', '\\').Where(part => part is not ("" or "." or ".."))];
}
