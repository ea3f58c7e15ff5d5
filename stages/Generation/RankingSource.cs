using CorpusPipeline.Randomness;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Generation;

/// <summary>
/// The paper's Appendix C. The three rank models differ only in how many top ranks are anchored to their terms:
/// none in <c>dynamic</c>, k in <c>anchored</c>, all in <c>zipf</c>.
/// </summary>
internal sealed class RankingModel(CorpusModel model, AliasTable ranks) : ITextModel
{
    public RankingModel(CorpusModel model)
        : this(model, new AliasTable(RankWeights(model)))
    {
    }

    public long Documents => model.Documents;

    public int VocabularySize => model.VocabularySize;

    private int Anchors => model.Model switch { ModelKind.Zipf => VocabularySize, ModelKind.Anchored => model.K, _ => 0 };

    public static double[] InverseRanks(int count) => [.. Enumerable.Range(1, count).Select(rank => 1.0 / rank)];

    public static double[] RankWeights(CorpusModel model)
    {
        if (model.RankLaw == RankLaw.Zipf)
            return InverseRanks(model.VocabularySize);
        var spectrum = new FrequencySpectrum([.. (model.FrequencySpectrum ?? []).Select(entry => (entry[0], entry[1]))]);
        SettingException.Require(spectrum.Terms > 0, $"The empirical rank law comes from a real corpus. Pass one as ⟦Corpus⟧, or a model fitted with that law.");
        SettingException.Require(model.VocabularySize <= spectrum.Terms, $"⟦VocabularySize⟧ {model.VocabularySize} is more than the {Show.Count(spectrum.Terms, "term")} of the empirical rank law.");
        return spectrum.ByRank()[..model.VocabularySize];
    }

    public Draft Plan(long seed, long index)
    {
        var random = new SplitMix(seed, RandomUse.Document, index);
        double length = new Lognormal(model.Mu, model.Sigma2).Draw(ref random);
        if (length > CorpusModel.LongestDocument)
            throw new SettingException($"Document {index} would have over {CorpusModel.LongestDocument} tokens. Lower ⟦Mu⟧ or ⟦Sigma2⟧.");

        // r* − 1, with r* drawn from z(1 − z)^(r* − 1).
        double chance = random.NextUnit();
        double kept = index == 0 || Anchors == VocabularySize ? 0 : 1 - model.Z == 1 ? VocabularySize : Math.Log(chance) / Math.Log(1 - model.Z);
        return new Draft(index, (int)length, (int)Math.Min(kept, VocabularySize), random);
    }

    public Author NewAuthor()
    {
        int anchors = Anchors;
        var ranking = new DynamicRanking(VocabularySize - anchors);
        return (draft, tokens) =>
        {
            ranking.KeepTop(draft.KeptRanks);
            ranks.Fill(tokens, draft.Random);
            foreach (ref int token in tokens)
            {
                int rank = token;
                token = rank < anchors ? rank : anchors + ranking.Emit(rank - anchors);
            }
        };
    }
}
