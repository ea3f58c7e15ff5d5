using System.Globalization;
using System.Text;

namespace CorpusPipeline.Reading;

/// <summary>
/// What the names of charsets mean in practice: the labels of the WHATWG Encoding Standard, then .NET's.
/// </summary>
internal static class Charsets
{
    public const byte Escape = 0x1B;

    private const int Utf8Page = 65001;

    // Pages rely on the supersets that browsers use: Windows-1252 for Latin-1, GB18030 for GB2312 and so on.
    private static readonly (int CodePage, string Labels)[] Standard =
    [
        (Utf8Page, "utf-8 unicode-1-1-utf-8 unicode20utf8 x-unicode20utf8"),
        (866, "ibm866 866 csibm866"),
        (874, "windows-874 dos-874 iso-8859-11 tis-620"),
        (932, "shift_jis sjis x-sjis ms932 ms_kanji csshiftjis windows-31j"),
        (949, "euc-kr cseuckr csksc56011987 iso-ir-149 korean ks_c_5601-1987 ks_c_5601-1989 ksc5601 windows-949"),
        (950, "big5 big5-hkscs cn-big5 csbig5 x-x-big5"),
        (1252, "ascii us-ascii ansi_x3.4-1968 iso-8859-1 iso_8859-1:1987 iso-ir-100 l1 latin1"),
        (1252, "cp819 ibm819 csisolatin1 x-user-defined"),
        (1254, "iso-8859-9 iso_8859-9:1989 iso-ir-148 l5 latin5 csisolatin5"),
        (10000, "macintosh mac csmacintosh x-mac-roman"),
        (10007, "x-mac-cyrillic x-mac-ukrainian"),
        (20866, "koi8-r koi koi8 cskoi8r"),
        (21866, "koi8-u koi8-ru"),
        (28592, "iso-8859-2 l2 latin2"),
        (28593, "iso-8859-3 l3 latin3"),
        (28594, "iso-8859-4 l4 latin4"),
        (28595, "iso-8859-5"),
        (28596, "iso-8859-6 iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i asmo-708"),
        (28597, "iso-8859-7 sun_eu_greek"),
        (28598, "iso-8859-8 iso-8859-8-e iso-8859-8-i csiso88598e csiso88598i logical visual"),
        (28600, "iso-8859-10 csisolatin6 iso-ir-157 l6 latin6"),
        (28603, "iso-8859-13"),
        (28604, "iso-8859-14"),
        (28605, "iso-8859-15 l9 latin9 csisolatin9"),
        (28606, "iso-8859-16"),
        (50221, "iso-2022-jp csiso2022jp"),
        (51932, "euc-jp x-euc-jp cseucpkdfmtjapanese"),
        (54936, "gb18030 gbk x-gbk gb2312 gb_2312-80 chinese csgb2312 csiso58gb231280 iso-ir-58"),
    ];

    private static readonly string[] CodePagePrefixes = ["cp", "xcp", "windows"];

    public static Encoding Windows1252 => field ??= OfPage(1252)!;

    private static Dictionary<string, int> Pages => field ??= IndexLabels();

    /// <summary>Null if the name is unknown, or cannot be true of bytes without a byte-order mark.</summary>
    public static Encoding? Find(string? name)
    {
        if (string.IsNullOrWhiteSpace(name))
            return null;
        string key = Key(name);
        if (Pages.TryGetValue(key, out int page))
            return page == Utf8Page ? Encoding.UTF8 : OfPage(page);

        foreach (string prefix in CodePagePrefixes.Where(prefix => key.StartsWith(prefix, StringComparison.Ordinal)))
        {
            if (
                ushort.TryParse(key.AsSpan(prefix.Length), CultureInfo.InvariantCulture, out ushort number)
                && number > 0
            )
                return OfPage(number);
        }

        return CodePagesEncodingProvider.Instance.GetEncoding(name.Trim());
    }

    /// <summary>ISO-2022 text is all ASCII, and so valid UTF-8, but its escape sequences give it away.</summary>
    public static Encoding? ByEscapes(ReadOnlySpan<byte> bytes)
    {
        if (!bytes.Contains(Escape) || !Ascii.IsValid(bytes))
            return null;
        if (bytes.IndexOf("\e$B"u8) >= 0 || bytes.IndexOf("\e$@"u8) >= 0)
            return OfPage(50221);
        return bytes.IndexOf("\e$)C"u8) >= 0 ? OfPage(50225) : null;
    }

    /// <summary>HZ and ISO-2022-CN are all ASCII too. Browsers refuse them, and they are not decoded here.</summary>
    public static bool IsEscapedChinese(ReadOnlySpan<byte> bytes, string? declared)
    {
        if (bytes.Contains(Escape) && (bytes.IndexOf("\e$)A"u8) >= 0 || bytes.IndexOf("\e$)G"u8) >= 0))
            return true;
        const string Hz = "hz-gb-2312";
        if (bytes.IndexOf("~{"u8) < 0)
            return false;
        return Hz.Equals(declared ?? Formats.HtmlHints.DeclaredCharset(bytes), StringComparison.OrdinalIgnoreCase);
    }

    private static Dictionary<string, int> IndexLabels()
    {
        Dictionary<string, int> pages = [];
        foreach (var (page, labels) in Standard)
        {
            foreach (string label in labels.Split(' '))
                pages.Add(Key(label), page);
        }

        return pages;
    }

    private static Encoding? OfPage(int page) =>
        LatinCharset.OfPage(page) ?? CodePagesEncodingProvider.Instance.GetEncoding(page);

    /// <summary>Labels differ in their hyphens and underscores, which mean nothing.</summary>
    private static string Key(string label) => label.Trim().ToLowerInvariant().Replace("-", "").Replace("_", "");
}
