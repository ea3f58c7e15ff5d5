namespace CorpusPipeline;

/// <summary>A job failed. The message says what went wrong, where, and what to do.</summary>
public sealed class CorpusException : Exception
{
    internal CorpusException(string message, Exception? cause = null)
        : base(message, cause)
    {
    }

    internal static string DescribeOwnFault(Exception fault) =>
        $"An internal fault, which we would like to hear of: {fault.GetType().Name}: {fault.Message}";

    internal static CorpusException NewerFormat(string path, object version, long newest) =>
        new($"{path}: format version {version} is newer than this release reads ({newest}). Upgrade corpus-pipeline.");
}
