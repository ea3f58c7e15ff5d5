using System.Runtime.InteropServices;
using System.Text;

namespace CorpusPipeline.Files;

internal static class FileKinds
{
    /// <summary>The file in which a results folder lists what the product wrote there.</summary>
    public const string Ledger = ".corpus-pipeline";

    private const int TypeBits = 0xF000,
        RegularFile = 0x8000;

    // The runtime's status record starts with its flags and the mode. This leaves ample room for the rest.
    private const int StatusWords = 128,
        ModeWord = 1;

    /// <summary>
    /// Whether a path leads to a pipe, socket or device. It is not opened, which could block for ever.
    /// </summary>
    public static bool IsSpecial(string path)
    {
        if (OperatingSystem.IsWindows())
            return false;

        var status = new int[StatusWords];
        bool exists = Stat(Encoding.UTF8.GetBytes(path + '\0'), status) == 0;
        return exists && (status[ModeWord] & TypeBits) != RegularFile;
    }

    // The framework has no call for a file's type. Its own wrapper of stat has one layout on every Unix, unlike libc's.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);
}
