using CorpusPipeline.Wording;

namespace CorpusPipeline.Reporting;

/// <summary>What the fits to the labels of one depth say about z.</summary>
internal static class LabelFitFinding
{
    public static string Of(IReadOnlyList<LabelFit> fits, bool hasWholeFailed)
    {
        string depth = $"At depth {fits[0].Depth}";
        if (hasWholeFailed)
            return $"{depth}, nothing is concluded about z, because the model does not fit the whole corpus.";

        int unsound = Count(direction: null);
        if (unsound == fits.Count)
            return $"{depth}, nothing is concluded about z, because no label and its sample both have a sound fit.";

        string answer =
            $"{depth}, z is higher than in the random sample for {Count(1)}, lower for {Count(-1)}, "
            + $"and not told apart for {Count(0)} of {Show.Count(fits.Count - unsound, "label")}.";
        return unsound == 0
            ? answer
            : $"{answer} That leaves out {Show.Count(unsound, "label")} with a failed or missing fit.";

        int Count(int? direction) => fits.Count(fit => fit.Direction() == direction);
    }
}
