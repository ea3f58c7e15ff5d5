using System.IO.Compression;
using CorpusPipeline.Wording;
using SharpCompress.Compressors.BZip2;

namespace CorpusPipeline.Files;

/// <summary>The compression that an output file's name asks for.</summary>
internal static class Packing
{
    private static readonly Dictionary<string, Func<Stream, Stream>> Packers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".gz"] = file => new GZipStream(file, CompressionLevel.Optimal),
        [".zst"] = file => new ZstdSharp.CompressionStream(file, leaveOpen: false),
        [".bz2"] = file => new BZip2Stream(
            file,
            SharpCompress.Compressors.CompressionMode.Compress,
            decompressConcatenated: false
        ),
    };

    private static readonly HashSet<string> Unwritable = new(
        [".xz", ".lz4", ".lzma", ".br", ".z", ".zip", ".7z", ".rar", ".tar", ".tgz"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>The extension that says what the file holds once it is unpacked, in lower case.</summary>
    public static string ContentExtension(string path)
    {
        string unpacked = Packers.ContainsKey(Path.GetExtension(path)) ? Path.GetFileNameWithoutExtension(path) : path;
        return Path.GetExtension(unpacked).ToLowerInvariant();
    }

    public static void RefuseUnwritable(string path)
    {
        string extension = ContentExtension(path);
        SettingException.Require(
            !Unwritable.Contains(extension) && !Packers.ContainsKey(extension),
            $"{path}: {extension} files cannot be written. To compress, end the name in {Show.List([.. Packers.Keys], "or")}."
        );
    }

    /// <summary>Disposing the result closes the file.</summary>
    public static Stream Wrap(Stream file, string path) =>
        Packers.TryGetValue(Path.GetExtension(path), out var pack) ? new BufferedStream(pack(file), 1 << 16) : file;
}
