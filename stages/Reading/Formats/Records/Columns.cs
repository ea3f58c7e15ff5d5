using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>Which columns of a table, or keys of a record, hold what. -1 stands for none.</summary>
internal sealed record Columns(int[] Texts, int Label, int Id, int Title)
{
    private static readonly string[] TextNames =
        "text content contents body raw_content article abstract description document review message sentence comment tweet full_text".Split(
            ' '
        );
    private static readonly string[] LabelNames = ["label", "class", "category", "topic"];
    private static readonly string[] IdNames = ["id", "doc_id", "docid", "_id", "url", "file_name", "filename"];

    private static readonly string[] AddressNames = ["url", "uri", "link", "meta.url", "metadata.url"];
    private static readonly string[] ChatNames = ["messages", "conversations", "conversation", "dialogue", "turns"];

    /// <summary>For each of the options' kept columns.</summary>
    public int[] Kept { get; init; } = [];

    public int Site { get; init; } = -1;

    public int Address { get; init; } = -1;

    public int Language { get; init; } = -1;

    /// <summary>Set where all columns are kept. The text is then not read.</summary>
    public IReadOnlyList<string>? AllNames { get; init; }

    public static bool IsChat(string name) => ChatNames.Any(known => Same(name, known));

    public static bool MayBeText(string name, ReadingOptions options)
    {
        var wanted = options.TextColumns.Count > 0 ? options.TextColumns : TextNames;
        return options.KeepsAllColumns || wanted.Any(known => Same(name, known));
    }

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
    /// <param name="input">The file and the user's choices.</param>
    /// <param name="hint">Further advice for a user who must be asked.</param>
    public static Columns Choose(
        IReadOnlyList<string> names,
        IReadOnlyList<string> textual,
        OpenInput input,
        string hint = ""
    )
    {
        var options = input.Options;
        if (options.KeepsAllColumns)
            return Find(names, texts: [], options);
        foreach (var column in options.NamedColumns)
            Require(column, names, hint);
        input.NoteColumns(names);

        var texts = options.TextColumns;
        if (texts.Count == 0 && GuessText(names, textual, options) is { } guess)
            texts = [guess];
        if (texts.Count > 0 && texts.All(text => IsUnambiguous(text, names)))
        {
            var chosen = Find(names, texts, options);
            input.Fields = Describe(
                string.Join(", ", texts),
                names.ElementAtOrDefault(chosen.Label),
                names.ElementAtOrDefault(chosen.Id)
            );
            return chosen;
        }

        string otherwise = input.File.IsNamed ? "" : ", or leave the file out with ⟦Exclude⟧";
        throw new UnreadableException(
            $"cannot tell which column holds the text. The columns are: {List(names)}.\n"
                + $"Name one with ⟦TextColumn⟧{otherwise}.{hint}"
        );
    }

    public static Columns Find(IReadOnlyList<string> names, IEnumerable<string> texts, ReadingOptions options)
    {
        if (options.KeepsAllColumns)
            return new Columns(Texts: names.Count > 0 ? [0] : [], Label: -1, Id: -1, Title: -1)
            {
                Kept = [.. Enumerable.Range(0, names.Count)],
                AllNames = names,
            };

        int label = FirstOf(names, options.LabelColumn is { } chosenLabel ? [chosenLabel] : LabelNames);
        int id = FirstOf(names, options.IdColumn is { } chosenId ? [chosenId] : IdNames);
        int[] present = [.. texts.Select(text => IndexOf(names, text)).Where(index => index >= 0).Distinct()];
        return new Columns(present, label, id, IndexOf(names, "title"))
        {
            Kept = [.. options.KeepColumns.Select(name => IndexOf(names, name))],
            Site = IndexOf(names, Sites.Column),
            Address = FirstOf(names, AddressNames),
            Language = options.ReadsLanguage ? IndexOf(names, "language") : -1,
        };
    }

    /// <summary>A choice of columns, as <c>inspect</c> shows it.</summary>
    public static string Describe(string texts, string? label, string? id)
    {
        (string Role, string? Name)[] roles = [("text", texts), ("label", label), ("id", id)];
        return string.Join(
            "; ",
            roles.Where(each => each.Name is { Length: > 0 }).Select(each => $"{each.Role}: {each.Name}")
        );
    }

    /// <summary>A row as a document.</summary>
    /// <param name="bytes">Gives a text column.</param>
    /// <param name="value">Gives any other, and of a list its first item.</param>
    /// <param name="wholeValue">The same, with all items of a list.</param>
    /// <param name="row">Its number.</param>
    /// <param name="input">Its file.</param>
    public RawDocument Describe(
        Func<int, ReadOnlyMemory<byte>> bytes,
        Func<int, string?> value,
        Func<int, string?> wholeValue,
        long row,
        OpenInput input
    )
    {
        if (AllNames is not null)
            return new RawDocument(input.File.SourceOf(row), ContentKind.Field, default)
            {
                Fields = KeptValues(wholeValue),
                FieldNames = AllNames,
            };

        string source = Filled(Id, value) ?? input.File.SourceOf(row);
        var text = Texts is [var only] ? bytes(only) : Spans.JoinLines(Texts.Select(bytes));
        return new RawDocument(source, ContentKind.Field, text)
        {
            Title = Filled(Title, value),
            Label = Label < 0 ? input.Label : Filled(Label, value),
            Host = Site < 0 ? Sites.In(Filled(Address, value)) : Filled(Site, value) ?? "",
            Language = Filled(Language, wholeValue),
            Fields = Kept.Length == 0 ? null : KeptValues(wholeValue),
        };
    }

    public string?[] KeptValues(Func<int, string?> value) => Array.ConvertAll(Kept, column => Filled(column, value));

    private static string? Filled(int column, Func<int, string?> value)
    {
        string? found = column < 0 ? null : value(column)?.Trim();
        return found is "" ? null : found;
    }

    private static string? GuessText(IReadOnlyList<string> names, IReadOnlyList<string> textual, ReadingOptions options)
    {
        var likely = names.Where(name => MayBeText(name, options)).ToList();
        if (likely.Any(name => Same(name, "text")))
            likely.RemoveAll(name => !Same(name, "text"));
        if (likely.Count == 0)
            likely.AddRange(names.Where(IsChat));
        if (likely.Count == 0 && textual is [var onlyString] && !IsLabelOrId(onlyString))
            return onlyString;
        return likely is [var only] ? only : null;
    }

    private static bool IsUnambiguous(string name, IReadOnlyList<string> names) =>
        names.Count(other => other == name) == 1 || names.Count(other => Same(other, name)) == 1;

    public static bool IsLabelOrId(string name) => LabelNames.Concat(IdNames).Any(known => Same(name, known));

    private static void Require(NamedColumn column, IReadOnlyList<string> names, string hint)
    {
        if (IndexOf(names, column.Name) < 0)
            throw new UnreadableException(
                $"{column.Option} '{column.Name}' is not a column. The columns are: {List(names)}.{hint}"
            );
    }

    private static int FirstOf(IReadOnlyList<string> names, string[] wanted) =>
        wanted.Select(name => IndexOf(names, name)).FirstOrDefault(index => index >= 0, -1);

    private static bool Same(string name, string wanted) =>
        name.AsSpan().Trim().Equals(wanted.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(30).Select(Shorten)).ReplaceLineEndings(" ");

    private static string Shorten(string name) => name.Length > 40 ? name[..40] + "…" : name;
}
