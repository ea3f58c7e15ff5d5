using CorpusPipeline.Calibration;
using CorpusPipeline.Generation;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Models;

/// <summary>The paper's model: terms are ranked by their counts so far, with memory z.</summary>
internal class DynamicModel : ModelType
{
    public override ModelKind Kind => ModelKind.Dynamic;

    public override string Summary(CorpusModel model) =>
        $"is the paper's model: a term that was used rises in rank. {HowRanksAreDrawn(model)}";

    public override Parameters Accepts =>
        Parameters.Vocabulary | Parameters.Documents | Parameters.Lengths | Parameters.RankLaw | Needs;

    public override Parameters Needs => Parameters.Z;

    public override bool IsThePapers => !HasAnchors;

    private bool HasAnchors => Needs.HasFlag(Parameters.K);

    public override RankingSource NewSource(CorpusModel model, CorpusTables? corpus, Job job) =>
        RankLaws.SourceOf(model) with
        {
            Z = model.Z,
            Anchors = HasAnchors ? model.K : 0,
        };

    public override CorpusModel Fit(CorpusModel described, CorpusTables tables, Measurement real, Job job)
    {
        var found = Search(described, real.Statistics, job);
        var model = described with
        {
            Z = found.Z.Best,
            ZLow = found.Z.Low,
            ZHigh = found.Z.High,
            K = found.K.Best,
            KLow = HasAnchors ? found.K.Low : null,
            KHigh = HasAnchors ? found.K.High : null,
        };
        double[] fresh = MemoryFit.OnFreshSeeds(
            NewSource(model, tables, job),
            real.Statistics.SimilarityHistogram,
            surelySound: FitRecord.GreatestSoundJs / 2,
            job
        );
        return model with
        {
            Fit = new()
            {
                ZDetermined = found.IsZDetermined,
                FreshSeedJs = fresh,
                LossCurve = found.LossCurve,
            },
        };
    }

    public MemoryFit Search(CorpusModel described, CorpusStatistics real, Job job)
    {
        var simulated =
            described.RankLaw == RankLaw.Zipf
                ? described with
                {
                    VocabularySize = DrawableVocabulary.Behind(real.VocabularySize, real.Tokens),
                }
                : described;
        int largestK = HasAnchors ? LargestK(real.VocabularySize) : 0;
        return MemoryFit.Find(RankLaws.SourceOf(simulated), largestK, real.SimilarityHistogram, $"Fitting {Name}", job);
    }

    public override string DescribeFit(CorpusModel model)
    {
        string k = HasAnchors ? $", and k is {FitRanges.OfK(model)}" : "";
        string best = $"Its z is {FitRanges.OfZ(model)}{k}.";
        if (model.Fit?.ZDetermined != false)
            return best;

        bool isWide = model.ZHigh / model.ZLow > MemoryFit.WidestUsefulRange;
        string why = isWide
            ? $"spans more than a factor of {MemoryFit.WidestUsefulRange}"
            : "reaches the least z tried";
        return $"{best} The data do not fix z: its range {why}.";
    }

    public static int LargestK(int vocabularySize) => vocabularySize / 2;

    protected static string HowRanksAreDrawn(CorpusModel model) =>
        $"Ranks are drawn by {RankLaws.Describe(model.RankLaw)}, and z is the chance that they are reset";
}
