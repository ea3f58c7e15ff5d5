namespace CorpusPipeline.Tests;

/// <summary>A folder and a multistream dump that each make many units of work.</summary>
public sealed class LargeInputs : Scratch
{
    public LargeInputs()
    {
        var texts = Make.InflectedTexts(5000, 700);
        foreach (var (index, text) in texts.Index())
            Write($"folder/topic{index % 3}/{index}{(index % 500 == 0 ? ".css" : "")}", text);
        Write(
            "dump",
            [
                .. Make.Streams(texts.Select(text => text + " [[Kategorie:Leak]]"), pagesPerStream: 100)
                    .SelectMany(bytes => bytes),
            ]
        );
    }

    public string this[string name] => At(name);
}
