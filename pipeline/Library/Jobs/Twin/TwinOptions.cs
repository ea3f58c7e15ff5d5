using CorpusPipeline.Wording;

namespace CorpusPipeline.Jobs;

/// <summary>What <c>twin</c> writes. Without a scale or a number of documents, it has the corpus's size.</summary>
internal sealed record TwinOptions(double? Scale, long? Documents, int Queries, bool PseudoWords, SearchLayout Layout)
{
    private const double MostDocuments = 1e15;

    public void Validate()
    {
        SettingException.Require(Scale is null || Documents is null, $"Give --scale or ⟦Documents⟧, not both.");
        SettingException.Require(Scale is null or > 0, $"--scale must be above 0, not {Scale}.");
        SettingException.Require(Documents is null or > 0, $"⟦Documents⟧ must be at least 1, not {Documents}.");
        SettingException.Require(Queries > 0, $"⟦Queries⟧ must be at least 1, not {Queries}.");
    }

    public long DocumentsFor(CorpusTables corpus)
    {
        double documents = Documents ?? Math.Max(1, Math.Round((Scale ?? 1) * corpus.Documents));
        SettingException.Require(
            documents <= MostDocuments,
            $"A twin can have up to {MostDocuments:0e0} documents, not {documents:G3}."
        );
        return Documents ?? (long)documents;
    }
}
