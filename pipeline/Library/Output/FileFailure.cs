namespace CorpusPipeline.Output;

/// <summary>The file system's refusals, in our words.</summary>
internal static class FileFailure
{
    // Unix error numbers, then Windows results.
    private const int NoSpace = 28,
        LinuxQuota = 122,
        BrokenPipe = 32,
        LinuxLocked = 11,
        MacLocked = 35;
    private const int WindowsDiskFull = unchecked((int)0x80070070),
        WindowsLocked = unchecked((int)0x80070020);

    public static bool IsBrokenPipe(Exception exception) => exception is IOException { HResult: BrokenPipe };

    public static bool IsLocked(IOException exception) =>
        exception.HResult is LinuxLocked or MacLocked or WindowsLocked;

    public static CorpusException? Explain(Exception exception) =>
        exception switch
        {
            IOException { HResult: NoSpace or LinuxQuota or WindowsDiskFull } => new(
                $"The disk is full: {exception.Message}\nFree some space, and run the same command to continue.",
                exception
            ),
            IOException or UnauthorizedAccessException => new(exception.Message, exception),
            _ => null,
        };
}
