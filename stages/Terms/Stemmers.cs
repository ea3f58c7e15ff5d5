using CorpusPipeline.Ingest;
using CorpusPipeline.Wording;
using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;

namespace CorpusPipeline.Terms;

/// <summary>Gives a word's stem, valid until the next call. Not for use by two threads.</summary>
internal delegate ReadOnlySpan<char> Stemmer(ReadOnlySpan<char> word);

/// <summary>The one place that knows which library stems.</summary>
internal static class Stemmers
{
    private const string None = "none";

    private static readonly Dictionary<string, Func<SnowballProgram>> Programs = new(StringComparer.OrdinalIgnoreCase)
    {
        ["porter2"] = () => new EnglishStemmer(),
        ["porter"] = () => new PorterStemmer(),
        ["english"] = () => new EnglishStemmer(),
        ["armenian"] = () => new ArmenianStemmer(),
        ["basque"] = () => new BasqueStemmer(),
        ["catalan"] = () => new CatalanStemmer(),
        ["danish"] = () => new DanishStemmer(),
        ["dutch"] = () => new DutchStemmer(),
        ["finnish"] = () => new FinnishStemmer(),
        ["french"] = () => new FrenchStemmer(),
        ["german"] = () => new GermanStemmer(),
        ["hungarian"] = () => new HungarianStemmer(),
        ["irish"] = () => new IrishStemmer(),
        ["italian"] = () => new ItalianStemmer(),
        ["norwegian"] = () => new NorwegianStemmer(),
        ["portuguese"] = () => new PortugueseStemmer(),
        ["romanian"] = () => new RomanianStemmer(),
        ["russian"] = () => new RussianStemmer(),
        ["spanish"] = () => new SpanishStemmer(),
        ["swedish"] = () => new SwedishStemmer(),
        ["turkish"] = () => new TurkishStemmer(),
    };

    public static IEnumerable<string> All => Programs.Keys.Append(None);

    public static string CanonicalName(string name) =>
        name.ToLowerInvariant().Replace("english", "porter2", StringComparison.Ordinal);

    public static Stemmer Create(string name)
    {
        if (name.Equals(None, StringComparison.OrdinalIgnoreCase))
            return word => word;
        if (!Programs.TryGetValue(name, out var create))
            throw new SettingException(
                $"⟦Stemmer⟧ '{name}' is unknown.{Names.Suggest(name, All)}\n"
                    + $"Choose from: {string.Join(", ", All)}."
            );

        var program = create();
        var buffer = new TextBuffer();
        return word =>
        {
            buffer.Clear();
            buffer.Append(word);
            program.SetCurrent(buffer.Characters, word.Length);
            program.Stem();
            return program.CurrentBuffer.AsSpan(0, program.CurrentBufferLength);
        };
    }
}
