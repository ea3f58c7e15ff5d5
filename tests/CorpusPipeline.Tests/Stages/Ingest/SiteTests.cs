using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Tests;

public class SiteTests : Scratch
{
    [Theory]
    [InlineData("https://WWW.Example.org/a/b?c=http://other.org/", "www.example.org")]
    [InlineData("http://me:secret@example.org:8080/a@b", "example.org")]
    [InlineData("http://example.org.", "example.org")]
    [InlineData("http://example.org?from=a@b.org", "example.org")]
    [InlineData("http://[::1]:80/", "[::1]")]
    [InlineData("https://bücher.example/", "bücher.example")]
    [InlineData("energy.sector/oil/http_^^www.example.com^about^index.html", "www.example.com")]
    [InlineData("course/http:^^www.cs.example.edu_8080^a", "www.cs.example.edu")]
    [InlineData("pages/https%3A%2F%2Fexample.de%2Fa.html", "example.de")]
    [InlineData("mirror/www.example.co.uk/index.html", "www.example.co.uk")]
    [InlineData("mirror/docs.example.org/index.html", "docs.example.org")]
    [InlineData("comp.graphics/38214", null)]
    [InlineData("energy.sector/report.html", null)]
    [InlineData("notes/http_basics.txt", null)]
    [InlineData("someone@example.org", null)]
    [InlineData("urn:uuid:1234", null)]
    public void A_site_is_the_host_in_a_source(string source, string site) => Assert.Equal(site, Sites.In(source));

    [Fact]
    public void The_quick_look_passes_over_no_address() =>
        Property
            .Soup(
                5,
                "HTTP://",
                "fTp_^^",
                "https%3A%2F%2F",
                "localhost",
                "www.a.de",
                "a.com",
                ":80",
                "/",
                "\\",
                "^",
                "#",
                "x"
            )
            .Holds(5000, source => Assert.Equal(Sites.Host().IsMatch(source), Sites.In(source) is not null));

    [Fact]
    public void A_record_has_the_site_of_its_address_whatever_its_id()
    {
        string path = Write("a.csv", "id,url,text\n1,https://a.example/x,one\n2,,two\n3,http://b.example,three\n");

        var tables = Ingest(path);

        Assert.Equal(["site"], tables.ExtraColumns);
        Assert.Equal(["a.example", null, "b.example"], SitesOf(tables));
    }

    [Fact]
    public void An_extracted_article_has_the_site_of_its_wiki()
    {
        string path = Write(
            "wiki_00",
            "<doc id=\"1\" url=\"https://de.wikipedia.org/wiki?curid=1\" title=\"Feige\">\nFeige\n\nreif\n</doc>\n"
        );

        Assert.Equal(["de.wikipedia.org"], SitesOf(Ingest(path)));
    }

    [Fact]
    public void Documents_without_addresses_get_no_column() =>
        Assert.Empty(Ingest(Write("a.csv", "id,text\n1,one\n")).ExtraColumns);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_records_own_site_wins(bool isKept)
    {
        string path = Write("a.csv", "url,site,text\nhttp://a.example/,Clinic A,one\nhttp://b.example/,,two\n");

        var tables = Ingest(path, Verbatim with { KeepColumns = isKept ? ["site"] : [] });

        Assert.Equal(["site"], tables.ExtraColumns);
        Assert.Equal(["Clinic A", null], SitesOf(tables));
    }

    [Fact]
    public void A_site_from_metadata_keeps_its_name_also_over_shards()
    {
        Write("pages/http_^^a.example^1", "one");
        Write("pages/http_^^b.example^2", "two");
        string metadata = Write("m.csv", "file,Site\nhttp_^^a.example^1,north\nhttp_^^b.example^2,south\n");

        var tables = Merged(2, Verbatim with { Metadata = metadata }, new(), At("pages"));

        Assert.Equal(["file", "Site"], tables.ExtraColumns);
        Assert.Equal(["north", "south"], tables.ReadColumn("Site").Select(row => row.Value));
    }

    [Fact]
    public void Tables_without_the_column_give_the_sites_of_their_sources()
    {
        Write("pages/http_^^a.example^1", "one");

        var shard = Corpus.IngestShardAsync([At("pages")], At("shard"), (0, 1)).Await();

        Assert.Empty(shard.ExtraColumns);
        Assert.Equal(["a.example"], SitesOf(shard));
    }

    private static string[] SitesOf(CorpusTables tables) => [.. tables.ReadColumn("site").Select(row => row.Value)];
}
