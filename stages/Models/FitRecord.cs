using System.Text.Json.Serialization;

namespace CorpusPipeline.Generation;

/// <summary>The real similarity histogram's divergence from the seeds' mean at one z and k, and its standard error.</summary>
internal sealed record LossPoint(double Z, int K, double Js, double Error, int Seeds);

/// <summary>How a model was fitted.</summary>
/// <param name="Fingerprint">Stands for the tables and options, so that a later run can reuse the fit.</param>
/// <param name="ZDetermined">False where the data do not fix z.</param>
/// <param name="SimilarityJs">The mean of <paramref name="FreshSeedJs"/>.</param>
/// <param name="FreshSeedJs">The divergence on each seed that the search never saw.</param>
/// <param name="LossCurve">The loss against z at the best k, and against k at the best z.</param>
internal sealed record FitRecord(string Fingerprint, bool ZDetermined, double SimilarityJs, double[] FreshSeedJs, LossPoint[] LossCurve)
{
    /// <summary>The <see cref="Files.Release.Code"/> that fitted it; null from release 1.0.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Code { get; init; }
}

/// <summary>Where some tables were, and a hash of their content.</summary>
internal sealed record TablesReference(string Path, string Content);
