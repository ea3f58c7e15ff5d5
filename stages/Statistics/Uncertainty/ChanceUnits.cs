using System.IO.Hashing;
using System.Runtime.InteropServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Statistics;

/// <summary>
/// What intervals, tests and verdicts take to be independent: documents, or all documents that share a value in a
/// column, such as the pages of one site. Positions count the documents that have terms.
/// </summary>
internal sealed class ChanceUnits
{
    public const string Document = "document";

    // For each position, the number of its unit. Empty without a column.
    private readonly List<int> numbers = [];
    private readonly List<ColumnUnit> units = [];

    /// <summary>Each text is a unit, or each piece where there are few texts.</summary>
    public ChanceUnits(TextUnits texts) => Texts = texts;

    /// <summary>A document without a value stays the unit that it was.</summary>
    private ChanceUnits(TextUnits texts, CorpusTables tables, string column)
        : this(texts)
    {
        Column = column;
        var byValue = new Dictionary<long, int>();
        foreach (var (value, length) in ValuesIn(column, tables))
        {
            if (length == 0)
                continue;
            long? key = string.IsNullOrWhiteSpace(value)
                ? null
                : (long)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(value.AsSpan()));
            int number = key is { } known ? NumberOf(known) : NumberWithoutValue();
            if (number == units.Count)
                units.Add(new(key, Documents: 0, Tokens: 0));
            units[number] = new(key, units[number].Documents + 1, units[number].Tokens + length);
            numbers.Add(number);
        }

        Values = byValue.Count;

        int NumberOf(long key) => byValue.TryAdd(key, units.Count) ? units.Count : byValue[key];

        int NumberWithoutValue()
        {
            DocumentsWithoutValue++;
            bool goesOn = !texts.StartsUnit(numbers.Count) && units[numbers[^1]].Key is null;
            return goesOn ? numbers[^1] : units.Count;
        }
    }

    public TextUnits Texts { get; }

    /// <summary>Null where the documents are the units.</summary>
    public string? Column { get; }

    public string Name => Column ?? Document;

    public long Count => Column is null ? Texts.Units : units.Count;

    /// <summary>The column's distinct values.</summary>
    public int Values { get; }

    public long DocumentsWithoutValue { get; private set; }

    /// <summary>By their numbers. None without a column.</summary>
    public IReadOnlyList<ColumnUnit> OfColumn => units;

    /// <summary>The sites that most documents come from, where they were too few to be the units by default.</summary>
    public int TooFewSites { get; private init; }

    /// <param name="tables">The corpus. A generated one has no columns, and its documents are always the units.</param>
    /// <param name="wanted">A column, <see cref="Document"/>, or null for the default.</param>
    public static ChanceUnits Of(CorpusTables tables, string? wanted)
    {
        var texts = TextUnits.Of(tables);
        if (wanted == Document || tables.IsGenerated)
            return new(texts);
        return wanted is null ? ByDefault(texts, tables) : ByColumn(texts, tables, wanted);
    }

    /// <summary>"30 documents", "30 sites" or "30 values of 'author'".</summary>
    public static string Counted(long count, string unit) =>
        unit is Document or Sites.Column ? Show.Count(count, unit) : $"{Show.Count(count, "value")} of '{unit}'";

    public long At(long position) => Column is null ? Texts.UnitAt(position) : numbers[(int)position];

    /// <summary>A piece's stored source says where in its text it stands, but all pieces have one source.</summary>
    private static IEnumerable<(string? Value, long Length)> ValuesIn(string column, CorpusTables tables) =>
        column == "source"
            ? tables.ReadKeys(withFields: false).Select(key => ((string?)key.Info.Source, key.Length))
            : tables.ReadColumn(column);

    /// <summary>As elsewhere, a column's name may be typed in either case.</summary>
    private static string? ColumnNamed(string typed, CorpusTables tables) =>
        Array.Find(tables.TextColumns(), name => name == typed)
        ?? Array.Find(tables.TextColumns(), name => name.Equals(typed, StringComparison.OrdinalIgnoreCase));

    private static ChanceUnits ByDefault(TextUnits texts, CorpusTables tables)
    {
        string column = ColumnNamed(Sites.Column, tables)!;

        // Most corpora have no sites, and counting finds that out without holding anything.
        long withSite = 0;
        foreach (var (site, length) in tables.ReadColumn(column))
            withSite += length > 0 && !string.IsNullOrWhiteSpace(site) ? 1 : 0;
        if (2 * withSite <= tables.Documents)
            return new(texts);

        var sites = new ChanceUnits(texts, tables, column);
        return sites.Values >= TextUnits.FewestUnits ? sites : new(texts) { TooFewSites = sites.Values };
    }

    private static ChanceUnits ByColumn(TextUnits texts, CorpusTables tables, string column)
    {
        string[] choices = [Document, .. tables.TextColumns()];
        string corpus = tables.Manifest.Inputs is [var input] ? input : tables.Folder;
        if (ColumnNamed(column, tables) is not { } stored)
            throw new SettingException(
                $"⟦Unit⟧ names '{column}', and the tables of {corpus} have no such column.{Names.Suggest(column, choices)}\n"
                    + $"The choices are {Show.List(choices)}. ⟦KeepColumns⟧ or ⟦Metadata⟧ adds a column in an ingest."
            );

        var units = new ChanceUnits(texts, tables, stored);
        return units.Values > 0
            ? units
            : throw new SettingException($"⟦Unit⟧ names '{column}', and no document of {corpus} has a value there.");
    }
}

/// <summary>The documents with one value. <c>Key</c> is a hash of the value, or null for a text without one.</summary>
internal readonly record struct ColumnUnit(long? Key, int Documents, long Tokens);
