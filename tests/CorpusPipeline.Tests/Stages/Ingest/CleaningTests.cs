using System.Text.Json;
using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class CleaningTests : Scratch
{
    private static readonly IngestOptions Lines = Verbatim with { DropRepeatedLines = true, KeepText = true };

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 12)];

    [Theory]
    [InlineData(1, null)]
    [InlineData(2, 2)]
    [InlineData(3, 9)]
    public void Repeated_lines_equal_a_literal_version(int seed, int? threshold)
    {
        var crawl = Crawl(seed);
        var (texts, listed) = LiteralCleaning.WithoutRepeatedLines(crawl, threshold ?? 5);

        var tables = Ingest(WriteCrawl(crawl), Lines with { LineThreshold = threshold });

        Assert.NotEmpty(listed);
        Assert.Equal(texts, tables.ReadPlainTexts());
        Assert.Equal(listed, tables.ReadRemovedLines().Select(row => $"{row.Site}|{row.Line}|{row.Documents}"));
        Assert.Equal(Ingest(texts).Manifest.Counts, tables.Manifest.Counts);
    }

    [Fact]
    public void A_page_is_not_lost_for_having_copies_or_versions()
    {
        string[] copied = ["rain fell on the plain", "the river rose"];
        string[] versioned =
        [
            "snow fell on the hills all through the long night",
            "and the pass was closed until the spring",
        ];
        var copies = Enumerable.Repeat(("a.example", string.Join('\n', copied)), 9);
        var versions = Enumerable.Range(0, 9).Select(n => ("a.example", $"{string.Join('\n', versioned)}\nseen {n}"));

        string[] texts = [.. Ingest(WriteCrawl([.. copies, .. versions]), Lines).ReadPlainTexts()];

        Assert.Equal(9, texts.Count(text => text.Contains(copied[0])));
        Assert.Equal(1, texts.Count(text => text.Contains(versioned[0])));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_users_sites_group_the_lines(bool isJoined)
    {
        var rows = Enumerable
            .Range(0, 9)
            .Select(n => (Url: $"http://s{n}.example/", Site: n < 5 ? "north" : "south", Text: $"page {n}\nfooter"));
        string input = Write(
            "a.csv",
            $"url,{(isJoined ? "other" : "site")},text\n"
                + string.Concat(rows.Select(row => $"{row.Url},{row.Site},\"{row.Text}\"\n"))
        );
        string metadata = Write("m.csv", "url,site\n" + string.Concat(rows.Select(row => $"{row.Url},{row.Site}\n")));
        var options = Lines with { Metadata = isJoined ? metadata : null };

        Assert.All([Ingest(input, options), MergedIntoParts(2, options, new(), input)], tables =>
            Assert.Equal(new RemovedLine("north", "footer", 5), Assert.Single(tables.ReadRemovedLines()))
        );
    }

    [Fact]
    public void Stubs_are_judged_by_their_terms_once_the_lines_have_gone()
    {
        var pages = Enumerable
            .Range(0, 6)
            .Select(n => ("", $"all rights are reserved here\n{string.Join(' ', Enumerable.Repeat("fig", n + 2))}"));
        string input = WriteCrawl([.. pages]);

        var alone = Ingest(input, Verbatim with { MinLength = 9 });
        var afterLines = Ingest(input, Lines with { MinLength = 5 });

        Assert.Equal([9, 10, 11, 12], alone.ReadInfo().Select(row => row.Length));
        Assert.Equal([5, 6, 7], afterLines.ReadInfo().Select(row => row.Length));
        Assert.Equal([new("repeated_lines", 0, 6, 30), new CleaningStep("min_length", 3, 0, 9)], afterLines.Cleaning);
        Assert.Equal(
            3,
            afterLines.ReadDroppedDocuments().Count(row => row is { Step: "min_length", Reason: "too_short" })
        );
    }

    [Theory]
    [InlineData("language", "--keep-column=language")]
    [InlineData("Language", "--keep-column=Language")]
    [InlineData("language", "--seed=1")]
    [InlineData("other", "--metadata=m.csv")]
    public void A_users_column_of_languages_wins_and_keeps_its_name(string column, string flag)
    {
        const string English = "The river rose during the night and the people of the town moved to the hills";
        Write("a.csv", $"id,{column},text\n1,de,{English}\n2,en,{English}\n");
        Write("m.csv", "id,language\n1,de\n2,en\n");

        var kept = Tool(
                "ingest",
                "a.csv",
                flag,
                "--only-language",
                "german",
                "--stop-words",
                "none",
                "-o",
                "out",
                "--json"
            )
            .Json();

        Assert.Equal(
            ["1", "de"],
            Assert.Single(Duck.Rows(Root, "SELECT source, language FROM 'out/documents.parquet'"))
        );
        Assert.DoesNotContain(CorpusTables.Open(At("out")).ExtraColumns, name =>
            name.StartsWith("meta_", StringComparison.Ordinal)
        );
        Assert.Equal(("only_language", 16), ((string)kept["cleaning"][0]["step"], (int)kept["cleaning"][0]["tokens"]));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_options_give_the_same_for_any_threads_and_shards(int seed)
    {
        var random = new Random(seed);
        string input = WriteCrawl(Crawl(seed));
        var options = new IngestOptions
        {
            DropRepeatedLines = seed % 3 > 0,
            NearDuplicates = seed % 2 > 0,
            Dedupe = Toss(),
            MinLength = Toss() ? 12 : null,
            Chunk = Toss() && Toss() ? 15 : null,
            Ngrams = Toss() && Toss() ? new(random.Next(1, 3), 2) : null,
            Sample = Toss() && Toss() ? 30 : null,
            KeepOrder = Toss(),
            KeepText = Toss(),
        };
        var one = Corpus.IngestAsync([input], At("one"), options, new() { Threads = 1 }).Await();

        var merged = Merged(3, options, new() { Threads = 3 }, input);
        var parts = MergedIntoParts(4, options, new(), input);

        AssertSameTables(one.Folder, merged.Folder);
        Assert.Equal(Json.Write(one.Manifest), Json.Write(merged.Manifest));
        AssertSameRows(one, parts);
        Assert.Equal(one.Cleaning, parts.Cleaning);
        Assert.Equal(one.Manifest.VocabularyGrowth, parts.Manifest.VocabularyGrowth);
        Assert.Equal(
            Rows(one).Select(row => row.Source),
            Records(input, options).Select(record => (string)record["id"])
        );
        Assert.Equal(one.Documents + one.EmptyDocuments, Words(input, options).Length);

        bool Toss() => random.Next(2) == 0;
    }

    [Theory]
    [InlineData(null)]
    [InlineData(2)]
    public void The_steps_account_for_every_document_and_token(int? ngrams)
    {
        string input = WritePages();
        var plain = new IngestOptions { Ngrams = ngrams is { } length ? new(length, length) : null };
        var before = Ingest(input, plain);

        var after = Ingest(input, plain with { Clean = true, MinLength = 5, Steps = [new NoShouting()] });

        Assert.Equal(
            ["main_text", "no_shouting", "repeated_lines", "min_length", "dedupe", "near_duplicates"],
            after.Cleaning.Where(step => step.Tokens > 0).Select(step => step.Step)
        );
        Assert.Equal(before.Tokens, after.Tokens + after.Cleaning.Sum(step => step.Tokens));
        Assert.Equal(before.Documents, after.Documents + after.Cleaning.Sum(step => step.DroppedDocuments));
    }

    [SkippableFact]
    public void Clean_is_its_four_flags_and_works_in_configs_pipes_and_text()
    {
        WritePages();
        Write("clean.toml", "inputs = ['pages']\nclean = true\nnear_threshold = 0.8\nline_threshold = 5");

        var flags = Tool(
                "ingest",
                "pages",
                "--main-text",
                "--drop-repeated-lines",
                "--dedupe",
                "--near-duplicates",
                "-o",
                "flags",
                "--json"
            )
            .Json();
        string summary = Tool("ingest", "--config", "clean.toml", "-o", "config").Succeeded().Output;
        var piped = Bash("tar c --sort=name pages | corpus-pipeline text - --clean -o piped.jsonl --json").Json();

        AssertSameTables("flags", "config");
        Assert.Equal(flags["cleaning"].ToJsonString(), piped["cleaning"].ToJsonString());
        Assert.Matches(
            @"Step +Documents dropped +Documents shortened +Tokens taken\nmain_text(.*\n){3}near_duplicates +2 +0",
            summary
        );
        Assert.Contains(
            "Share this story",
            Tool("export", "flags", "--to", "csv", "--table", "repeated_lines", "-o", "-").Output
        );
    }

    [Fact]
    public void A_run_shows_the_steps_in_its_summary_and_its_report()
    {
        string summary = Tool("run", WritePages(), "--clean", "-o", "out").Succeeded().Output;

        Assert.Matches("near_duplicates +2 +0", summary);
        Assert.Matches(
            @"(?s)What cleaning took.*Tokens taken.*main_text.*repeated_lines.*near_duplicates",
            Page.In(At("out")).Text
        );
    }

    [Theory]
    [InlineData("--near-threshold=0.9", "needs --near-duplicates")]
    [InlineData("--line-threshold=3", "needs --drop-repeated-lines")]
    [InlineData("--clean --near-threshold=80", "from 0.5 to 1")]
    [InlineData("--clean --line-threshold=1", "at least 2")]
    [InlineData("--only-language=en", "Did you mean 'english'")]
    [InlineData("--min-length=0", "at least 1")]
    public void A_wrong_setting_is_refused(string flags, string cause) =>
        Tool(["ingest", Write("a.txt", "fig"), "-o", "out", .. flags.Split(' ')]).Failed(2, cause);

    [SkippableTheory]
    [Trait("Speed", "Slow")]
    [InlineData("--near-duplicates", "documents")]
    [InlineData("--dedupe", "documents")]
    [InlineData("--drop-repeated-lines", "lines")]
    public void More_keys_than_fit_in_memory_are_refused_with_advice(string flag, string unit) =>
        Bash(
                $"seq 2000000 | sed 's/^/fig /' | DOTNET_GCHeapHardLimit=C000000 corpus-pipeline ingest - --format lines {flag} -o out --threads 2"
            )
            .Failed(1, $"{flag} needs the keys of more than", unit, "bytes each");

    /// <summary>Texts of a few sites and of none, with lines of the site, lines of all, copies, versions and stubs.</summary>
    private static List<(string Site, string Text)> Crawl(int seed)
    {
        var random = new Random(seed);
        string[] sites = ["", "a.example", "b.example", "c.example"];
        List<(string Site, string Text)> crawl = [];
        while (crawl.Count < 150)
        {
            string site = sites[random.Next(sites.Length)];
            var lines = Enumerable
                .Range(0, random.Next(6))
                .Select(_ => random.Next(3) == 0 ? $"menu item {random.Next(12)} fig" : Sentence(random));
            var (earlierSite, earlier) = crawl.ElementAtOrDefault(random.Next(10));
            crawl.Add(
                (earlier is null ? 9 : random.Next(10)) switch
                {
                    0 => (site, earlier),
                    1 or 2 => (earlierSite, $"{earlier}\nseen {crawl.Count}".TrimStart()),
                    _ => (site, string.Join('\n', lines)),
                }
            );
        }
        return crawl;
    }

    private static string Sentence(Random random) =>
        string.Join(
            ' ',
            Enumerable
                .Range(0, random.Next(2, 25))
                .Select(_ => new string(random.GetItems<char>("aeiklmnost", 3)) + (random.Next(4) == 0 ? "ing" : ""))
        );

    private string WriteCrawl(IReadOnlyList<(string Site, string Text)> crawl)
    {
        foreach (var (file, documents) in crawl.Index().Chunk(10).Index())
            Write(
                $"crawl/{file:D2}.jsonl",
                string.Concat(documents.Select(each => Record(each.Index, each.Item.Site, each.Item.Text)))
            );
        return At("crawl");

        static string Record(int number, string site, string text) =>
            JsonSerializer.Serialize(new { url = site is "" ? $"page{number}" : $"http://{site}/{number}", text })
            + "\n";
    }

    /// <summary>Pages of one site, with a menu, a line that ends each article, a copy, a near-copy and a stub.</summary>
    private string WritePages()
    {
        var random = new Random(7);
        string[] articles =
        [
            .. Enumerable
                .Range(0, 8)
                .Select(_ =>
                    string.Concat(
                        Enumerable
                            .Range(0, 12)
                            .Select(_ => $"<p>{Sentence(random)}, {Sentence(random)} and {Sentence(random)}.</p>")
                    )
                ),
        ];
        string[] more =
        [
            articles[0],
            articles[1] + "<p>Updated today, with one more line.</p>",
            "<p>Stop, LOUD</p>" + articles[2],
        ];
        string menu = string.Concat(
            ((string[])["Home", "News", "Sport", "Weather", "Contact"]).Select(name =>
                $"<li><a href=/{name}>{name}</a>"
            )
        );
        foreach (var (number, article) in articles.Concat(more).Index())
            Write(
                $"pages/http_^^a.example^{number:D2}.html",
                $"<html><nav><ul>{menu}</ul></nav><article>{article}<p>Share this story with your friends, if you liked reading it.</p></article></html>"
            );
        Write("pages/http_^^a.example^moved.html", "<html><p>Document moved</p></html>");
        return At("pages");
    }

    private sealed class NoShouting : IDocumentStep
    {
        public string Name => "no_shouting";

        public string Version => "1";

        public void Apply(StepDocument document)
        {
            if (document.Source.Contains("^10"))
                document.Drop("shouting");
            else if (document.Source.Contains("^03"))
                document.Text = document.Text[document.Text.IndexOf('\n')..];
        }
    }
}
