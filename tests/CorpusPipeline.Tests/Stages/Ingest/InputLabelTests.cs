namespace CorpusPipeline.Tests;

public class InputLabelTests : Scratch
{
    [Theory]
    [InlineData("human/ machine rows.csv", "human machine rows.csv")]
    [InlineData("human/a.txt machine/a.txt", "human/a.txt machine/a.txt")]
    [InlineData("human machine sorted", "- - fruit")]
    [InlineData("human machine --label-depth=0", "- -")]
    [InlineData("human", "-")]
    public void Several_inputs_are_labels_unless_there_are_others(string arguments, string labels)
    {
        Array.ForEach(["human/a.txt", "machine/a.txt", "sorted/fruit/a.txt"], name => Write(name, "figs"));
        Write("rows.csv", "id,text\n1,figs\n");
        Tool(["ingest", .. arguments.Split(' '), "-o", "whole"]).Succeeded();
        Assert.Equal(labels.Split(' '), Rows(CorpusTables.Open(At("whole"))).Select(row => row.Label ?? "-"));
        IngestInShards("merged", arguments.Split(' '));
        AssertSameTables("whole", "merged");
    }
}
