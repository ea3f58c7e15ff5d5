using System.Text;
using CorpusPipeline.Reading.Sources;

namespace CorpusPipeline.Reading.Formats;

/// <summary>
/// One text whose words carry part-of-speech tags, as in the Brown corpus: <c>otter/nn</c> or <c>otter_NN</c>.
/// </summary>
internal sealed class TaggedReader : IFormatReader
{
    private const int TokensExamined = 100;
    private const int LeastTokens = 6;
    private const int MostUntagged = 3;
    private const int LongestTag = 16;

    public InputFormat Format => InputFormat.Tagged;

    public bool Recognises(OpenInput input) =>
        IsTaggedWith((byte)'/', input.Head) || IsTaggedWith((byte)'_', input.Head);

    public IEnumerable<InputItem> Read(OpenInput input)
    {
        byte separator = IsTaggedWith((byte)'_', input.Head) ? (byte)'_' : (byte)'/';
        var items = WholeFileText.Read(input, ContentKind.Text).Select(WithoutTags);
        if (input.Options.Format == Format)
            return items;

        // A list of word pairs would look the same, so the guess is made known.
        const string Remark =
            "Files with part-of-speech tags were read for their words alone. "
            + "Set ⟦Format⟧ to text to count the tags too, or to tagged to confirm it.";
        return items.Append(new InputWarning(Remark));

        InputItem WithoutTags(InputItem item) =>
            item is RawDocument tagged ? tagged with { Content = WordsOf(tagged.Content.Span, separator) } : item;
    }

    private static byte[] WordsOf(ReadOnlySpan<byte> tagged, byte separator)
    {
        List<byte> text = new(tagged.Length);
        foreach (var range in tagged.SplitAny(Spans.WhiteSpace))
        {
            var token = tagged[range];
            int tagStart = token.LastIndexOf(separator);
            var word = tagStart > 0 ? token[..tagStart] : token;
            if (!Clitics.Includes(word))
                text.Add(range.Start.Value == 0 ? (byte)' ' : tagged[range.Start.Value - 1]);
            text.AddRange(word);
        }

        return [.. text];
    }

    private static bool IsTaggedWith(byte separator, ReadOnlySpan<byte> head)
    {
        int tokens = 0;
        int untagged = 0;
        int lineEnds = 0;
        foreach (var range in head.SplitAny(Spans.WhiteSpace))
        {
            var token = head[range];
            if (token.IsEmpty)
                continue;
            tokens++;
            untagged += HasTag(token, separator) ? 0 : 1;
            lineEnds += head[range.End..] is [(byte)'\r' or (byte)'\n', ..] ? 1 : 0;
            if (untagged > MostUntagged || tokens == TokensExamined)
                break;
        }

        // A list of paths has one token on each line.
        return tokens >= LeastTokens && untagged <= Math.Min(MostUntagged, tokens / 10) && lineEnds < tokens / 2;
    }

    private static bool HasTag(ReadOnlySpan<byte> token, byte separator)
    {
        int at = token.LastIndexOf(separator);
        var tag = token[(at + 1)..];
        bool isNumber = tag is [>= (byte)'0' and <= (byte)'9', ..];
        return at > 0
            && tag.Length is > 0 and <= LongestTag
            && !isNumber
            && Ascii.IsValid(tag)
            && token.IndexOf("://"u8) < 0;
    }
}
