using CorpusPipeline.Reading.Formats;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>A condition of <c>select</c> on one column. A document without a value has an empty one.</summary>
internal interface IValueTest
{
    string Column { get; }

    bool Passes(string value);

    /// <summary>It is shown each document's value once, for its remarks.</summary>
    void See(string value);

    /// <summary>Signs that the condition does not do what the user meant.</summary>
    IEnumerable<string> Remarks();
}

internal sealed class OneOfValues(string column, HashSet<string> values) : IValueTest
{
    private const int ValuesShown = 8;

    private readonly HashSet<string> found = [];
    private readonly List<string> examples = [];

    public string Column => column;

    public bool Passes(string value) => values.Contains(value);

    public void See(string value)
    {
        if (values.Contains(value))
            found.Add(value);
        if (examples.Count < ValuesShown && value.Length > 0 && !examples.Contains(value))
            examples.Add(value);
    }

    public IEnumerable<string> Remarks()
    {
        string others = examples.Count == 0 ? "It has no values." : $"Its values include: {Columns.List(examples)}.";
        return values.Except(found).Select(value => $"No document has '{value}' in the column {column}. {others}");
    }
}

internal sealed class WithinBound(ColumnCondition condition) : IValueTest
{
    private readonly Bound bound = new(condition.Value);
    private long incomparable;
    private string? example;
    private bool hasSeenEqual;

    public string Column => condition.Column;

    public bool Passes(string value)
    {
        int? place = bound.Place(value);
        return condition.Relation switch
        {
            Relation.NotEqual => place != 0,
            _ when value is "" => false,
            Relation.Less => place < 0,
            Relation.LessOrEqual => place <= 0,
            Relation.Greater => place > 0,
            _ => place >= 0,
        };
    }

    public void See(string value)
    {
        int? place = bound.Place(value);
        hasSeenEqual |= place == 0;
        if (place is not null || value is "")
            return;
        incomparable++;
        example ??= value;
    }

    public IEnumerable<string> Remarks()
    {
        if (condition.Relation == Relation.NotEqual)
        {
            if (!hasSeenEqual)
                yield return $"No document has '{condition.Value}' in the column {Column}, so all meet {condition}.";
        }
        else if (bound.IsText)
            yield return $"'{condition.Value}' is neither a number nor a date, so {condition} compares text.";
        else if (example is not null)
            yield return $"{condition} left out {Show.Count(incomparable, "document")} whose value is no {bound.Kind}, "
                + $"such as '{example}'.";
    }
}
