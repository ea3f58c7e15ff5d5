using System.Runtime.CompilerServices;
using CorpusPipeline.Ingest;

namespace CorpusPipeline.Markup;

/// <summary>
/// A short cut past the tokenizer for the bulk of a page: text without references, and plainly written tags that change
/// no state. It searches with vectors where the tokenizer goes character by character, and stops at anything else.
/// </summary>
internal static class OrdinaryHtml
{
    private const int LongestName = 12;

    /// <summary>Appends the text from a position on, and returns the position at which the tokenizer must take over.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Take(ReadOnlySpan<char> html, int at, TextBuffer into)
    {
        Span<char> name = stackalloc char[LongestName];
        while (at < html.Length)
        {
            if (html[at] != '<')
            {
                int plain = html[at..].IndexOfAny('<', '&', '\0') is >= 0 and var found ? found : html.Length - at;
                into.Append(html.Slice(at, plain));
                at += plain;
            }

            var rest = html[at..];
            if (rest.StartsWith("&nbsp;"))
            {
                into.Append('\u00A0');
                at += 6;
                continue;
            }

            int start = rest is ['<', '/', ..] ? 2 : 1, end = start;
            for (; end < rest.Length && end - start < LongestName && char.IsAsciiLetterOrDigit(rest[end]); end++)
                name[end - start] = (char)(rest[end] | 0x20);
            var tag = name[..(end - start)];
            if (rest is not ['<', ..] || tag is not [>= 'a', ..] || end == rest.Length || HtmlStripper.ChangesState(tag))
                break;
            int length = rest[end] == '>' ? end + 1 : IsSpace(rest[end]) ? EndOfTag(rest, end) : -1;
            if (length < 0)
                break;
            if (!HtmlStripper.IsInline(tag))
                into.Append(' ');
            at += length;
        }

        return at;
    }

    /// <summary>The position after the tag, or -1 if a quotation mark in it may not start a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int EndOfTag(ReadOnlySpan<char> tag, int at)
    {
        while (tag[at..].IndexOfAny('>', '"', '\'') is >= 0 and var next)
        {
            if (tag[at + next] == '>')
                return at + next + 1;
            if (!StartsValue(tag.Slice(at, next)))
                break;
            at += next + 1;
            int value = tag[at..].IndexOf(tag[at - 1]);
            if (value < 0)
                break;
            at += value + 1;
        }

        return -1;
    }

    /// <summary>Whether this ends in " name=", and that name is not itself an unquoted value.</summary>
    private static bool StartsValue(ReadOnlySpan<char> before)
    {
        int last = before.Length - 2;
        while (last >= 0 && (char.IsAsciiLetterOrDigit(before[last]) || before[last] == '-'))
            last--;
        if (last < 0 || last == before.Length - 2 || before[^1] != '=' || !IsSpace(before[last]))
            return false;
        while (last >= 0 && IsSpace(before[last]))
            last--;
        return last < 0 || before[last] != '=';
    }

    private static bool IsSpace(char character) => character is ' ' or '\n' or '\r' or '\t' or '\f';
}
