namespace CorpusPipeline;

/// <summary>The fit to some of a corpus's documents.</summary>
/// <param name="Z">The best memory.</param>
/// <param name="ZLow">The lower end of the range that fits as well.</param>
/// <param name="ZHigh">Its upper end.</param>
/// <param name="ZDetermined">Whether the documents say anything about z.</param>
/// <param name="K">The anchored ranks, which are 0 in the dynamic model.</param>
public sealed record PartFit(double Z, double ZLow, double ZHigh, bool ZDetermined, int K)
{
    /// <summary>How far the best fit's similarity is from the documents'. Null in a model of release 1.2 or earlier.</summary>
    public double? SimilarityJs { get; init; }

    internal bool HasFailed => SimilarityJs > Models.FitRecord.GreatestSoundJs;
}

/// <summary>A label's fit, beside that of as many documents drawn from the whole corpus.</summary>
/// <param name="Label">The label, down to its depth.</param>
/// <param name="Depth">Its levels.</param>
/// <param name="Documents">Those with a term.</param>
/// <param name="Fit">Null if they have too few terms.</param>
/// <param name="RandomSample">The same for the sample.</param>
public sealed record LabelFit(string Label, int Depth, int Documents, PartFit? Fit, PartFit? RandomSample)
{
    /// <summary>
    /// 1 if the label's whole range of z lies above the sample's, −1 if below, and otherwise 0. Null unless both fits are
    /// sound, since the z of a failed fit says nothing.
    /// </summary>
    internal int? Direction()
    {
        if (Fit is not { HasFailed: false } || RandomSample is not { HasFailed: false })
            return null;
        if (Fit.ZLow >= RandomSample.ZHigh)
            return 1;
        return Fit.ZHigh <= RandomSample.ZLow ? -1 : 0;
    }
}
