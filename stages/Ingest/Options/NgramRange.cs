using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using CorpusPipeline.Wording;

namespace CorpusPipeline;

/// <summary>The lengths of n-grams: (2, 2) for pairs of terms, or (1, 2) for single terms and pairs.</summary>
/// <param name="Shortest">The fewest terms in a run.</param>
/// <param name="Longest">The most, up to 10.</param>
[JsonConverter(typeof(AsText))]
public sealed record NgramRange(int Shortest, int Longest)
{
    internal static readonly NgramRange SingleTerms = new(1, 1);

    private const int LongestRun = 10;

    /// <summary>Such as 2 or 1-3.</summary>
    public override string ToString() =>
        Shortest == Longest
            ? Longest.ToString(CultureInfo.InvariantCulture)
            : FormattableString.Invariant($"{Shortest}-{Longest}");

    internal static NgramRange Parse(string text)
    {
        string[] ends = text.Split('-', count: 2);
        if (int.TryParse(ends[0], out int shortest) && int.TryParse(ends[^1], out int longest))
            return new(shortest, longest);
        throw new SettingException($"⟦Ngrams⟧ must look like 2 or 1-3, not '{text}'.");
    }

    /// <summary>How many runs a text of so many terms has.</summary>
    internal long RunsIn(long terms)
    {
        long runs = 0;
        for (int length = Shortest; length <= Longest; length++)
            runs += Math.Max(0, terms - length + 1);
        return runs;
    }

    internal void Validate() =>
        SettingException.Require(
            Shortest >= 1 && Shortest <= Longest && Longest <= LongestRun,
            $"⟦Ngrams⟧ must lie from 1 to {LongestRun} with the shortest first, not {this}."
        );

    internal sealed class AsText : JsonConverter<NgramRange>
    {
        public override NgramRange Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Parse(reader.GetString() ?? "");

        public override void Write(Utf8JsonWriter writer, NgramRange value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
