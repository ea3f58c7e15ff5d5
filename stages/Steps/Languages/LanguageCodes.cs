using CorpusPipeline.Wording;

namespace CorpusPipeline.Steps;

/// <summary>The names of the languages that the tool has rules for, and the codes that stand for them in a user's column.</summary>
internal static class LanguageCodes
{
    // Each language's name, its codes in ISO 639, and the codes of countries that are often used for it.
    private const string Table = """
        arabic ar ara arb
        armenian hy hye arm
        basque eu eus baq
        bulgarian bg bul
        catalan ca cat
        chinese zh zho chi cmn cn
        czech cs ces cze cz
        danish da dan dk
        dutch nl nld dut
        english en eng
        finnish fi fin
        french fr fra fre
        galician gl glg
        german de deu ger
        greek el ell gre gr
        hindi hi hin
        hungarian hu hun
        indonesian id ind
        irish ga gle
        italian it ita
        japanese ja jpn jp
        latvian lv lav lvs
        norwegian no nor nb nob nn nno
        persian fa fas per pes
        portuguese pt por
        romanian ro ron rum
        russian ru rus
        sorani ckb
        spanish es spa
        swedish sv swe
        thai th tha
        turkish tr tur
        """;

    private static readonly string[] NoLanguage = ["und", "unk", "mul", "mis", "na", "nan", "xx"];

    private static readonly Dictionary<string, string> NamesByCode = ReadTable();

    public static IEnumerable<string> AllNames => NamesByCode.Values.Distinct();

    public static string? NameOf(string code) => NamesByCode.GetValueOrDefault(code);

    public static bool IsKnown(string? name) => name is not null && NameOf(name) == name;

    /// <summary>Checks the value of an option that names one language, and returns it in lower case.</summary>
    public static string KnownName(string value, string option)
    {
        string name = value.ToLowerInvariant();
        if (IsKnown(name))
            return name;
        string hint = NameOf(name) is { } meant ? $" Did you mean '{meant}'?" : Names.Suggest(name, AllNames);
        throw new SettingException(
            $"⟦{option}⟧ '{value}' is unknown.{hint}\nChoose from: {string.Join(", ", AllNames)}."
        );
    }

    /// <summary>
    /// Whether a value such as <c>English</c>, <c>en-GB</c>, <c>eng_Latn</c> or <c>de, en</c> includes a language. Null if
    /// it cannot be understood.
    /// </summary>
    public static bool? Includes(string value, string language)
    {
        var tags = value
            .ToLowerInvariant()
            .Split([',', ';', '|', ' ', '"', '\'', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
        string[] codes = Array.ConvertAll(tags, tag => tag.Split('-', '_')[0]);
        if (codes.Any(code => NameOf(code) == language))
            return true;
        return codes.Length > 0 && codes.All(NamesALanguage) ? false : null;
    }

    private static Dictionary<string, string> ReadTable()
    {
        Dictionary<string, string> names = [];
        foreach (string row in Table.Split('\n', StringSplitOptions.TrimEntries))
        {
            string[] codes = row.Split(' ');
            foreach (string code in codes)
                names.Add(code, codes[0]);
        }

        return names;
    }

    private static bool NamesALanguage(string code) =>
        NamesByCode.ContainsKey(code)
        || (code.Length is 2 or 3 && code.All(char.IsAsciiLetter) && !NoLanguage.Contains(code));
}
