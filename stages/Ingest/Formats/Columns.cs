using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>Which columns of a table, or keys of a record, hold what. -1 stands for none.</summary>
internal sealed record Columns(int Text, int Label, int Id, int Title)
{
    private static readonly string[] TextNames = ["text", "content", "contents", "body", "raw_content", "article", "abstract", "description", "document", "review", "message", "sentence", "comment", "tweet"];
    private static readonly string[] LabelNames = ["label", "class", "category", "topic"];
    private static readonly string[] IdNames = ["id", "doc_id", "docid", "_id", "url", "file_name", "filename"];

    public static bool MayBeText(string name, IngestOptions options) =>
        options.TextColumn is { } wanted ? Same(name, wanted) : TextNames.Any(known => Same(name, known));

    public static int IndexOf(IReadOnlyList<string> names, string wanted)
    {
        var matches = Enumerable.Range(0, names.Count).Where(i => Same(names[i], wanted)).ToList();
        return matches.FirstOrDefault(i => names[i] == wanted, matches.FirstOrDefault(-1));
    }

    /// <summary>Guesses what the options leave open, and asks where no guess is obvious.</summary>
    /// <param name="names">All the columns.</param>
    /// <param name="textual">Those known to hold strings; empty where the format does not say.</param>
    /// <param name="file">For messages.</param>
    /// <param name="options">The user's choices.</param>
    public static Columns Choose(IReadOnlyList<string> names, IReadOnlyList<string> textual, InputFile file, IngestOptions options)
    {
        Require(options.TextColumn, "⟦TextColumn⟧");
        Require(options.LabelColumn, "⟦LabelColumn⟧");
        Require(options.IdColumn, "⟦IdColumn⟧");
        var likely = names.Where(name => MayBeText(name, options)).ToList();
        if (likely.Any(name => Same(name, "text")))
            likely.RemoveAll(name => !Same(name, "text"));
        string text = likely.Contains(options.TextColumn!) && likely.Distinct().Count() == likely.Count ? options.TextColumn!
            : likely is [var only] ? only
            : likely.Count == 0 && textual is [var onlyString] && !LabelNames.Concat(IdNames).Any(known => Same(onlyString, known)) ? onlyString
            : throw new CorpusException($"{file.Name}: cannot tell which column holds the text. The columns are: {List(names)}.\n"
                + (file.IsNamed ? "Name one with ⟦TextColumn⟧." : "Name one with ⟦TextColumn⟧, or leave the file out with ⟦Exclude⟧."));
        return Find(names, text, options);

        void Require(string? name, string flag)
        {
            if (name is not null && IndexOf(names, name) < 0)
                throw new CorpusException($"{file.Name}: {flag} '{name}' is not a column. The columns are: {List(names)}.");
        }
    }

    public static Columns Find(IReadOnlyList<string> names, string text, IngestOptions options)
    {
        return new(IndexOf(names, text), First(options.LabelColumn, LabelNames), First(options.IdColumn, IdNames), First(null, ["title"]));

        int First(string? chosen, string[] usual) => (chosen is null ? usual : [chosen]).Select(name => IndexOf(names, name)).FirstOrDefault(i => i >= 0, -1);
    }

    /// <summary>A row's id, title and label. <paramref name="value"/> gives its columns.</summary>
    public RawDocument Describe(Func<int, string?> value, long row, InputFile file, IngestOptions options)
    {
        return new(Get(Id) ?? file.SourceOf(row), ContentKind.Field) { Title = Get(Title), Label = Label < 0 ? file.Label(options) : Get(Label) };

        string? Get(int column) => column >= 0 && value(column)?.Trim() is { Length: > 0 } found ? found : null;
    }

    private static bool Same(string name, string wanted) => name.AsSpan().Trim().Equals(wanted.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    private static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(30).Select(name => (name.Length > 40 ? name[..40] + "…" : name).ReplaceLineEndings(" ")));
}
