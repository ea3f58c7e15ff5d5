namespace CorpusPipeline.Reporting;

/// <summary>What each model is, how it fares, and what its fit found.</summary>
internal sealed class ModelSection(Study study, Html html)
{
    public void Write((Figure Figure, string Svg)[] losses)
    {
        var models = study.Compared.Where(other => other.Subject.IsGenerated).ToList();
        if (models.Count == 0)
            return;

        html.Element("h2", "The models");
        html.List(models.Select(Describe));
        if (study.Fits.Any(fit => fit.ZLow is not null && !study.HasFailed(fit)))
        {
            html.Note(
                "A fitted parameter's range holds the values at which the model could, by chance, have made a corpus "
                    + "that favours the best value as much as this one does. It does not say how well the model fits."
            );
        }

        if (ComparisonTables.OfSpreadOverSeeds(study) is { } spread)
        {
            html.Note(
                "A seed fixes a model's random choices. The verdicts rest on these means of the distances over "
                    + "several seeds, given with their standard deviations. A large corpus is left out if one seed "
                    + "puts its verdicts beyond doubt."
            );
            html.Table(spread, "corpora");
        }

        html.Figures(losses);
    }

    private string Describe(Compared other)
    {
        var model = other.Subject.Model!;
        string what = $"{other.Name} {model.Type.Summary(model)}. It {Verdicts.Describe(other.Verdicts)}.";
        if (study.Fits.FirstOrDefault(fit => fit.Model == model.Model) is not { } fit)
            return what;
        return study.HasFailed(fit) ? $"The fit of {other.Name} failed. {what}" : $"{what} {fit.Type.DescribeFit(fit)}";
    }
}
