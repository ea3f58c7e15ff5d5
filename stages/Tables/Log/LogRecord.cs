using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CorpusPipeline.Tables;

/// <summary>
/// The layout of a record of the <see cref="DocumentLog"/>: a header, the documents (an entry and its numbers for each),
/// their descriptions, and the writer's note. It lies in an array of 32-bit words, so that numbers are used in place.
/// </summary>
internal readonly struct LogRecord(int[] words)
{
    public static readonly int HeaderSize = Unsafe.SizeOf<Header>();
    private static readonly int EntrySize = Unsafe.SizeOf<Entry>();

    public bool IsWhole => Head.Checksum == Head.ChecksumOf(Body);

    public ReadOnlySpan<byte> Note => Body[^Head.NoteSize..];

    private Header Head => MemoryMarshal.Read<Header>(MemoryMarshal.AsBytes(words.AsSpan()));

    private ReadOnlySpan<byte> Body => MemoryMarshal.AsBytes(words.AsSpan())[HeaderSize..Head.Size];

    /// <summary>Where the record lies that starts with this header.</summary>
    public static LogPlace PlaceOf(ReadOnlySpan<byte> header, long position)
    {
        var head = MemoryMarshal.Read<Header>(header);
        return new LogPlace(position, head.Size, head.Documents);
    }

    public static int SizeOf(ReadOnlySpan<CountedDocument> documents, ReadOnlySpan<byte> note)
    {
        long size = HeaderSize + note.Length;
        foreach (var document in documents)
        {
            size += Entry.Of(document).Size;
            foreach (string? field in document.Info.Fields ?? [])
                size += sizeof(char) * (long)(field?.Length ?? 0);
        }

        return checked((int)size);
    }

    /// <summary>Fills a span of <see cref="SizeOf"/> bytes.</summary>
    public static void Write(ReadOnlySpan<CountedDocument> documents, ReadOnlySpan<byte> note, Span<byte> record)
    {
        var rest = record[HeaderSize..];
        foreach (var document in documents)
        {
            Put([Entry.Of(document)], ref rest);
            Put(document.Terms.Span, ref rest);
            Put(document.Counts.Span, ref rest);
            Put(document.FirstPositions.Span, ref rest);
            Put(document.Detail.Spellings.Span, ref rest);
            Put(document.Detail.SpellingCounts.Span, ref rest);
            Put(document.Detail.Tokens.Span, ref rest);
            PutBytes(document.Text, ref rest);
            PutBytes(document.Info.OwnTally, ref rest);
            PutBytes(document.Info.Signature, ref rest);
            PutBytes(document.Info.LineHashes, ref rest);
        }

        int descriptionsAt = record.Length - rest.Length;
        foreach (var (info, _, _) in documents)
        {
            Put(info.Source.AsSpan(), ref rest);
            Put(info.Title.AsSpan(), ref rest);
            Put(info.Label.AsSpan(), ref rest);
            Put(info.File.AsSpan(), ref rest);
            Put(info.Site.AsSpan(), ref rest);
            foreach (string? field in info.Fields ?? [])
            {
                Put([field?.Length ?? 0], ref rest);
                Put(field.AsSpan(), ref rest);
            }
        }

        Put(note, ref rest);
        var header = new Header(record.Length, descriptionsAt, note.Length, documents.Length, Checksum: 0);
        MemoryMarshal.Write(record, header with { Checksum = header.ChecksumOf(record[HeaderSize..]) });
    }

    /// <summary>The documents, with <paramref name="firstOrdinal"/> added to their ordinals, and their places.</summary>
    public IEnumerable<CountedDocument> Documents(bool described, long firstOrdinal, long firstPlace)
    {
        int word = HeaderSize / sizeof(int);
        int numbersEnd = Head.DescriptionsAt / sizeof(int);
        int character = Head.DescriptionsAt / sizeof(char);
        while (word < numbersEnd)
        {
            var entry = MemoryMarshal.Read<Entry>(MemoryMarshal.AsBytes(words.AsSpan(word)));
            word += EntrySize / sizeof(int);
            var terms = TakeNumbers(ref word, entry.Terms);
            var counts = TakeNumbers(ref word, entry.Terms);
            var positions = TakeNumbers(ref word, entry.Positions);
            var detail = TakeDetail(ref word, entry);
            byte[]? text = TakeBytes(ref word, entry.TextBytes, isWanted: described);
            var info = new DocumentInfo(firstOrdinal + entry.Ordinal, TextHash: entry.TextHash)
            {
                Input = entry.Input,
                Piece = entry.Piece == default ? null : entry.Piece,
                Place = firstPlace++,
                OwnTally = TakeBytes(ref word, entry.TallyBytes, isWanted: described),
                Signature = TakeBytes(ref word, entry.SignatureBytes, isWanted: described),
                LineHashes = TakeBytes(ref word, entry.LineHashBytes, isWanted: described),
            };
            if (described)
            {
                string source = TakeText(ref character, entry.SourceLength) ?? "";
                string? title = TakeText(ref character, entry.TitleLength);
                string? label = TakeText(ref character, entry.LabelLength);
                string? file = TakeText(ref character, entry.FileLength);
                string? site = TakeText(ref character, entry.SiteLength);
                info = info with { Source = source, Title = title, Label = label, File = file, Site = site };
                info = info with { Fields = TakeFields(ref character, entry.Fields) };
            }

            yield return new CountedDocument(info, terms, counts)
            {
                FirstPositions = positions,
                Detail = detail,
                Text = text,
            };
        }
    }

    private static void Put<T>(scoped ReadOnlySpan<T> values, ref Span<byte> rest)
        where T : struct
    {
        var bytes = MemoryMarshal.AsBytes(values);
        bytes.CopyTo(rest);
        rest = rest[bytes.Length..];
    }

    private static int WordsFor(int bytes) => (bytes + sizeof(int) - 1) / sizeof(int);

    /// <summary>They are padded to whole words.</summary>
    private static void PutBytes(scoped ReadOnlySpan<byte> bytes, ref Span<byte> rest)
    {
        int size = sizeof(int) * WordsFor(bytes.Length);
        bytes.CopyTo(rest);
        rest[bytes.Length..size].Clear();
        rest = rest[size..];
    }

    private byte[]? TakeBytes(ref int word, int count, bool isWanted)
    {
        var padded = TakeNumbers(ref word, WordsFor(count));
        return isWanted && count > 0 ? MemoryMarshal.AsBytes(padded.Span)[..count].ToArray() : null;
    }

    private ReadOnlyMemory<int> TakeNumbers(ref int word, int count)
    {
        var numbers = words.AsMemory(word, count);
        word += count;
        return numbers;
    }

    private TextDetail TakeDetail(ref int word, Entry entry)
    {
        var spellings = TakeNumbers(ref word, entry.Spellings);
        var counts = TakeNumbers(ref word, entry.Spellings);
        var tokens = TakeNumbers(ref word, entry.Tokens);
        return spellings.IsEmpty && tokens.IsEmpty ? TextDetail.None : new(spellings, counts, tokens);
    }

    private string?[]? TakeFields(ref int character, int count)
    {
        string?[]? fields = count == 0 ? null : new string?[count];
        for (int column = 0; column < count; column++)
        {
            int length = MemoryMarshal.Read<int>(MemoryMarshal.AsBytes(words.AsSpan())[(character * sizeof(char))..]);
            character += sizeof(int) / sizeof(char);
            fields![column] = TakeText(ref character, length);
        }

        return fields;
    }

    private string? TakeText(ref int character, int length)
    {
        var text = MemoryMarshal.Cast<int, char>(words.AsSpan()).Slice(character, length);
        character += length;
        return text.IsEmpty ? null : new string(text);
    }

    private readonly record struct Header(int Size, int DescriptionsAt, int NoteSize, int Documents, uint Checksum)
    {
        public uint ChecksumOf(ReadOnlySpan<byte> body) =>
            (uint)XxHash3.HashToUInt64(body, ((long)DescriptionsAt << 32 | (uint)NoteSize) + Documents);
    }

    private readonly record struct Entry(
        UInt128 TextHash,
        long Ordinal,
        Piece Piece,
        int Input,
        int Terms,
        int Positions,
        int Spellings,
        int Tokens,
        int TextBytes,
        int TallyBytes,
        int SignatureBytes,
        int LineHashBytes,
        int SourceLength,
        int TitleLength,
        int LabelLength,
        int FileLength,
        int SiteLength,
        int Fields
    )
    {
        /// <summary>The bytes of the entry and of all that it stands for, but for the text of its fields.</summary>
        public long Size =>
            EntrySize
            + sizeof(int) * (2L * Terms + Positions + 2L * Spellings + Tokens + Fields)
            + sizeof(int)
                * (
                    (long)WordsFor(TextBytes)
                    + WordsFor(TallyBytes)
                    + WordsFor(SignatureBytes)
                    + WordsFor(LineHashBytes)
                )
            + sizeof(char) * ((long)SourceLength + TitleLength + LabelLength + FileLength + SiteLength);

        public static Entry Of(CountedDocument document) =>
            new(
                document.Info.TextHash,
                document.Info.Ordinal,
                document.Info.Piece ?? default,
                document.Info.Input,
                document.Terms.Length,
                document.FirstPositions.Length,
                document.Detail.Spellings.Length,
                document.Detail.Tokens.Length,
                document.Text?.Length ?? 0,
                document.Info.OwnTally?.Length ?? 0,
                document.Info.Signature?.Length ?? 0,
                document.Info.LineHashes?.Length ?? 0,
                document.Info.Source.Length,
                document.Info.Title?.Length ?? 0,
                document.Info.Label?.Length ?? 0,
                document.Info.File?.Length ?? 0,
                document.Info.Site?.Length ?? 0,
                document.Info.Fields?.Length ?? 0
            );
    }
}
