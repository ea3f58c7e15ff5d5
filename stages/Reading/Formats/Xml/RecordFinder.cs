using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>Finds the records of unknown XML: the outermost element that comes again and holds nearly all the content.</summary>
internal static class RecordFinder
{
    public const int FirstWindow = 1 << 20;
    public static readonly NameList UsualRecords = "document record article review post newsitem row item entry";

    private const int DeepestRecord = 5;
    private const int MostNames = 1000;
    private const double LeastShare = 0.9;
    private const double LeastShareIfUsual = 0.5;

    // These repeat within one text.
    private static readonly NameList PartsOfProse =
        "p para paragraph l line lg stanza verse v chapter section sec sect1 div div1 part page act scene sp speech "
        + "s sentence seg u w word tok token li";

    /// <summary>Null if the file is one text. It looks ahead as far as it must, and consumes nothing.</summary>
    public static string? Find(OpenInput input)
    {
        int limit = input.Options.MaxDocumentBytes;
        for (int size = FirstWindow; ; size = (int)Math.Min(4L * size, limit))
        {
            var window = input.Bytes.Peek(size);
            var tallies = TallyElements(window, out long total);
            var found = tallies.Where(each => each.IsRecord(total)).MinBy(each => each.Depth);

            // What repeats further down may lie inside a long first record.
            if (found is { Depth: <= 2 } || window.Length < size)
                return found is null || PartsOfProse.Has(found.Name) ? null : found.Name;
            if (size < limit)
                continue;
            found = tallies.Find(each => each.Depth == 2 && UsualRecords.Has(each.Name)) ?? found;
            return found is null || PartsOfProse.Has(found.Name) ? null : found.Name;
        }
    }

    private static List<ElementTally> TallyElements(ReadOnlySpan<byte> xml, out long total)
    {
        Dictionary<(int Depth, string Name), ElementTally> tallies = [];
        List<ElementTally> path = [];
        int deeper = 0;
        total = 0;
        var tokens = new XmlTokens(xml);
        while (tokens.MoveNext())
        {
            bool starts = tokens.Kind is XmlToken.StartTag or XmlToken.EmptyTag;
            if (starts && deeper == 0 && path.Count < DeepestRecord && tallies.Count < MostNames)
            {
                var key = (Depth: path.Count + 1, tokens.Name);
                tallies.TryAdd(key, new ElementTally(key.Name, key.Depth));
                tallies[key].Count++;
                path.Add(tallies[key]);
            }
            else if (starts)
            {
                deeper++;
            }

            int size = SizeOfContent(tokens, isRoot: path.Count == 1);
            total += size;
            foreach (var element in path)
                element.Size += size;
            if (tokens.Kind is not (XmlToken.EndTag or XmlToken.EmptyTag))
                continue;

            // SGML may leave end tags out, so one end tag can close several elements.
            string name = tokens.Name;
            int own = path.FindLastIndex(element => element.Name == name);
            if (deeper > 0 && (own < 0 || own == path.Count - 1))
            {
                deeper--;
            }
            else if (own >= 0)
            {
                path.RemoveRange(own, path.Count - own);
                deeper = 0;
            }
        }

        return [.. tallies.Values];
    }

    /// <summary>The root's attributes are mostly declarations.</summary>
    private static int SizeOfContent(in XmlTokens token, bool isRoot)
    {
        if (token.IsText)
            return token.Content.Trim(Spans.WhiteSpace).Length;
        return isRoot ? 0 : token.Content.Length - Xml.NameOf(token.Content).Length;
    }

    private sealed record ElementTally(string Name, int Depth)
    {
        public int Count { get; set; }
        public long Size { get; set; }

        public bool IsRecord(long total) =>
            Count > 1 && Size >= total * (UsualRecords.Has(Name) ? LeastShareIfUsual : LeastShare);
    }
}
