using CorpusPipeline.Files;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Models;

/// <summary>From a real corpus to a model of any type.</summary>
internal static class Calibrator
{
    public const int FewestDocuments = 30;
    private const int FewestTerms = 30;

    /// <summary>Null if the corpus can be fitted.</summary>
    public static string? WhyNoFit(long documents, int terms)
    {
        if (documents < FewestDocuments)
            return $"the corpus is too small: a fit needs {FewestDocuments} documents with terms, "
                + $"and it has {documents}";
        if (terms < FewestTerms)
            return $"the corpus is too small: a fit needs {FewestTerms} distinct terms, and it has {terms}";
        return null;
    }

    /// <summary>
    /// For a user who asks for a fit: a model with nothing to fit, or too small a corpus, is an error.
    /// </summary>
    public static CorpusModel Fit(CorpusTables tables, FitOptions options, Job job)
    {
        var type = ModelTypes.Of(options.Model);
        SettingException.Require(
            type.CanBeFitted,
            $"Only {ModelTypes.ListNames(ModelTypes.Fittable, "and")} can be fitted; {type.Name} has no free parameter."
        );
        tables.RequireMeasurable();
        if (WhyNoFit(tables.Documents, tables.VocabularySize) is { } reason)
            throw new CorpusException($"{tables.Folder}: {reason}.");

        if (tables.WarningOnTrimming(tables.Folder) is { } trimmed)
            job.Notice($"warning: {trimmed}");

        var model = Calibrate(tables, Measurement.Of(tables, new(), job), options, job);
        if (
            model.Fit is { } fit
            && type.WarningOn(fit, failedAt: fit.HasFailed ? fit.SimilarityJs : null) is { } warning
        )
            job.Notice($"warning: {warning}");
        return model;
    }

    /// <summary>Reads off what can be read off, and fits the rest.</summary>
    public static CorpusModel Calibrate(CorpusTables tables, Measurement real, FitOptions options, Job job)
    {
        var described = Describe(real, options) with { Corpus = ReferenceTo(tables) };
        var model = described.Type.Fit(described, tables, real, job);
        if (model.Fit is null)
            return model;
        return model with
        {
            Fit = model.Fit with
            {
                Code = Release.Code,
                Fingerprint = FingerprintOf(model, tables, real, options, job),
            },
        };
    }

    /// <summary>Whether a stored model is what <see cref="Calibrate"/> would fit.</summary>
    public static bool IsCurrent(
        CorpusModel stored,
        CorpusTables tables,
        Measurement real,
        FitOptions options,
        Job job
    ) => stored.Fit?.Fingerprint == FingerprintOf(stored, tables, real, options, job);

    /// <summary>V, D, μ and σ², which are read off the corpus.</summary>
    public static CorpusModel Describe(CorpusTables tables)
    {
        tables.RequireMeasurable();
        var lengths = new LengthProfile();
        foreach (var document in tables.ReadInfo().Where(document => document.Length > 0))
            lengths.Add(document.Length, distinctTerms: 0);
        return Describe(lengths, tables.VocabularySize) with { Corpus = ReferenceTo(tables) };
    }

    /// <summary>The same for documents that have been measured, with the model and rank law of the options.</summary>
    public static CorpusModel Describe(Measurement measured, FitOptions options)
    {
        var model = Describe(measured.Lengths, measured.Statistics.VocabularySize) with { Model = options.Model };
        return RankLawOf(options) == RankLaw.Empirical ? model.WithEmpiricalLaw(measured.Spectrum) : model;
    }

    private static TablesReference ReferenceTo(CorpusTables tables) =>
        new(Path.GetFullPath(tables.Folder), tables.Manifest.ContentIdentity);

    private static CorpusModel Describe(LengthProfile lengths, int terms)
    {
        var law = lengths.Law;
        return new CorpusModel
        {
            VocabularySize = terms,
            Documents = lengths.Documents,
            Mu = law.Mu,
            Sigma2 = law.Sigma2,
        };
    }

    private static RankLaw RankLawOf(FitOptions options) =>
        options.RankLaw ?? ModelTypes.Of(options.Model).DefaultRankLaw;

    /// <summary>It covers the result too, so that a model edited by hand no longer passes for a fit.</summary>
    private static string FingerprintOf(
        CorpusModel result,
        CorpusTables tables,
        Measurement real,
        FitOptions options,
        Job job
    ) =>
        Fingerprint.Of(
            Release.Code,
            tables.Manifest.ContentIdentity,
            real.Statistics.SimilarityDocuments,
            real.Units.Name,
            options.Model,
            RankLawOf(options),
            job.Seed,
            Json.Write(result.Bare())
        );
}
