using CorpusPipeline.Models;
using CorpusPipeline.Statistics;

namespace CorpusPipeline.Reporting;

/// <summary>What all figures of a study share: a style for each corpus, and how estimates are drawn and quoted.</summary>
internal sealed class Series(Study study)
{
    /// <summary>A curve for every corpus. Real text is dots, and generated text a line.</summary>
    public List<Curve> Measured(Func<Measurement, Point[]> points) =>
        [
            .. study.All.Select(corpus => new Curve(corpus.Name, StyleOf(corpus), points(corpus.Measurement))
            {
                Title = corpus.Title,
            }),
        ];

    /// <summary>A fitted line for each corpus whose estimates are quoted, in that corpus's colour.</summary>
    public IEnumerable<Curve> Fitted(Func<Measurement, Point[]?> line) =>
        from corpus in study.Described
        let points = line(corpus.Measurement)
        where points is not null
        select new Curve("fit", StyleOf(corpus) with { Stroke = Stroke.Solid }, points)
        {
            Title = "fitted line",
            Kind = CurveKind.Fitted,
            IsInCsv = false,
        };

    public IEnumerable<Curve> FittedLines(Func<Measurement, FittedLine?> line) => Fitted(corpus => line(corpus)?.Drawn);

    /// <summary>A line of text for each of those corpora that has the estimate.</summary>
    public string Quote(Func<CorpusStatistics, string?> describe)
    {
        var lines =
            from corpus in study.Described
            let text = describe(corpus.Figures)
            where text is not null
            select study.IsOfModels ? $"{text}." : $"{corpus.Title}: {text}.";
        return string.Join('\n', lines);
    }

    public string Quote(Estimator estimator) =>
        Quote(figures => estimator.Of(figures) is { } estimate ? $"{estimator.Symbol} = {estimate}" : null);

    private CurveStyle StyleOf(Subject corpus)
    {
        int place = PlaceAmongReal(corpus);
        if (place >= 0)
            return CurveStyle.OfCorpus(place);
        return study.IsOfModels
            ? OfModelOfOnlyCorpus(corpus)
            : OfModel(study.Compared.First(other => ReferenceEquals(other.Subject, corpus)));
    }

    private int PlaceAmongReal(Subject corpus) =>
        study.Described.ToList().FindIndex(real => ReferenceEquals(real, corpus));

    /// <summary>It has its corpus's colour, and a stroke that says which kind of model it is.</summary>
    private CurveStyle OfModel(Compared model)
    {
        var models = study.Compared.Where(other => other.Subject.IsGenerated).ToList();
        int stroke = models.Select(KindOf).Distinct().ToList().IndexOf(KindOf(model));
        return new(CurveStyle.OfCorpus(PlaceAmongReal(model.Against)).Colour, CurveStyle.At(stroke).Stroke);

        // A corpus's second model of one kind counts as another kind.
        (ModelKind, int) KindOf(Compared one)
        {
            var kind = one.Subject.Model!.Model;
            var earlier = models.TakeWhile(other => !ReferenceEquals(other, one));
            return (
                kind,
                earlier.Count(other =>
                    other.Subject.Model!.Model == kind && ReferenceEquals(other.Against, one.Against)
                )
            );
        }
    }

    /// <summary>Where all models belong to one corpus, colour is free to tell them apart.</summary>
    private CurveStyle OfModelOfOnlyCorpus(Subject corpus)
    {
        if (ModelNamedLike(corpus) is { } type)
            return CurveStyle.Of(type);
        var earlier = study.Others.TakeWhile(other => !ReferenceEquals(other, corpus));
        return CurveStyle.At(ModelTypes.All.Length + earlier.Count(other => ModelNamedLike(other) is null));
    }

    private static ModelType? ModelNamedLike(Subject corpus) =>
        corpus.Model?.Type is { } type && type.Name == corpus.Name ? type : null;
}
