using CorpusPipeline.Ingest.Sources;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>Which columns of a table, or keys of a record, hold what. -1 stands for none.</summary>
internal sealed record Columns(int Text, int Label, int Id, int Title)
{
    private static readonly string[] TextNames =
    [
        "text",
        "content",
        "contents",
        "body",
        "raw_content",
        "article",
        "abstract",
        "description",
        "document",
        "review",
        "message",
        "sentence",
        "comment",
        "tweet",
    ];
    private static readonly string[] LabelNames = ["label", "class", "category", "topic"];
    private static readonly string[] IdNames = ["id", "doc_id", "docid", "_id", "url", "file_name", "filename"];

    public static bool MayBeText(string name, IngestOptions options) =>
        options.TextColumn is { } wanted ? Same(name, wanted) : TextNames.Any(known => Same(name, known));

    /// <summary>A name in the very same letters beats one in another case.</summary>
    public static int IndexOf(IReadOnlyList<string> names, string wanted)
    {
        int first = -1;
        for (int i = 0; i < names.Count; i++)
        {
            if (names[i] == wanted)
                return i;
            if (first < 0 && Same(names[i], wanted))
                first = i;
        }

        return first;
    }

    /// <summary>Guesses what the options leave open, and asks where no guess is obvious.</summary>
    /// <param name="names">All the columns.</param>
    /// <param name="textual">Those known to hold strings; empty where the format does not say.</param>
    /// <param name="file">For messages.</param>
    /// <param name="options">The user's choices.</param>
    public static Columns Choose(
        IReadOnlyList<string> names,
        IReadOnlyList<string> textual,
        InputFile file,
        IngestOptions options
    )
    {
        Require(options.TextColumn, "⟦TextColumn⟧", names, file);
        Require(options.LabelColumn, "⟦LabelColumn⟧", names, file);
        Require(options.IdColumn, "⟦IdColumn⟧", names, file);
        if (ChooseText(names, textual, options) is { } text)
            return Find(names, text, options);

        string otherwise = file.IsNamed ? "" : ", or leave the file out with ⟦Exclude⟧";
        throw new CorpusException(
            $"{file.Name}: cannot tell which column holds the text. The columns are: {List(names)}.\n"
                + $"Name one with ⟦TextColumn⟧{otherwise}."
        );
    }

    public static Columns Find(IReadOnlyList<string> names, string text, IngestOptions options)
    {
        int label = FirstOf(names, options.LabelColumn is { } chosenLabel ? [chosenLabel] : LabelNames);
        int id = FirstOf(names, options.IdColumn is { } chosenId ? [chosenId] : IdNames);
        return new Columns(IndexOf(names, text), label, id, IndexOf(names, "title"));
    }

    /// <summary>A row as a document. <paramref name="value"/> gives its other columns.</summary>
    public RawDocument Describe(ReadOnlyMemory<byte> text, Func<int, string?> value, long row, OpenInput input)
    {
        string source = Filled(Id, value) ?? input.File.SourceOf(row);
        return new RawDocument(source, ContentKind.Field, text)
        {
            Title = Filled(Title, value),
            Label = Label < 0 ? input.Label : Filled(Label, value),
        };
    }

    private static string? Filled(int column, Func<int, string?> value)
    {
        string? found = column < 0 ? null : value(column)?.Trim();
        return found is "" ? null : found;
    }

    private static string? ChooseText(IReadOnlyList<string> names, IReadOnlyList<string> textual, IngestOptions options)
    {
        var likely = names.Where(name => MayBeText(name, options)).ToList();
        if (likely.Any(name => Same(name, "text")))
            likely.RemoveAll(name => !Same(name, "text"));

        bool areDistinct = likely.Distinct().Count() == likely.Count;
        if (options.TextColumn is { } chosen && likely.Contains(chosen) && areDistinct)
            return chosen;
        if (likely is [var only])
            return only;
        if (likely.Count == 0 && textual is [var onlyString] && !IsLabelOrId(onlyString))
            return onlyString;
        return null;
    }

    private static bool IsLabelOrId(string name) => LabelNames.Concat(IdNames).Any(known => Same(name, known));

    private static void Require(string? name, string option, IReadOnlyList<string> names, InputFile file)
    {
        if (name is not null && IndexOf(names, name) < 0)
            throw new CorpusException(
                $"{file.Name}: {option} '{name}' is not a column. The columns are: {List(names)}."
            );
    }

    private static int FirstOf(IReadOnlyList<string> names, string[] wanted) =>
        wanted.Select(name => IndexOf(names, name)).FirstOrDefault(index => index >= 0, -1);

    private static bool Same(string name, string wanted) =>
        name.AsSpan().Trim().Equals(wanted.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    private static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(30).Select(Shorten)).ReplaceLineEndings(" ");

    private static string Shorten(string name) => name.Length > 40 ? name[..40] + "…" : name;
}
