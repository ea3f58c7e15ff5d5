using System.Globalization;
using System.Text.RegularExpressions;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>Where a frequency list has its words and counts. Fields are counted from 0.</summary>
/// <param name="Delimiter">A space stands for any run of white space.</param>
/// <param name="Word">The field of the word.</param>
/// <param name="Count">The field of the count.</param>
/// <param name="HeaderLines">The line that names them and any title above it, without comments.</param>
internal sealed partial record CountsLayout(char Delimiter, int Word, int Count, int HeaderLines)
{
    private const string Delimiters = "\t;,| ";
    private const int FewestWithoutHeader = 5;
    private const int LinesExamined = 200;
    private const int LongestWord = 100;
    private const int MostHeaderLines = 4;

    private static readonly string[] WordNames = "word term type token lemma form wordform feature item".Split(' ');
    private static readonly string[] CountNames = "count frequency freq f n occurrences counts freqcount".Split(' ');

    /// <summary>Null unless the start of the file reads as a list.</summary>
    /// <param name="head">The start.</param>
    /// <param name="isAskedFor">If so, it need only be possible, not likely.</param>
    public static CountsLayout? Find(ReadOnlySpan<byte> head, bool isAskedFor)
    {
        string[] lines = TextDecoder.Decode(head).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        lines =
        [
            .. lines
                .SkipLast(head.Length < OpenInput.HeadSize ? 0 : 1)
                .Where(line => !IsComment(line))
                .Take(LinesExamined),
        ];
        return WithHeader(lines).Concat(WithoutHeader()).FirstOrDefault(Fits);

        bool Fits(CountsLayout layout)
        {
            var rows = lines.Skip(layout.HeaderLines).Select(layout.Parse).ToList();
            bool isPossible = 2 * rows.Count(row => row is null) < rows.Count;
            return isPossible && (isAskedFor || layout.HeaderLines > 0 || LooksLikeCounts(rows));
        }
    }

    /// <summary>A quick test that spares most files the search: the first line is short, and the second has a digit.</summary>
    public static bool MayStart(ReadOnlySpan<byte> start)
    {
        var first = start.FirstLine();
        var second = start[first.Length..].TrimStart(Spans.WhiteSpace).FirstLine();
        return first.Length < 4 * LongestWord
            && (first.StartsWith("#"u8) || second.ContainsAnyInRange((byte)'0', (byte)'9'));
    }

    /// <summary>AntConc and Sketch Engine describe the list above it.</summary>
    public static bool IsComment(string line) => Comment().IsMatch(line);

    /// <summary>Null if the line is no entry.</summary>
    public (string Word, long Count)? Parse(string line)
    {
        string[] fields = FieldsOf(line, Delimiter);
        int width = Math.Max(Word, Count) + 1;
        if (fields.Length < width || (HeaderLines == 0 && fields.Length > width))
            return null;
        return NumberIn(fields[Count]) is { } count ? (fields[Word], count) : null;
    }

    /// <summary>A table that also has a column of text is no list.</summary>
    private static IEnumerable<CountsLayout> WithHeader(string[] lines) =>
        from line in lines.Take(MostHeaderLines).Index()
        from delimiter in Delimiters
        let names = FieldsOf(line.Item.ToLowerInvariant(), delimiter)
        let layout = new CountsLayout(delimiter, FirstOf(WordNames, names), FirstOf(CountNames, names), line.Index + 1)
        where layout.Word >= 0 && layout.Count >= 0 && !names.Any(name => Columns.MayBeText(name, new()))
        select layout;

    /// <summary>A rank may come first.</summary>
    private static IEnumerable<CountsLayout> WithoutHeader()
    {
        (int Word, int Count)[] orders = [(0, 1), (1, 0), (1, 2), (2, 1)];
        return Delimiters.SelectMany(delimiter =>
            orders.Select(order => new CountsLayout(delimiter, order.Word, order.Count, HeaderLines: 0))
        );
    }

    /// <summary>A numbered list rises, a table of texts has spaces, and a list of classes has only a few small numbers.</summary>
    private static bool LooksLikeCounts(List<(string Word, long Count)?> parsed)
    {
        var rows = parsed.OfType<(string Word, long Count)>().ToList();
        if (rows.Count < parsed.Count || rows.Count < FewestWithoutHeader || rows.Any(row => row.Count == 0))
            return false;
        bool areWords =
            rows.Count(row => row.Word.Length <= LongestWord && row.Word.Any(char.IsLetter) && !row.Word.Contains(' '))
            > 0.8 * rows.Count;
        bool areDistinct = rows.DistinctBy(row => row.Word).Count() >= 0.8 * rows.Count;
        bool rises = rows.Zip(rows.Skip(1)).All(pair => pair.First.Count < pair.Second.Count);
        return areWords && areDistinct && !rises && rows.Any(row => row.Count != rows[0].Count);
    }

    private static int FirstOf(string[] wanted, string[] names) =>
        wanted.Select(name => Array.IndexOf(names, name)).FirstOrDefault(index => index >= 0, -1);

    /// <summary>Spreadsheets write 1,234 or 1.234 or 1 234, pandas writes 12.0, and R writes 1e+05.</summary>
    private static long? NumberIn(string field)
    {
        if (
            field.AsSpan().ContainsAny('e', 'E')
            && double.TryParse(field, CultureInfo.InvariantCulture, out double value)
        )
            return double.IsInteger(value) && value is >= 0 and < 1e15 ? (long)value : null;
        var number = WholeNumber().Match(field);
        string digits = string.Concat(number.Groups[1].Value.Where(char.IsAsciiDigit));
        return long.TryParse(digits, CultureInfo.InvariantCulture, out long count) ? count : null;
    }

    private static string[] FieldsOf(string line, char delimiter)
    {
        if (delimiter == ' ')
            return line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

        // A lone quotation mark is an entry like any other.
        bool hasQuotedFields = line.AsSpan().Count('"') % 2 == 0;
        List<string> fields = [];
        int start = 0;
        bool isQuoted = false;
        for (int at = 0; at <= line.Length; at++)
        {
            isQuoted ^= hasQuotedFields && at < line.Length && line[at] == '"';
            if (at < line.Length && (isQuoted || line[at] != delimiter))
                continue;
            fields.Add(line[start..at].Trim(' ', '\t').Trim('"'));
            start = at + 1;
        }

        while (fields is [_, _, .., ""])
            fields.RemoveAt(fields.Count - 1);
        return [.. fields];
    }

    [GeneratedRegex(@"^([0-9]{1,15}|[1-9][0-9]{0,2}(?:[,.' ][0-9]{3}){1,4})(?:[.,]00?)?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^# *\S+ [A-Za-z]|^#.*: |^sep=.$|^[ \t,;]*$")]
    private static partial Regex Comment();
}
