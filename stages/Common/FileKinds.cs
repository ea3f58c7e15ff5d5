using System.Formats.Tar;

namespace CorpusPipeline.Common;

internal static class FileKinds
{
    /// <summary>The file in which a results folder lists what the product wrote there.</summary>
    public const string Ledger = ".corpus-pipeline";

    /// <summary>Whether an existing path is a pipe, socket or device, without opening it, which could block for ever.</summary>
    public static bool IsSpecial(string path)
    {
        if (OperatingSystem.IsWindows())
            return false;
        try
        {
            var file = (FileInfo?)File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
            if (file.Length > 0)
                return false;

            // The tar writer is the framework's only window on a file's Unix type.
            using var archive = new MemoryStream();
            using (var writer = new TarWriter(archive, leaveOpen: true))
                writer.WriteEntry(file.FullName, "entry");
            archive.Position = 0;
            using var reader = new TarReader(archive);
            return reader.GetNextEntry()?.EntryType != TarEntryType.RegularFile;
        }
        catch (UnauthorizedAccessException)
        {
            return false;
        }
        catch (IOException)
        {
            return true;
        }
    }
}
