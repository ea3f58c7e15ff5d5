using CorpusPipeline.Wording;

namespace CorpusPipeline;

/// <summary>A job failed. The message says what went wrong, where, and what to do.</summary>
public sealed class CorpusException : Exception
{
    internal CorpusException(string text, Exception? cause = null)
        : base(OptionNames.AsProperties(text), cause) => Text = text;

    /// <summary>The message before <see cref="OptionNames"/> has spelled its options.</summary>
    internal string Text { get; }

    internal static string DescribeOwnFault(Exception fault) =>
        $"An internal fault, which we would like to hear of: {fault.GetType().Name}: {fault.Message}";

    internal static CorpusException NewerFormat(string path, object version, long newest) =>
        new($"{path}: format version {version} is newer than this release reads ({newest}). Upgrade corpus-pipeline.");
}
