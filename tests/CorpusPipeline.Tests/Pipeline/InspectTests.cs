using System.Text;

namespace CorpusPipeline.Tests;

public class InspectTests : Scratch
{
    [Fact]
    public void Each_kind_of_file_is_shown_with_what_was_chosen_for_it()
    {
        Write("in/a.html", "<p>The otters");
        Write("in/b", "<p>Herons");
        Write("in/c.csv", [.. Encoding.Unicode.GetPreamble(), .. Encoding.Unicode.GetBytes("topic,body\na,Figs fall")]);
        Write("in/d.xml.gz", Make.Gzip(Make.Bytes("<posts><row Body='Plums'/></posts>")));
        Write("in/e.csv", "a,b\n1,2");
        Write("in/f.pdf", "%PDF-");
        Write("in/g.txt", Encoding.Latin1.GetBytes("café"));
        var kinds = Tool("inspect", "in", "--json").Json()["kinds"].AsArray();
        string[] keys = ["files", "format", "encoding", "fields", "start"];
        Assert.Equal(
            [
                "1|csv|utf-16|text: body; label: topic|fig fall",
                "1|text|windows-1252 (a guess)||café",
                "1|xml|utf-8|Stack Exchange; record: row; text: title, body, text|plum",
                "1||||",
                "1||||",
                "2|html|utf-8||otter",
            ],
            kinds
                .Select(kind => string.Join('|', keys.Select(key => kind[key]?.ToString())))
                .Order(StringComparer.Ordinal)
        );
        string printed = Tool("inspect", "in").Succeeded().Output;
        Assert.All(["2 files, such as", "pdftotext", "--text-column"], part => Assert.Contains(part, printed));
        Assert.Contains("inspect", Tool("tokens", "in/f.pdf", "in/a.html").Succeeded().Errors);
    }
}
