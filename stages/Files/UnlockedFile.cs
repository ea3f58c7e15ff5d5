using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CorpusPipeline.Files;

/// <summary>
/// Opens a file for reading in one system call. The framework adds three, for a status and an advisory lock, which
/// take as long as reading a small file.
/// </summary>
internal static class UnlockedFile
{
    // Linux's O_RDONLY | O_CLOEXEC.
    private const int ReadOnlyAndNotInherited = 0x80000;

    public static SafeFileHandle OpenRead(string path)
    {
        int descriptor = OperatingSystem.IsLinux()
            ? Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnlyAndNotInherited)
            : -1;
        if (descriptor >= 0)
            return new SafeFileHandle(descriptor, ownsHandle: true);

        // After a failure, this throws the exception that names the cause.
        return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);
}
