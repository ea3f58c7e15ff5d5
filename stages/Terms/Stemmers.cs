using CorpusPipeline.Reading;
using CorpusPipeline.Wording;
using Lucene.Net.Analysis.Ar;
using Lucene.Net.Analysis.Bg;
using Lucene.Net.Analysis.Ckb;
using Lucene.Net.Analysis.Cz;
using Lucene.Net.Analysis.El;
using Lucene.Net.Analysis.Fa;
using Lucene.Net.Analysis.Gl;
using Lucene.Net.Analysis.Hi;
using Lucene.Net.Analysis.Id;
using Lucene.Net.Analysis.Lv;
using Lucene.Net.Tartarus.Snowball;
using Lucene.Net.Tartarus.Snowball.Ext;

namespace CorpusPipeline.Terms;

/// <summary>Gives a word's stem, valid until the next call. Not for use by two threads.</summary>
internal delegate ReadOnlySpan<char> Stemmer(ReadOnlySpan<char> word);

/// <summary>The one place that knows which library stems.</summary>
internal static class Stemmers
{
    public const string None = "none";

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
        ["french"] = () => new FrenchStemmer(),
        ["german"] = () => new GermanStemmer(),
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

    // The languages for which the library has no Snowball program.
    private static readonly Dictionary<string, Func<Rewrite>> Others = new(StringComparer.OrdinalIgnoreCase)
    {
        ["arabic"] = () => new ArabicStemmer().Stem,
        ["bulgarian"] = () => new BulgarianStemmer().Stem,
        ["czech"] = () => new CzechStemmer().Stem,
        ["galician"] = () => new GalicianStemmer().Stem,
        ["greek"] = () => new GreekStemmer().Stem,
        ["hindi"] = () => new HindiStemmer().Stem,
        ["indonesian"] = NewIndonesian,
        ["latvian"] = () => new LatvianStemmer().Stem,
        ["persian"] = NewPersian,
        ["sorani"] = () => new SoraniStemmer().Stem,
    };

    // Those whose program in the library is at fault.
    private static readonly Dictionary<string, Func<Stemmer>> Mended = new(StringComparer.OrdinalIgnoreCase)
    {
        ["finnish"] = () => new FinnishStems().Stem,
        ["hungarian"] = NewHungarian,
    };

    public static IEnumerable<string> All => [.. Programs.Keys, .. Mended.Keys, .. Others.Keys, None];

    public static string CanonicalName(string name) =>
        name.ToLowerInvariant().Replace("english", "porter2", StringComparison.Ordinal);

    public static Stemmer Create(string name)
    {
        if (name.Equals(None, StringComparison.OrdinalIgnoreCase))
            return word => word;
        if (Mended.TryGetValue(name, out var mended))
            return mended();
        var spell = Spellings.Of(name);
        if (Programs.TryGetValue(name, out var program))
            return Running(program(), spell);
        if (Others.TryGetValue(name, out var other))
        {
            var stem = Spellings.Rewriting(other());
            return word => stem(spell(word));
        }

        throw new SettingException(
            $"⟦Stemmer⟧ '{name}' is unknown.{Names.Suggest(name, All)}\nChoose from: {string.Join(", ", All)}."
        );
    }

    /// <summary>The program was generated from Latin-2 that was read as Latin-1.</summary>
    private static Stemmer NewHungarian()
    {
        var stem = Running(new HungarianStemmer(), Spellings.Replacing("őű", "õû"));
        var restore = Spellings.Replacing("õû", "őű");
        return word => restore(stem(word));
    }

    private static Rewrite NewIndonesian()
    {
        var stemmer = new IndonesianStemmer();
        return (buffer, length) => stemmer.Stem(buffer, length, stemDerivational: true);
    }

    /// <summary>A suffix may be set off by a non-joiner, which must go with it.</summary>
    private static Rewrite NewPersian()
    {
        var stemmer = new PersianStemmer();
        return (buffer, length) => buffer.AsSpan(0, stemmer.Stem(buffer, length)).TrimEnd(WordReader.NonJoiner).Length;
    }

    private static Stemmer Running(SnowballProgram program, Spelling spell)
    {
        var buffer = new TextBuffer();
        return word =>
        {
            buffer.Clear();
            buffer.Append(spell(word));
            program.SetCurrent(buffer.Characters, buffer.Length);
            program.Stem();
            return program.CurrentBuffer.AsSpan(0, program.CurrentBufferLength);
        };
    }
}
