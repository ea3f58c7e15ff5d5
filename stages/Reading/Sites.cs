using System.Text.RegularExpressions;

namespace CorpusPipeline.Reading;

/// <summary>A document's <i>site</i> is the host of its address, in lower case.</summary>
internal static partial class Sites
{
    public const string Column = "site";

    private const string Start = @"(?:^|[/\\#<])";

    private const string InAddress = Start + @"(?:https?|ftp)://(?:[^/?#@\s]*@)?(?<host>\[[0-9a-f:]+\]|[\w.-]+)";

    // A file's name cannot hold "://", so crawlers spell it in other ways.
    private const string InFileName =
        Start + @"(?:https?|ftp)(?:[_:]\^\^|[_:]__|%3A%2F%2F)(?<host>[a-z0-9-]+(?:\.[a-z0-9-]+)+)";

    // A mirror has a folder for each host. Most other names with dots, such as comp.graphics, are topics.
    private const string AsFolder =
        Start + @"(?<host>www(?:\.[a-z0-9-]+){2,}|(?:[a-z0-9-]+\.)+(?:com|org|net|edu|gov))(?::\d+)?[/\\^]";

    /// <summary>Null if there is no address in this source, id or path.</summary>
    public static string? In(string? source)
    {
        if (source is null || !MayHoldAddress(source) || Host().Match(source) is not { Success: true } found)
            return null;
        string host = found.Groups["host"].Value.TrimEnd('.').ToLowerInvariant();
        return host is "" ? null : host;
    }

    /// <summary>Far quicker than the pattern. Each scheme has "tp" in it, and a host that is a folder has a dot.</summary>
    private static bool MayHoldAddress(ReadOnlySpan<char> source)
    {
        var folders = source[..(source.LastIndexOfAny('/', '\\', '^') + 1)];
        return folders.Contains('.') || source.Contains("tp", StringComparison.OrdinalIgnoreCase);
    }

    [GeneratedRegex($"{InAddress}|{InFileName}|{AsFolder}", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    public static partial Regex Host();
}
