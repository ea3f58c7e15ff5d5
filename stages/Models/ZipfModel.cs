using CorpusPipeline.Generation;
using CorpusPipeline.Running;

namespace CorpusPipeline.Models;

/// <summary>The null model: a rank always means the same term.</summary>
internal sealed class ZipfModel : ModelType
{
    public override ModelKind Kind => ModelKind.Zipf;

    public override bool IsNullModel => true;

    public override string Summary(CorpusModel model) =>
        $"draws every token by itself, by {RankLaws.Describe(model.RankLaw)}";

    // z changes nothing here. It is accepted so that a command for the dynamic model also gives its null model.
    public override Parameters Accepts =>
        Parameters.Vocabulary | Parameters.Documents | Parameters.Lengths | Parameters.RankLaw | Parameters.Z;

    public override ITextSource NewSource(CorpusModel model, CorpusTables? corpus, Job job) =>
        RankLaws.SourceOf(model) with
        {
            Anchors = model.VocabularySize,
        };
}
