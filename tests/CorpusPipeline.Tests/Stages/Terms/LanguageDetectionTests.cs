using System.Text;
using System.Text.Json;
using CorpusPipeline.Steps;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Tests;

public class LanguageDetectionTests : Scratch
{
    // Model-written, and mostly in groups of close relatives.
    internal static readonly Dictionary<string, string> Texts = new()
    {
        ["english"] =
            "The ferry did not sail yesterday because of the storm, and many passengers had to spend the night in the old "
            + "school. The harbour master says that he does not yet know when the weather will be better.",
        ["danish"] =
            "Færgen sejlede ikke i går på grund af stormen, og mange af passagererne blev nødt til at overnatte på den "
            + "gamle skole. Havnefogeden siger, at han endnu ikke ved, hvornår vejret bliver bedre.",
        ["norwegian"] =
            "Fergen gikk ikke i går på grunn av stormen, og mange av passasjerene ble nødt til å overnatte på den gamle "
            + "skolen. Havnesjefen sier at han ennå ikke vet når været blir bedre igjen.",
        ["swedish"] =
            "Färjan gick inte i går på grund av stormen, och många av passagerarna fick tillbringa natten i den gamla "
            + "skolan. Hamnkaptenen säger att han ännu inte vet när vädret blir bättre.",
        ["dutch"] =
            "De veerboot heeft gisteren niet gevaren vanwege de storm, en veel reizigers moesten de nacht in de oude "
            + "school doorbrengen. De havenmeester zegt dat hij nog niet weet wanneer het weer beter wordt.",
        ["afrikaans"] =
            "Die veerboot het gister weens die storm nie gevaar nie, en baie passasiers moes die nag in die ou skool "
            + "deurbring. Die hawemeester sê dat hy nog nie weet wanneer die weer beter sal wees nie.",
        ["spanish"] =
            "El barco no salió ayer por culpa de la tormenta, y muchos de los viajeros tuvieron que pasar la noche en la "
            + "vieja escuela. El jefe del puerto dice que todavía no sabe cuándo mejorará el tiempo.",
        ["galician"] =
            "O barco non saíu onte por mor da treboada, e moitos dos viaxeiros tiveron que pasar a noite nunha vella "
            + "escola. O xefe do porto di que aínda non sabe cando vai mellorar o tempo.",
        ["portuguese"] =
            "O barco não saiu ontem por causa da tempestade, e muitos dos passageiros tiveram de passar a noite em uma "
            + "velha escola. O chefe do porto diz que ainda não sabe quando o tempo vai melhorar.",
        ["catalan"] =
            "El vaixell no va sortir ahir per culpa de la tempesta, i molts dels viatgers van haver de passar la nit a "
            + "l'escola vella. El cap del port diu que encara no sap quan millorarà el temps.",
        ["czech"] =
            "Trajekt včera kvůli bouři nevyplul a mnoho cestujících muselo strávit noc ve staré škole. Správce přístavu "
            + "říká, že ještě neví, kdy se počasí zlepší a kdy budou lodě zase jezdit podle řádu.",
        ["slovak"] =
            "Trajekt včera pre búrku nevyplával a mnohí cestujúci museli stráviť noc v starej škole. Správca prístavu "
            + "hovorí, že ešte nevie, kedy sa počasie zlepší a kedy budú lode opäť premávať podľa poriadku.",
        ["polish"] =
            "Prom nie wypłynął wczoraj z powodu sztormu i wielu pasażerów musiało spędzić noc w starej szkole. Kapitan "
            + "portu mówi, że jeszcze nie wie, kiedy pogoda się poprawi i kiedy statki znowu będą pływać.",
        ["russian"] =
            "Вчера паром не вышел в море из-за шторма, и многим пассажирам пришлось провести ночь в старой школе. "
            + "Начальник порта говорит, что он ещё не знает, когда погода станет лучше.",
        ["ukrainian"] =
            "Учора пором не вийшов у море через шторм, і багатьом пасажирам довелося провести ніч у старій школі. "
            + "Начальник порту каже, що він ще не знає, коли погода стане кращою.",
        ["bulgarian"] =
            "Вчера фериботът не отплава заради бурята и много от пътниците трябваше да прекарат нощта в старото училище. "
            + "Началникът на пристанището казва, че още не знае кога времето ще се оправи.",
        ["macedonian"] =
            "Вчера траектот не исплови поради бурата и многу од патниците мораа да ја поминат ноќта во старото училиште. "
            + "Управникот на пристаништето вели дека сè уште не знае кога ќе се подобри времето.",
        ["turkish"] =
            "Feribot dün fırtına yüzünden sefere çıkmadı ve yolcuların birçoğu geceyi eski okulda geçirmek zorunda kaldı. "
            + "Liman başkanı, havanın ne zaman düzeleceğini henüz bilmediğini ve herkesin beklemesi gerektiğini söylüyor.",
        ["azerbaijani"] =
            "Bərə dünən fırtınaya görə yola düşmədi və sərnişinlərin çoxu gecəni köhnə məktəbdə keçirməli oldu. Liman "
            + "rəisi deyir ki, havanın nə vaxt düzələcəyini hələ bilmir və hamı gözləməlidir.",
        ["finnish"] =
            "Lautta ei lähtenyt eilen myrskyn takia, ja monet matkustajat joutuivat viettämään yön vanhassa koulussa. "
            + "Satamakapteeni sanoo, ettei hän vielä tiedä, milloin sää paranee ja laivat taas kulkevat.",
        ["estonian"] =
            "Praam ei väljunud eile tormi tõttu ja paljud reisijad pidid öö veetma vanas koolimajas. Sadamakapten ütleb, "
            + "et ta ei tea veel, millal ilm paraneb ja millal laevad jälle sõitma hakkavad.",
        ["arabic"] =
            "لم تبحر السفينة أمس بسبب العاصفة، واضطر كثير من المسافرين إلى قضاء الليل في المدرسة القديمة. ويقول مدير "
            + "الميناء إنه لا يعرف حتى الآن متى سيتحسن الطقس.",
        ["persian"] =
            "کشتی دیروز به دلیل طوفان حرکت نکرد و بسیاری از مسافران مجبور شدند شب را در مدرسه قدیمی بگذرانند. رئیس بندر "
            + "می‌گوید که هنوز نمی‌داند هوا چه زمانی بهتر می‌شود.",
        ["urdu"] =
            "کشتی کل طوفان کی وجہ سے روانہ نہیں ہوئی اور بہت سے مسافروں کو رات پرانے اسکول میں گزارنی پڑی۔ بندرگاہ کے "
            + "افسر کا کہنا ہے کہ وہ ابھی نہیں جانتے کہ موسم کب بہتر ہوگا۔",
        ["korean"] =
            "어제 폭풍 때문에 배가 출항하지 못해서 많은 승객이 오래된 학교에서 밤을 보내야 했다. 날씨가 언제 좋아질지는 아직 모른다.",
    };

    private readonly LanguageDetector detector = new();

    public static TheoryData<string> Languages => [.. Texts.Keys];

    [Theory]
    [MemberData(nameof(LanguageTests.Samples), MemberType = typeof(LanguageTests))]
    public void One_sentence_shows_its_language(string language, string text) =>
        Assert.Equal(language, detector.Detect(text).Known);

    [Theory]
    [MemberData(nameof(Languages))]
    public void Relatives_are_told_apart_and_a_language_without_rules_gets_none(string language) =>
        Assert.All([NormalizationForm.FormC, NormalizationForm.FormD], form =>
        {
            var verdict = detector.Detect(Texts[language].Normalize(form));
            Assert.Equal(Language.All.Contains(language) ? language : null, verdict.Known);
            Assert.False(verdict.RulesOut(language));
            Assert.Equal(language != "english", verdict.RulesOut("english"));
        });

    [Fact]
    public void Every_language_of_the_tool_can_be_found_and_has_codes()
    {
        var byScript = Enum.GetValues<Script>().SelectMany(Scripts.LanguagesOf);
        Assert.Empty(Language.All.Except(LanguageProfiles.All.Select(profile => profile.Language)).Except(byScript));
        Assert.Equal(Language.All, LanguageCodes.AllNames);
    }

    [Theory]
    [InlineData("")]
    [InlineData("Guten Morgen")]
    [InlineData("東京大学")]
    [InlineData("12 345 678 90 12 345 678 90 12 345 678 90 -- ** ++")]
    [InlineData("merhaba merhaba merhaba merhaba merhaba merhaba merhaba")]
    public void A_short_text_has_no_language_and_rules_out_none(string text)
    {
        var verdict = detector.Detect(text);
        Assert.Null(verdict.Known);
        Assert.DoesNotContain(Language.All, verdict.RulesOut);
    }

    [Fact]
    public void A_long_text_is_judged_by_all_of_it_and_a_second_script_is_not_ruled_out()
    {
        string body = string.Concat(Enumerable.Repeat(Texts["turkish"], 40));
        Assert.Equal("turkish", detector.Detect(Texts["english"] + Texts["dutch"] + body).Known);

        var mixed = detector.Detect(Texts["english"] + Texts["english"] + Texts["russian"]);
        Assert.Equal("english", mixed.Known);
        Assert.False(mixed.RulesOut("russian"));
    }

    [Fact]
    public void A_verdict_depends_on_its_text_alone_and_never_rules_out_its_own_language()
    {
        string[] pieces =
        [
            .. Texts.Values.Select(text => text[..30]),
            "\uD83D",
            "\u0301",
            "\uFFFE",
            "ﬃ\u0301",
            "猫の",
            " ",
            new('a', 50),
        ];
        Property
            .Soup(120, pieces)
            .Holds(300, text =>
            {
                var verdict = detector.Detect(text);
                Assert.Equivalent(new LanguageDetector().Detect(text), verdict, strict: true);
                Assert.False(
                    verdict.Likeliest is { } likeliest && verdict.RulesOut(likeliest) && verdict.Known is not null
                );
            });
    }

    [Fact]
    public void Adding_gains_with_vectors_equals_adding_them_one_by_one()
    {
        var random = new Random(1);
        int[] buckets = [0, LetterGroups.Buckets - 1, .. new int[3000].Select(_ => random.Next(LetterGroups.Buckets))];
        var sums = new ushort[LanguageProfiles.GainsPerRow];
        LanguageProfiles.AddGains(buckets, sums);
        Assert.Equal(
            sums.Select((_, profile) => buckets.Sum(bucket => LanguageProfiles.RowOf(bucket)[profile])),
            sums.Select(sum => (int)sum)
        );
    }

    [Fact]
    public void The_step_sets_the_language_and_drops_only_what_is_surely_another()
    {
        foreach (string language in new[] { "english", "polish", "turkish" })
            Write($"in/{language}.txt", Texts[language]);
        Write("in/short.txt", "Merhaba dünya");

        var all = Ingest(At("in"), Verbatim with { DetectLanguage = true });
        Assert.Equal(["english", "", "", "turkish"], LanguagesIn(all));

        var kept = Ingest(At("in"), Verbatim with { OnlyLanguage = "English" });
        Assert.Equal(["english.txt", "short.txt"], Rows(kept).Select(row => row.Source));
        Assert.Equal(
            [
                ["polish.txt", "other_language"],
                ["turkish.txt", "other_language"],
            ],
            Duck.Rows(kept.Folder, "SELECT source, reason FROM 'dropped.parquet'")
        );
    }

    [Theory]
    [InlineData("en", "turkish", true)]
    [InlineData("EN-gb", "turkish", true)]
    [InlineData("eng_Latn", "turkish", true)]
    [InlineData("English", "turkish", true)]
    [InlineData("de, en", "turkish", true)]
    [InlineData("tr", "english", false)]
    [InlineData("pl", "english", false)]
    [InlineData("und", "english", true)]
    [InlineData("Anglais", "english", true)]
    [InlineData("Anglais", "turkish", false)]
    public void A_users_own_column_wins_where_it_can_be_understood(string given, string actual, bool isKept)
    {
        object[] records = [new { text = Texts[actual], language = given }, new { text = Texts["english"] }];
        Write("a.jsonl", string.Join('\n', records.Select(record => JsonSerializer.Serialize(record))));
        var options = Verbatim with { KeepColumns = ["language"], OnlyLanguage = "english" };
        var languages = LanguagesIn(Ingest(At("a.jsonl"), options));
        Assert.Equal(isKept ? [given, "english"] : ["english"], languages);
    }

    [Theory]
    [InlineData("en", "english")]
    [InlineData("germn", "german")]
    public void An_unknown_name_is_refused_with_a_hint(string name, string hint) =>
        Assert.Contains(
            $"Did you mean '{hint}'",
            Assert.Throws<SettingException>(() => new IngestOptions { OnlyLanguage = name }.Validate()).Message
        );

    [SkippableTheory]
    [InlineData("industry-sector-7", "english")]
    [InlineData("odp-csv", "english")]
    [InlineData("reuters", "english")]
    [InlineData("wikiextractor-en-2018ids", "english")]
    [InlineData("turkish-news", "turkish")]
    [InlineData("jawiki", "japanese")]
    [InlineData("wiki-xml/mwbzutils-sample-pages-articles.xml.bz2", "greek")]
    [Trait("Speed", "Slow")]
    public void Nearly_all_real_documents_of_30_words_get_their_corpus_language(string corpus, string language)
    {
        var options = Verbatim with
        {
            Language = language,
            Encoding = language == "turkish" ? "windows-1254" : null,
            SkipDamaged = true,
            DetectLanguage = true,
        };
        var tables = Ingest(Needs.Corpus(corpus), options);
        string query =
            $"SELECT avg((language IS NOT DISTINCT FROM '{language}')::INT) >= 0.98 FROM 'documents.parquet'";
        Assert.Equal(["True"], Duck.Row(tables.Folder, query + " WHERE length >= 30"));
        Assert.DoesNotContain(tables.Manifest.Tally.Warnings, warning =>
            warning.Contains("-language") || warning.Contains("Language")
        );
    }

    private static IEnumerable<string> LanguagesIn(CorpusTables tables) =>
        Duck.Rows(tables.Folder, "SELECT language FROM 'documents.parquet'").Select(row => row[0]);
}
