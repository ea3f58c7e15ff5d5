using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace CorpusPipeline.Cli;

/// <summary>Numbers as people type them: 30000, 30_000 or 3e4.</summary>
internal static partial class TypedNumbers
{
    /// <summary>Null if it is no number, or if the type cannot hold it exactly.</summary>
    public static T? Parse<T>(string text)
        where T : struct, INumber<T>
    {
        string plain = UnderscoreBetweenDigits().Replace(text, "");

        // In much of the world, 30.000 is thirty thousand.
        bool isWhole = typeof(T) != typeof(double);
        if (isWhole && plain.Contains('.') && !plain.AsSpan().ContainsAny('e', 'E'))
            return null;
        return T.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
    }

    [GeneratedRegex("(?<=[0-9])_(?=[0-9])")]
    private static partial Regex UnderscoreBetweenDigits();
}
