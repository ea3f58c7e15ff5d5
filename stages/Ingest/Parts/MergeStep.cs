using CorpusPipeline.Tables;

namespace CorpusPipeline.Ingest;

/// <summary>A step of a <see cref="PartsMerge"/>.</summary>
/// <param name="Name">As the command line and the logs have it.</param>
/// <param name="IsForEachPart">If so, it has a task for each part, and they may run at once on any machines.</param>
internal sealed record MergeStep(string Name, bool IsForEachPart)
{
    public static readonly MergeStep Lines = new("lines", IsForEachPart: false);
    public static readonly MergeStep Clean = new("clean", IsForEachPart: true);
    public static readonly MergeStep Choose = new("choose", IsForEachPart: false);
    public static readonly MergeStep Count = new("count", IsForEachPart: true);
    public static readonly MergeStep Vocabulary = new("vocabulary", IsForEachPart: false);
    public static readonly MergeStep Write = new("write", IsForEachPart: true);

    /// <summary>It comes after all the others, and moves their files into place.</summary>
    public static readonly MergeStep Finish = new("finish", IsForEachPart: false);

    /// <summary>Those before <see cref="Finish"/>, in order.</summary>
    public static MergeStep[] For(CorpusStepOptions options) =>
        options.Lines is null ? [Choose, Count, Vocabulary, Write] : [Lines, Clean, Choose, Count, Vocabulary, Write];

    /// <summary>A step that is not for each part has one task, without a number.</summary>
    public IEnumerable<int?> Tasks(int parts) => IsForEachPart ? Enumerable.Range(0, parts).Cast<int?>() : [null];

    public string NameOfTask(int? part) => part is null ? Name : $"{Name}:{part}";
}
