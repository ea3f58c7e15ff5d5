using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CorpusPipeline.Files;

/// <summary>
/// Opens and reads a file in one system call each. The framework adds four, for a status, an advisory lock and a test of
/// seeking, which take as long as reading a small file.
/// </summary>
internal static class UnlockedFile
{
    private const int ReadOnly = 0;

    // Linux's O_CLOEXEC. Other systems give it other values.
    private const int NotInherited = 0x80000;

    public static SafeFileHandle OpenRead(string path)
    {
        if (OperatingSystem.IsLinux() && TryOpenOnUnix(path, NotInherited) is { } opened)
            return opened;

        // After a failure, this throws the exception that names the cause.
        return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    public static int Read(SafeFileHandle file, Span<byte> buffer, long position)
    {
        bool canCall = OperatingSystem.IsLinux() && Environment.Is64BitProcess;
        nint read = canCall ? ReadAt(file, ref MemoryMarshal.GetReference(buffer), buffer.Length, position) : -1;

        // After a failure, this tries again, and throws the exception that names the cause.
        return read >= 0 ? (int)read : RandomAccess.Read(file, buffer, position);
    }

    /// <summary>Opens a file or a folder for reading; null if that fails.</summary>
    public static SafeFileHandle? TryOpenOnUnix(string path, int furtherFlags = 0)
    {
        int descriptor = Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnly | furtherFlags);
        return descriptor < 0 ? null : new SafeFileHandle(descriptor, ownsHandle: true);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "pread")]
    private static extern nint ReadAt(SafeFileHandle file, ref byte buffer, nint count, long position);
}
