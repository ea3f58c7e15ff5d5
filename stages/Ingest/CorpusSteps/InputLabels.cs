using CorpusPipeline.Reading.Sources;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>With several inputs and no other labels, each input's name is the label of its documents.</summary>
internal sealed class InputLabels(IReadOnlyList<string> inputs) : ICorpusStep
{
    private const string Doubt =
        "The first documents have no label and got the name of their input, while later ones have labels of their own. "
        + "⟦LabelDepth⟧ 0 gives no such names.";

    public bool CanStream => true;

    /// <summary>An input that is read once shows only as it goes whether it has labels.</summary>
    public Segment Apply(Segment segment, CorpusChain chain)
    {
        string?[] labels = Labels();
        var tally = segment.Tally;
        if (segment.Access != Access.Once)
            return tally.Clues.HasLabels ? segment : segment.Redescribed(Labelled);
        return segment with { Blocks = UntilLabelsCome() };

        DocumentInfo Labelled(DocumentKey key) => key.Info with { Label = labels[key.Info.Input] };

        IEnumerable<DocumentBlock> UntilLabelsCome()
        {
            bool hasGivenNames = false;
            foreach (var block in segment.Blocks)
            {
                if (tally.Clues.HasLabels && hasGivenNames)
                    tally.Warn(Doubt);
                hasGivenNames = !tally.Clues.HasLabels && (hasGivenNames || block.Read(described: false).Any());
                yield return tally.Clues.HasLabels
                    ? block
                    : new([.. block.Redescribed(Labelled).Read(described: true)]);
            }
        }
    }

    private string?[] Labels()
    {
        string[] typed =
        [
            .. inputs.Select(input =>
                Path.TrimEndingDirectorySeparator(input).Replace(Path.DirectorySeparatorChar, '/')
            ),
        ];
        string[] names = Array.ConvertAll(typed, NameOf);
        bool areUnique = names.Distinct().Count() == typed.Distinct().Count();
        return Array.ConvertAll(areUnique ? names : typed, LabelSpellings.Composed);
    }

    private static string NameOf(string input) =>
        input == InputFile.StandardInput ? "stdin" : new DirectoryInfo(input).Name;
}
