using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>An office file is left out, for one of the <see cref="Reasons"/>. The job goes on.</summary>
internal sealed class RefusedPackageException(string reason, string cause) : Exception(cause)
{
    public InputItem[] AsItems(OpenInput input) => [input.Warning($"skipped, as {Message}"), new SkippedInput(reason)];
}
