using System.Text.Json;
using CorpusPipeline.Calibration;
using CorpusPipeline.Files;
using CorpusPipeline.Generation;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Models;

/// <summary>A synthetic corpus that can stand in for a real one: all five statistics at once, at any size.</summary>
internal sealed class TwinModel : ModelType
{
    public override ModelKind Kind => ModelKind.Twin;

    public override string Summary(CorpusModel model) =>
        "is built to stand in for the corpus, from a small set of fitted curves";

    public override Parameters Accepts => Parameters.Documents;

    public override bool CanBeFitted => true;

    protected override string AdviceOnFailure =>
        "Common causes are many copies, a few templates, and very few documents.";

    public override void Validate(CorpusModel model) => ParametersOf(model).Validate();

    public override CorpusModel Fit(CorpusModel described, CorpusTables tables, Measurement real, Job job)
    {
        var fit = new TwinFit(tables, real, job);
        var twin = fit.Run();
        var record = new FitRecord
        {
            Converged = fit.HasConverged,
            ShapeSearch = fit.ShapeStatus,
            OrderSearch = fit.OrderStatus,
            FreshSeedJs = fit.OnFreshSeeds(twin),
            ExtrapolatedVocabulary = [Extrapolate(10), Extrapolate(100)],
        };
        return described with
        {
            FormatVersion = 2,
            Own = Json.ToElement(twin),
            Fit = record,
            RankLaw = default,
            FrequencySpectrum = null,
        };

        Extrapolation Extrapolate(int times)
        {
            long documents = times * tables.Documents;
            double expected = TwinParameters.ExpectedVocabulary(twin.Classes, documents * (1 - twin.CopyShare));
            var extrapolated = new Extrapolation(documents, (long)Math.Round(expected));
            if (real.Resamples.Count == 0)
                return extrapolated;
            var (low, high) = VocabularyRange.Around(real, times, expected);
            return extrapolated with { Low = low, High = high };
        }
    }

    public override string DescribeFit(CorpusModel model)
    {
        bool canGrow = ParametersOf(model).Classes.Sum(ranks => (long)ranks.Size) > model.VocabularySize;
        if (!canGrow)
            return "Its vocabulary does not grow with more documents, because the corpus's rare terms follow no power law.";

        var sizes = (model.Fit?.ExtrapolatedVocabulary ?? []).Select(each =>
            $"{Show.Range(each.VocabularySize, each.Low, each.High)} terms in {Show.Count(each.Documents)} documents"
        );
        return $"By extrapolation, it expects {Show.List([.. sizes])}.";
    }

    public override ITextSource NewSource(CorpusModel model, CorpusTables? corpus, Job job) =>
        NewSource(model, corpus, showsLabel: _ => true);

    /// <summary>A label that is not shown gets a number.</summary>
    public ITextSource NewSource(CorpusModel model, CorpusTables? corpus, Func<string, bool> showsLabel)
    {
        var twin = ParametersOf(model);
        var labels = twin.Labels is null || corpus is null ? [] : TwinLabelFit.Ranked(corpus);
        string?[] names = [.. labels.Select(label => label.Key is { } name && showsLabel(name) ? name : null)];
        return new TwinSource(twin, model.Documents, model.VocabularySize, names);
    }

    public Func<int, string> WordsFor(CorpusModel model, SafeVocabulary safe)
    {
        var twin = ParametersOf(model);
        return new TwinWords(safe.Words, twin.Classes, twin.Order, safe.Secrets).Of;
    }

    public override Func<int, string> WordsFor(CorpusModel model, ITextSource source, CorpusTables? corpus)
    {
        var twin = ParametersOf(model);
        return new TwinWords(corpus is null ? [] : TwinWords.RealWordsOf(corpus), twin.Classes, twin.Order).Of;
    }

    public TwinParameters ParametersOf(CorpusModel model)
    {
        SettingException.Require(
            model.Own is { ValueKind: JsonValueKind.Object },
            $"The {Name} model has parameters that only a fit can give. Fit one, and generate from that."
        );
        try
        {
            return Json.FromElement<TwinParameters>(model.Own.Value);
        }
        catch (JsonException exception)
        {
            throw new SettingException(
                $"In the {Name}'s parameters, '{exception.Path?.TrimStart('$', '.')}' has a value that it cannot take."
            );
        }
    }
}
