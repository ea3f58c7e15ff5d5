namespace CorpusPipeline;

/// <summary>How a document's value must stand to another.</summary>
public enum Relation
{
    /// <summary>As <c>&lt;</c>.</summary>
    Less,

    /// <summary>As <c>&lt;=</c>.</summary>
    LessOrEqual,

    /// <summary>As <c>&gt;</c>.</summary>
    Greater,

    /// <summary>As <c>&gt;=</c>.</summary>
    GreaterOrEqual,

    /// <summary>As <c>!=</c>. A document without a value meets it, unless the other value is empty too.</summary>
    NotEqual,
}

/// <summary>A condition on a column of the documents, such as that the year is 2020 or later.</summary>
/// <param name="Column">Its name.</param>
/// <param name="Relation">How its values must stand to the given one.</param>
/// <param name="Value">A number or a date is compared as such, and anything else as text.</param>
public sealed record ColumnCondition(string Column, Relation Relation, string Value)
{
    /// <summary>The longer come first, so that the first to match is the right one.</summary>
    internal static readonly (string Sign, Relation Relation)[] Signs =
    [
        ("<=", Relation.LessOrEqual),
        (">=", Relation.GreaterOrEqual),
        ("!=", Relation.NotEqual),
        ("<", Relation.Less),
        (">", Relation.Greater),
    ];

    /// <summary>As it is typed after <c>--where</c>.</summary>
    public override string ToString() => Column + Array.Find(Signs, each => each.Relation == Relation).Sign + Value;
}
