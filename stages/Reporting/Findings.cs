using System.Text;
using CorpusPipeline.Common;

namespace CorpusPipeline.Reporting;

/// <summary>The report's opening sentences. Each follows from a figure and a threshold stated here and in the method page.</summary>
internal static class Findings
{
    private const double CloseKs = 0.05, CloseJs = 0.05, PoorJs = 0.15, NotableRatio = 1.15;
    private const int FewDocuments = 1000;

    public static IEnumerable<string> Of(Study study) => OfCorpus(study.Real).Concat(OfFits(study)).Concat(study.Others.Select(other => OfModel(study, other)));

    private static IEnumerable<string> OfCorpus(Subject real)
    {
        var figures = real.Figures;
        yield return $"The corpus has {Show.Count(figures.Documents)} documents with terms, {Show.Count(figures.Tokens)} tokens and {Show.Count(figures.VocabularySize)} distinct terms. "
            + $"Lengths average {Show.Number(figures.MeanLength)} tokens and are {(figures.LengthKs <= CloseKs ? "close to" : "not close to")} the lognormal that the models draw from (KS distance {Show.Number(figures.LengthKs)})."
            + (figures.Documents < FewDocuments ? " With so few documents, every estimate here is rough." : "");
        if (figures is { ZipfAlpha: { } alpha, HeapsBeta: { } beta })
        {
            yield return $"Term frequencies fall off with exponent α = {Show.Number(alpha)} (Zipf's law says 2). "
                + $"Distinct terms grow with length to the power β = {Show.Number(beta)}{(beta < 0.95 ? ", less than linearly, as Heaps' law says" : ", almost linearly, so Heaps' law barely shows")}.";
        }

        if (figures is { RepeatRate: { } rate, MeanSimilarity: { } similarity })
        {
            yield return $"A rare term that appears in a document appears there again {Show.Percent(rate)} of the time. The mean similarity of two documents is {Show.Number(similarity)}"
                + (figures.SimilarityExact ? "." : $"; its histogram comes from a sample of {Show.Count(figures.SimilarityDocuments)} documents.");
        }
    }

    private static IEnumerable<string> OfFits(Study study)
    {
        if (study.Comparison.NoFitReason is { } reason)
            yield return $"No model was fitted because {reason}.";
        if (study.Comparison.Models.Where(model => model.SimilarityJs is not null).OrderBy(model => model.SimilarityJs).ToList() is [var best, _, ..])
        {
            yield return $"In similarity, {best.Name} comes closest, at a divergence of {Show.Number(best.SimilarityJs)}"
                + (study.Comparison.Halves?.SimilarityJs is { } halves ? $"; two random halves of the corpus differ by {Show.Number(halves)}." : ".");
        }
    }

    private static string OfModel(Study study, Subject other)
    {
        double? js = study.Comparison.Models.First(model => model.Name == other.Name).SimilarityJs;
        string verdict = js switch { null => "has too few documents to compare in", <= CloseJs => "closely matches", <= PoorJs => "roughly matches", _ => "does not match" };
        var text = new StringBuilder($"{other.Name} {verdict} the similarity of documents (divergence {Show.Number(js)}).");
        if (study.Fits.FirstOrDefault(fit => Names.Of(fit.Model) == other.Name) is { } model)
        {
            text.Append(model.Fit?.ZDetermined == false
                ? $" The data do not fix z: the best is {Show.Range(model.Z, model.ZLow, model.ZHigh)}, but the loss is flat or still falling at the least z tried."
                : $" Its best z is {Show.Range(model.Z, model.ZLow, model.ZHigh)}" + (model.KLow is null ? "." : $", with k = {Show.Range(model.K, model.KLow, model.KHigh)}."));
        }

        var real = study.Real;
        string[] faults =
        [
            .. Departure("distinct terms per document", other.Figures.MeanDistinctTerms, real.Figures.MeanDistinctTerms, value => Show.Number(value)),
            .. Departure("the repeat rate of rare terms", other.Figures.RepeatRate, real.Figures.RepeatRate, Show.Percent),
            .. Departure("the top term's share of tokens", TopShare(other), TopShare(real), Show.Percent),
        ];
        return text.Append(faults.Length == 0 ? "" : $" It differs from the corpus in {string.Join(faults.Length == 2 ? " and " : ", ", faults)}.").ToString();
    }

    private static string[] Departure(string what, double? model, double? real, Func<double, string> show) =>
        model is { } got && real is { } wanted && Math.Max(got, wanted) > NotableRatio * Math.Min(got, wanted) ? [$"{what} ({show(got)} against {show(wanted)})"] : [];

    private static double TopShare(Subject corpus) => (double)corpus.Measurement.Spectrum.Classes[0].Frequency / corpus.Figures.Tokens;
}
