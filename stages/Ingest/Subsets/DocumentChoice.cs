using System.Globalization;
using CorpusPipeline.Reading;
using CorpusPipeline.Reading.Formats;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Ingest;

/// <summary>Keeps the documents of stored tables that meet some conditions, and may give them other labels.</summary>
internal sealed class DocumentChoice : ICorpusStep
{
    private readonly CorpusTables tables;
    private readonly (ValueOf Read, IValueTest Test)[] conditions;
    private readonly ValueOf? newLabel;

    /// <summary>It fails at once for a column that the tables do not have.</summary>
    public DocumentChoice(CorpusTables tables, SelectOptions options)
    {
        this.tables = tables;
        var byColumn = options.Where.GroupBy(each => NameOf(each.Column, "⟦Where⟧"), each => Plain(each.Value));
        IValueTest[] tests =
        [
            .. byColumn.Select(values => new OneOfValues(values.Key, [.. values])),
            .. options.Conditions.Select(each => new WithinBound(
                each with
                {
                    Column = NameOf(each.Column, "⟦Where⟧"),
                    Value = Plain(each.Value),
                }
            )),
        ];
        conditions = Array.ConvertAll(tests, test => (Reader(test.Column), test));
        newLabel = options.LabelBy is null ? null : Reader(NameOf(options.LabelBy, "⟦LabelBy⟧"));
    }

    private delegate string? ValueOf(DocumentKey key);

    /// <summary>Those that a condition can name.</summary>
    public static string[] ColumnsOf(CorpusTables tables) =>
        [.. ((string[])["doc_id", "source", "title", "label", "length"]).Union(tables.TextColumns())];

    public Segment Apply(Segment segment, CorpusChain chain)
    {
        if (conditions.Length > 0)
        {
            CountMisses(segment, chain.Job);
            segment = segment.Where(Matches);
        }

        return newLabel is null
            ? segment
            : segment.Redescribed(key => key.Info with { Label = LabelSpellings.Composed(newLabel(key)) });
    }

    private static string Plain(string? value) => LabelSpellings.Composed(value) ?? "";

    private bool Matches(DocumentKey key) =>
        Array.TrueForAll(conditions, condition => condition.Test.Passes(Plain(condition.Read(key))));

    private void CountMisses(Segment segment, Job job)
    {
        long all = 0;
        long matching = 0;
        foreach (var key in segment.Keys)
        {
            all++;
            matching += Matches(key) ? 1 : 0;
            foreach (var condition in conditions)
                condition.Test.See(Plain(condition.Read(key)));
        }

        string[] misses = [.. conditions.SelectMany(condition => condition.Test.Remarks())];
        if (matching == 0)
            throw new CorpusException(
                string.Join('\n', misses.Prepend($"{tables.Folder}: no document meets every ⟦Where⟧."))
            );
        foreach (string miss in misses)
            job.Notice($"warning: {miss}");
        segment.Tally.Skip(Reasons.NotSelected, all - matching);
    }

    /// <summary>A column as the table spells it.</summary>
    private string NameOf(string typed, string option)
    {
        string[] names = ColumnsOf(tables);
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
            "doc_id" => key => key.Info.Place.ToString(CultureInfo.InvariantCulture),
            "source" => key => key.Info.ShownSource,
            "title" => key => key.Info.Title,
            "label" => key => key.Info.Label,
            "length" => key => key.Length.ToString(CultureInfo.InvariantCulture),
            Sites.Column when extra < 0 => key => Sites.In(key.Info.Source),
            _ => key => key.Info.Field(extra),
        };
    }
}
