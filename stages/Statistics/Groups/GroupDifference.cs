namespace CorpusPipeline;

/// <summary>A figure in which a label, or a corpus, differs from the others at equal size.</summary>
public sealed class GroupDifference
{
    internal GroupDifference(string figure, bool isHigher, double adjustedP)
    {
        Figure = figure;
        IsHigher = isHigher;
        AdjustedP = adjustedP;
    }

    /// <summary>Its key in JSON, such as "repeat_rate".</summary>
    public string Figure { get; }

    /// <summary>Whether it is higher here than in the others.</summary>
    public bool IsHigher { get; }

    /// <summary>Its p, times the number of groups and figures tested. It is at most 0.05.</summary>
    public double AdjustedP { get; }
}
