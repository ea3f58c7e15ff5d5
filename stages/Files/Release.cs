using System.Reflection;

namespace CorpusPipeline.Files;

/// <summary>Which code this is.</summary>
internal static class Release
{
    private static readonly Assembly Assembly = typeof(Release).Assembly;

    public static string Version { get; } = Assembly.GetName().Version!.ToString(3);

    /// <summary>
    /// A hash of the source and of the packages' versions, made by the build. Results of other code are not reused.
    /// </summary>
    public static string Code { get; } =
        Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Code").Value!;

    public static string Outdated(string path) =>
        $"{path}: was made by another release, whose result may differ; making it again.";
}
