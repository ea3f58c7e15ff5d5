using CorpusPipeline.Ingest;
using CorpusPipeline.Reading.Formats;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Cli;

internal static class SelectVerb
{
    private static readonly Flag Where = new(
        "--where",
        "COLUMN=VALUE",
        "Keep documents with this value, or compare with <, <=, >, >= or != in quotes. May be repeated."
    )
    {
        Repeats = true,
    };
    private static readonly Flag Sample = new("--sample", "N", "Keep a uniform sample of N of those documents.");
    private static readonly Flag LabelBy = new("--label-by", "COLUMN", "Take the labels from this column.");
    private static readonly Flag MinDocuments = new(
        "--min-documents",
        "N",
        "Drop terms that are in fewer than N documents."
    );
    private static readonly Flag MaxDocumentShare = new(
        "--max-document-share",
        "X",
        "Drop terms that are in more than a share X of the documents."
    );
    private static readonly Flag TopTerms = new("--top-terms", "N", "Then keep only the N most frequent terms.");

    public static readonly Verb Verb = new(
        "select",
        "New tables with some of the documents and terms.",
        "select out/corpus --where label=energy --min-documents 5 -o energy",
        Operands.Tables,
        [Flags.Output, Where, Sample, LabelBy, MinDocuments, MaxDocumentShare, TopTerms, .. Flags.Common],
        Run
    );

    private static void Run(Settings settings)
    {
        string output = settings.Output;
        var tables = CorpusTables.Open(settings.Operands[0]);
        var conditions = settings
            .List(Where)
            .Select(typed => (Typed: typed, Compared: Comparison(typed, tables)))
            .ToList();
        var options = new SelectOptions
        {
            Where = [.. conditions.Where(each => each.Compared is null).Select(each => Equality(each.Typed))],
            Conditions = [.. conditions.Select(each => each.Compared).OfType<ColumnCondition>()],
            Sample = settings.Number<int>(Sample),
            LabelBy = settings.Text(LabelBy),
            MinDocuments = settings.Number<long>(MinDocuments),
            MaxDocumentShare = settings.Number<double>(MaxDocumentShare),
            TopTerms = settings.Number<int>(TopTerms),
        };
        var selected = settings.Call((job, stop) => Corpus.SelectAsync(tables, output, options, job, stop));
        Summaries.PrintTables(settings, selected);
    }

    /// <summary>Null for an equality. A column's name may hold a sign itself, as in "age>30=yes".</summary>
    private static ColumnCondition? Comparison(string typed, CorpusTables tables)
    {
        if (typed.Split('=') is [var column, _, ..] && Columns.IndexOf(DocumentChoice.ColumnsOf(tables), column) >= 0)
            return null;
        for (int at = 0; at < typed.Length && typed[at] != '='; at++)
        {
            foreach (var (sign, relation) in ColumnCondition.Signs)
            {
                if (typed.AsSpan(at).StartsWith(sign))
                    return new ColumnCondition(typed[..at], relation, typed[(at + sign.Length)..].Trim());
            }
        }
        return null;
    }

    private static (string Column, string Value) Equality(string typed) =>
        typed.Split('=', count: 2) is [var column, var value]
            ? (column, value)
            : throw new SettingException($"--where must look like label=sport or 'year>=2020', not '{typed}'.");
}
