using System.Text.RegularExpressions;
using CorpusPipeline.Steps;

namespace CorpusPipeline.Training;

/// <summary>Counts the letter groups of translated messages, and writes the file of <see cref="LanguageProfiles"/>.</summary>
internal static partial class LanguageTrainer
{
    // Each profile's language, and its codes in the translations. The many that the tool has no rules for are there so
    // that their texts are not taken for those of a relative.
    private const string Sources = """
        arabic:ar basque:eu bulgarian:bg catalan:ca czech:cs danish:da dutch:nl english:en,en_GB finnish:fi french:fr
        galician:gl german:de hindi:hi hungarian:hu indonesian:id irish:ga italian:it latvian:lv norwegian:nb,nb_NO
        norwegian:nn persian:fa portuguese:pt,pt-br,pt_BR romanian:ro russian:ru sorani:ckb spanish:es swedish:sv turkish:tr

        afrikaans:af albanian:sq aragonese:an asturian:ast azerbaijani:az balinese:ban bashkir:ba belarusian:be,be-tarask
        bhojpuri:bho breton:br buryat:bxr chechen:ce chuvash:cv esperanto:eo estonian:et faroese:fo frisian:fy friulian:fur
        gaelic:gd haitian:ht icelandic:is igbo:ig ilocano:ilo interlingua:ia javanese:jv karelian:olo kazakh:kk-cyrl
        kurmanji:ku-latn kyrgyz:ky latin:la ligurian:lij limburgish:li lithuanian:lt low-german:nds luxembourgish:lb
        macedonian:mk maithili:mai malagasy:mg malay:ms maltese:mt marathi:mr minangkabau:min mongolian:mn neapolitan:nap
        nepali:ne occitan:oc ossetian:os pashto:ps polish:pl punjabi:pnb quechua:qu romansh:rm sami:se sanskrit:sa
        sardinian:sc scots:sco serbian:sr-ec,sr serbo-croatian:hr,bs,sr-el,sr@latin sicilian:scn sindhi:sd slovak:sk
        slovene:sl somali:so sorbian:hsb sundanese:su swahili:sw swiss-german:gsw tagalog:tl tajik:tg-cyrl tatar:tt-cyrl
        tatar:tt-latn,crh-latn turkmen:tk ukrainian:uk urdu:ur uyghur:ug-arab uzbek:uz venetian:vec vietnamese:vi
        walloon:wa waray:war welsh:cy wolof:wo yakut:sah yoruba:yo
        """;

    // A program's messages repeat its own few words, which other text does not.
    private const double PowerOfCounts = 0.8;

    // The share of groups that are taken to fall into any bucket, as those of names and loan words do.
    private const double StrayShare = 0.15;

    // The blend of a script with few languages would be too like each of them, so it is thinned as if it had so many.
    private const int FewestInBlend = 10;

    public static void Train(string folder, string output)
    {
        var translations = new Translations(folder);
        List<(Profile Profile, double[] Shares)> all = [];
        foreach (string source in Sources.Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries))
        {
            string language = source.Split(':')[0];
            var words = source.Split(':')[1].Split(',').SelectMany(code => WordsOf(code, translations)).ToList();
            if (words.Count == 0)
                throw new InvalidDataException($"{folder} has no translations into {language}.");
            var script = words.CountBy(word => Scripts.Of(word.Text[0])).MaxBy(each => each.Value).Key;
            all.Add((new Profile(language, script), SharesOf(words.Where(word => Scripts.Of(word.Text[0]) == script))));
        }

        foreach (var script in all.GroupBy(each => each.Profile.Script, each => each.Shares).ToList())
            all.Add((new Profile(null, script.Key), BlendOf([.. script])));

        var rows = new byte[LetterGroups.Buckets * LanguageProfiles.GainsPerRow];
        foreach (var (column, (_, shares)) in all.Index())
        {
            for (int bucket = 0; bucket < shares.Length; bucket++)
                rows.AsSpan(bucket * LanguageProfiles.GainsPerRow, LanguageProfiles.GainsPerRow)[column] = GainOf(
                    shares[bucket]
                );
        }

        LanguageProfiles.Write(File.Create(output), [.. all.Select(each => each.Profile)], rows);
    }

    private static IEnumerable<(string Text, double Weight)> WordsOf(string code, Translations translations)
    {
        bool isEnglish = code is "en" or "en_GB";
        IEnumerable<Message>[] programs = [translations.FromMediaWiki(code), translations.FromCatalogues(code)];
        return programs.SelectMany(messages =>
            messages
                .SelectMany(message => isEnglish ? WordsIn(message.English) : TranslatedWords(message))
                .CountBy(word => word)
                .Select(word => (word.Key, Math.Pow(word.Value, PowerOfCounts)))
        );
    }

    /// <summary>Leaves out the names and terms that stayed English. Very short words may be the same by chance.</summary>
    private static IEnumerable<string> TranslatedWords(Message message)
    {
        var english = WordsIn(message.English).ToHashSet();
        return message.English == message.Translated
            ? []
            : WordsIn(message.Translated).Where(word => word.Length < 3 || !english.Contains(word));
    }

    private static IEnumerable<string> WordsIn(string text) =>
        Word().Matches(Markup().Replace(text, " ").ToLowerInvariant()).Select(word => word.Value);

    private static double[] SharesOf(IEnumerable<(string Text, double Weight)> words)
    {
        var weights = new double[LetterGroups.Buckets];
        foreach (var (word, weight) in words)
        {
            var buckets = new int[word.Length + 1];
            LetterGroups.Find(word, buckets);
            foreach (int bucket in buckets)
                weights[bucket] += weight;
        }

        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    private static double[] BlendOf(double[][] languages) =>
        [
            .. Enumerable
                .Range(0, LetterGroups.Buckets)
                .Select(bucket => languages.Sum(shares => shares[bucket]) / Math.Max(languages.Length, FewestInBlend)),
        ];

    private static byte GainOf(double share)
    {
        double stray = StrayShare / LetterGroups.Buckets;
        double ratio = (stray + (1 - StrayShare) * share) / stray;
        double gain = Math.Round(LanguageProfiles.GainsPerLogarithm * Math.Log(ratio));
        return (byte)Math.Min(gain, LanguageProfiles.GreatestGain);
    }

    [GeneratedRegex(@"[\p{L}\p{M}]+")]
    private static partial Regex Word();

    /// <summary>The names of templates, tags, links' targets, addresses, entities, variables, and a message's context.</summary>
    [GeneratedRegex(@"\{\{[^{}|]*|<[^>]*>|\[\[[^\]|]*|https?:\S+|&\w+;|\$[\w.]+|^[\w ]+\^")]
    private static partial Regex Markup();
}
