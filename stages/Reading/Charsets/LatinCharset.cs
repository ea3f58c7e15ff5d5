using System.Text;

namespace CorpusPipeline.Reading;

/// <summary>Parts 10, 14 and 16 of ISO 8859, which browsers know and .NET does not. They are only ever decoded.</summary>
internal sealed class LatinCharset : Encoding
{
    private const int FirstOwnByte = 0xA0;

    // csharpier-ignore
    private static readonly (int CodePage, string UpperPart)[] Tables =
    [
        (28600, "\u00A0ĄĒĢĪĨĶ§ĻĐŠŦŽ\u00ADŪŊ°ąēģīĩķ·ļđšŧž―ūŋĀÁÂÃÄÅÆĮČÉĘËĖÍÎÏÐŅŌÓÔÕÖŨØŲÚÛÜÝÞßāáâãäåæįčéęëėíîïðņōóôõöũøųúûüýþĸ"),
        (28604, "\u00A0Ḃḃ£ĊċḊ§Ẁ©ẂḋỲ\u00AD®ŸḞḟĠġṀṁ¶ṖẁṗẃṠỳẄẅṡÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏŴÑÒÓÔÕÖṪØÙÚÛÜÝŶßàáâãäåæçèéêëìíîïŵñòóôõöṫøùúûüýŷÿ"),
        (28606, "\u00A0ĄąŁ€„Š§š©Ș«Ź\u00ADźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ"),
    ];

    private readonly string upperPart;

    private LatinCharset(int codePage, string upperPart)
        : base(codePage) => this.upperPart = upperPart;

    public override string WebName => $"iso-8859-{CodePage - 28590}";

    public static Encoding? OfPage(int page) =>
        Array.Find(Tables, table => table.CodePage == page).UpperPart is { } found
            ? new LatinCharset(page, found)
            : null;

    public override int GetCharCount(byte[] bytes, int index, int count) => count;

    public override int GetMaxCharCount(int byteCount) => byteCount;

    public override int GetChars(byte[] bytes, int byteIndex, int byteCount, char[] chars, int charIndex)
    {
        foreach (byte value in bytes.AsSpan(byteIndex, byteCount))
            chars[charIndex++] = value < FirstOwnByte ? (char)value : upperPart[value - FirstOwnByte];
        return byteCount;
    }

    public override int GetByteCount(char[] chars, int index, int count) => throw new NotSupportedException();

    public override int GetMaxByteCount(int charCount) => throw new NotSupportedException();

    public override int GetBytes(char[] chars, int charIndex, int charCount, byte[] bytes, int byteIndex) =>
        throw new NotSupportedException();
}
