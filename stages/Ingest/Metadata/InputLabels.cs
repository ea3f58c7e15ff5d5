using CorpusPipeline.Reading;
using CorpusPipeline.Reading.Sources;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>With several inputs and no other labels, each input's name is the label of its documents.</summary>
internal static class InputLabels
{
    public static IEnumerable<DocumentBlock> Add(IEnumerable<DocumentBlock> blocks, IReadOnlyList<string> inputs)
    {
        string[] typed =
        [
            .. inputs.Select(input =>
                Path.TrimEndingDirectorySeparator(input).Replace(Path.DirectorySeparatorChar, '/')
            ),
        ];
        string[] names = Array.ConvertAll(typed, NameOf);
        bool areUnique = names.Distinct().Count() == typed.Distinct().Count();
        string?[] labels = Array.ConvertAll(areUnique ? names : typed, LabelSpellings.Composed);
        return blocks.Select(block => block.Redescribed(info => info with { Label = labels[info.Input] }));
    }

    /// <summary>A shard without labels has used its inputs' names, since it could not know that another shard has some.</summary>
    public static bool MustGo(Clues ofShard, Clues ofAll) => ofAll.HasLabels && !ofShard.HasLabels;

    private static string NameOf(string input) =>
        input == InputFile.StandardInput ? "stdin" : new DirectoryInfo(input).Name;
}
