using System.Text;

namespace CorpusPipeline.Tables;

/// <summary>Encodes a column of text, which may hold nulls. Both methods return the number of rows.</summary>
internal static class TextPages
{
    /// <summary>Readers skip a row group by its least and greatest text, in the order of UTF-8 bytes.</summary>
    public static int Write(PageWriter pages, string?[] texts)
    {
        int nulls = WriteNulls(pages, texts);
        byte[] room = [];
        byte[]? least = null;
        byte[]? greatest = null;
        foreach (string? text in texts)
        {
            if (text is null)
                continue;
            int length = Encoding.UTF8.GetByteCount(text);
            if (room.Length < length)
                room = new byte[length];
            var encoded = room.AsSpan(0, Encoding.UTF8.GetBytes(text, room));
            WriteText(pages, encoded);
            if (least is null || encoded.SequenceCompareTo(least) < 0)
                least = encoded.ToArray();
            if (greatest is null || encoded.SequenceCompareTo(greatest) > 0)
                greatest = encoded.ToArray();
        }

        pages.EndDataPage(texts.Length);
        pages.Column.Statistics = new()
        {
            NullCount = nulls,
            MinValue = least,
            MaxValue = greatest,
        };
        return texts.Length;
    }

    /// <summary>Whole texts get no bounds, which would swell the footer.</summary>
    public static int Write(PageWriter pages, byte[]?[] texts)
    {
        int nulls = WriteNulls(pages, texts);
        foreach (byte[] text in texts.OfType<byte[]>())
            WriteText(pages, text);
        pages.EndDataPage(texts.Length);
        pages.Column.Statistics = new() { NullCount = nulls };
        return texts.Length;
    }

    /// <summary>Returns how many there are.</summary>
    private static int WriteNulls(PageWriter pages, object?[] texts)
    {
        var hasValue = new byte[texts.Length];
        for (int row = 0; row < texts.Length; row++)
            hasValue[row] = texts[row] is null ? (byte)0 : (byte)1;
        pages.WriteLevels(hasValue);
        return hasValue.AsSpan().Count((byte)0);
    }

    private static void WriteText(PageWriter pages, ReadOnlySpan<byte> text)
    {
        pages.WriteLength(text.Length);
        pages.Write(text);
    }
}
