using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>WebVTT, SubRip, SubViewer and SubStation Alpha: one document, with what is shown in its cues.</summary>
internal sealed partial class SubtitleReader : IFormatReader
{
    private const string Time = @"(?:\d{1,3}:)?\d\d?:\d\d[.,]\d+";
    private const int Examined = 200;

    public InputFormat Format => InputFormat.Subtitles;

    public bool Recognises(OpenInput input)
    {
        var start = input.Start;
        if (start.StartsWith("WEBVTT"u8) || start.StartsWith("[Script Info]"u8))
            return true;
        return start is [>= (byte)'0' and <= (byte)'9', ..]
            && FirstCue().IsMatch(Encoding.Latin1.GetString(start.AtMost(Examined)));
    }

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        if (!input.Bytes.TryReadToEnd(input.Options.MaxDocumentBytes, out var bytes))
            return WholeFileText.TooLarge(input);

        // A character for each byte, so that the text is decoded as any document is.
        string file = Encoding.Latin1.GetString(bytes.Span).Replace("\r\n", "\n").Replace('\r', '\n');
        var cues = file.Contains("[Events]", StringComparison.Ordinal) ? Dialogue().Matches(file) : Cue().Matches(file);
        string text = string.Join('\n', NewLines(cues));
        return [input.Document(input.File.Source, ContentKind.Escaped, Encoding.Latin1.GetBytes(text))];
    }

    /// <summary>Rolling captions show a line again in the next cue, which begins before or just as this one ends.</summary>
    private static IEnumerable<string> NewLines(IEnumerable<Match> cues)
    {
        string[] shown = [];
        double shownUntil = 0;
        foreach (var cue in cues)
        {
            string text = Markup()
                .Replace(cue.Groups["text"].Value, "")
                .Replace(@"\N", "\n")
                .Replace(@"\n", "\n")
                .Replace(@"\h", " ");
            string[] lines = [.. text.Split('\n').Select(line => line.Trim(' ', '\t')).Where(line => line.Length > 0)];
            bool followsAtOnce = Seconds(cue.Groups["start"].Value) <= shownUntil;
            foreach (string line in lines.Skip(followsAtOnce ? Overlap(shown, lines) : 0))
                yield return line;
            shown = lines;
            shownUntil = Seconds(cue.Groups["end"].Value);
        }
    }

    private static int Overlap(string[] earlier, string[] later)
    {
        const int MostRows = 4;
        int count = Math.Min(MostRows, Math.Min(earlier.Length, later.Length));
        while (
            count > 0 && !earlier[^count..].Select(WithoutSpaces).SequenceEqual(later[..count].Select(WithoutSpaces))
        )
            count--;
        return count;

        // C2 A0 is a no-break space in UTF-8.
        static string WithoutSpaces(string line) =>
            string.Concat(line.Replace("&nbsp;", "").Replace("\u00C2\u00A0", "").Where(letter => letter > ' '));
    }

    private static double Seconds(string time) =>
        time.Replace(',', '.')
            .Split(':')
            .Aggregate(0.0, (sum, part) => 60 * sum + double.Parse(part, CultureInfo.InvariantCulture));

    [GeneratedRegex($@"^(?:\d+\s+)?{Time} *--> *{Time}|^{Time},{Time}[\r\n]")]
    private static partial Regex FirstCue();

    // A cue's text ends at an empty line or the next times. Notes, styles and the names of cues lie outside it.
    [GeneratedRegex(
        $@"^ *(?<start>{Time})(?: *--> *|,)(?<end>{Time}).*(?<text>(?:\n(?! *{Time} *-->).+)*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Cue();

    [GeneratedRegex(
        $@"^Dialogue:[^,\n]*,(?<start>{Time}),(?<end>{Time}),(?:[^,\n]*,){{6}}(?<text>.*)",
        RegexOptions.Multiline
    )]
    private static partial Regex Dialogue();

    [GeneratedRegex(@"<rt>[^<]*|</?[a-zA-Z0-9][^<>\n]*>|\{\\[^{}\n]*\}")]
    private static partial Regex Markup();
}
