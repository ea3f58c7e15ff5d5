using System.Globalization;
using CorpusPipeline.Randomness;
using CorpusPipeline.Reading.Formats;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>Says which documents of stored tables are selected, and under which labels.</summary>
internal sealed class DocumentChoice
{
    private const int ValuesShown = 8;

    private readonly CorpusTables tables;
    private readonly Condition[] conditions;
    private readonly ValueOf? newLabel;
    private readonly HashSet<long>? sample;

    /// <summary>It goes through the documents table once, and fails if nothing there matches.</summary>
    public DocumentChoice(CorpusTables tables, SelectOptions options, Job job)
    {
        this.tables = tables;
        var byColumn = options.Where.GroupBy(each => NameOf(each.Column, "⟦Where⟧"), each => Plain(each.Value));
        conditions = [.. byColumn.Select(values => new Condition(values.Key, Reader(values.Key), [.. values]))];
        newLabel = options.LabelBy is { } column ? Reader(NameOf(column, "⟦LabelBy⟧")) : null;

        Matching = CountMatching(job);
        if (options.Sample is { } size)
            sample = UniformSample.Of(Matching, size, job.Seed, RandomUse.Sample);
    }

    private delegate string? ValueOf(DocumentInfo info, long length);

    public long Matching { get; }

    public long Count => sample?.Count ?? Matching;

    public IEnumerable<CountedDocument> From(IEnumerable<CountedDocument> all) =>
        all.Where(document => Matches(document.Info, document.Length))
            .Where((_, place) => sample?.Contains(place) ?? true)
            .Select(Labelled);

    private static string Plain(string? value) => LabelSpellings.Composed(value) ?? "";

    private bool Matches(DocumentInfo info, long length) =>
        Array.TrueForAll(conditions, condition => condition.Values.Contains(Plain(condition.Read(info, length))));

    private CountedDocument Labelled(CountedDocument document)
    {
        if (newLabel is null)
            return document;
        string? label = LabelSpellings.Composed(newLabel(document.Info, document.Length));
        return document with { Info = document.Info with { Label = label } };
    }

    private long CountMatching(Job job)
    {
        long count = 0;
        foreach (var (info, length) in tables.ReadInfo(withFields: true))
        {
            job.Cancellation.ThrowIfCancellationRequested();
            count += Matches(info, length) ? 1 : 0;
            foreach (var condition in conditions)
                condition.See(Plain(condition.Read(info, length)));
        }

        string[] misses = [.. conditions.SelectMany(condition => condition.Misses())];
        if (count == 0 && conditions.Length > 0)
            throw new CorpusException(
                string.Join('\n', misses.Prepend($"{tables.Folder}: no document meets every ⟦Where⟧."))
            );
        foreach (string miss in misses)
            job.Notice($"warning: {miss}");
        return count;
    }

    /// <summary>A column as the table spells it.</summary>
    private string NameOf(string typed, string option)
    {
        string[] names = ["doc_id", "source", "title", "label", "length", .. tables.ExtraColumns];
        int column = Columns.IndexOf(names, typed);
        SettingException.Require(
            column >= 0,
            $"{option} '{typed}' is not a column of {tables.Folder}.{Names.Suggest(typed, names)}\nChoose from: {Columns.List(names)}. ⟦KeepColumns⟧ and ⟦Metadata⟧ add more in a new ingest."
        );
        return names[column];
    }

    private ValueOf Reader(string column)
    {
        int extra = tables.ExtraColumns.ToList().IndexOf(column);
        return column switch
        {
            "doc_id" => (info, _) => info.Ordinal.ToString(CultureInfo.InvariantCulture),
            "source" => (info, _) => info.Source,
            "title" => (info, _) => info.Title,
            "label" => (info, _) => info.Label,
            "length" => (_, length) => length.ToString(CultureInfo.InvariantCulture),
            _ => (info, _) => info.Field(extra),
        };
    }

    private sealed record Condition(string Column, ValueOf Read, HashSet<string> Values)
    {
        private readonly HashSet<string> found = [];
        private readonly List<string> examples = [];

        public void See(string value)
        {
            if (Values.Contains(value))
                found.Add(value);
            if (examples.Count < ValuesShown && value.Length > 0 && !examples.Contains(value))
                examples.Add(value);
        }

        public IEnumerable<string> Misses()
        {
            string others =
                examples.Count == 0 ? "It has no values." : $"Its values include: {Columns.List(examples)}.";
            return Values.Except(found).Select(value => $"No document has '{value}' in the column {Column}. {others}");
        }
    }
}
