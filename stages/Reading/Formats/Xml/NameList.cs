namespace CorpusPipeline.Reading.Formats;

/// <summary>Fields of XML, written with spaces between them. "a/b" is b inside a.</summary>
internal sealed class NameList
{
    private readonly HashSet<string> plain = [];
    private readonly List<(string Outer, string Inner)> nested = [];

    public NameList(IEnumerable<string> names)
    {
        All = [.. names];
        foreach (string name in All)
        {
            if (name.Split('/') is [.., var outer, var inner])
                nested.Add((outer, inner));
            else
                plain.Add(name);
        }
    }

    public string[] All { get; }

    public bool IsEmpty => All.Length == 0;

    public IEnumerable<string> OuterNames => nested.Select(each => each.Outer);

    public static implicit operator NameList(string names) =>
        new(names.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public bool Has(string name) => plain.Contains(name);

    /// <param name="name">A field's.</param>
    /// <param name="open">How many elements of each of the <see cref="OuterNames"/> are around it.</param>
    public bool Has(string name, Dictionary<string, int> open)
    {
        foreach (var (outer, inner) in nested)
        {
            if (inner == name && open[outer] > 0)
                return true;
        }

        return Has(name);
    }

    public override string ToString() => string.Join(", ", All);
}
