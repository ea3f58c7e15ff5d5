using System.Buffers;
using CorpusPipeline.Ingest.Sources;
using MimeKit;

namespace CorpusPipeline.Ingest.Formats;

/// <summary>Mail and Usenet messages, alone or in an mbox: the decoded body is the text, and the subject its title.</summary>
internal static class MailReader
{
    public static void Read(InputFile file, ByteScanner input, DocumentSink sink)
    {
        int limit = sink.Options.MaxDocumentBytes;
        if (!input.TryConsume("From "u8))
        {
            Add(file.Source, input.TryReadToEnd(limit, out var message) ? message.ToArray() : null, file, sink);
            return;
        }

        for (long number = 1; input.ReadLine(limit, out _) != Scan.EndOfInput; number++)
            Add(file.SourceOf(number), ReadToNextMessage(input, limit), file, sink);
    }

    /// <summary>Null if the message is over the limit.</summary>
    private static byte[]? ReadToNextMessage(ByteScanner input, int limit)
    {
        var message = new ArrayBufferWriter<byte>();
        bool tooLong = false;
        while (true)
        {
            long start = input.Position;
            var found = input.ReadUntil("\nFrom "u8, limit, out var part);
            tooLong |= message.WrittenCount + input.Position - start > limit;
            message.Write(tooLong ? [] : part);
            // Not every writer escapes a body line that starts with "From ".
            if (found == Scan.EndOfInput || StartsMessage(input.Peek(FormatDetector.HeadSize)))
                return tooLong ? null : message.WrittenSpan.ToArray();
            message.Write(tooLong ? [] : "\nFrom "u8);
        }

        static bool StartsMessage(ReadOnlySpan<byte> head) => HeaderBlock.Parse(head[(head.IndexOf((byte)'\n') + 1)..]) is { IsMail: true };
    }

    private static void Add(string source, byte[]? bytes, InputFile file, DocumentSink sink)
    {
        if (bytes is null)
        {
            sink.Skip(Reasons.OverSizeLimit);
            return;
        }

        // The parser knows no line that ends in a bare CR.
        if (!bytes.Contains((byte)'\n'))
            bytes.AsSpan().Replace((byte)'\r', (byte)'\n');
        using var message = LibraryFailure.Guard("mail", () => MimeMessage.Load(new MemoryStream(bytes)));
        var texts = message.BodyParts.OfType<TextPart>().Where(part => !part.IsAttachment).ToList();
        var part = texts.Find(part => part.IsPlain) ?? texts.FirstOrDefault();
        using var body = new MemoryStream();
        part?.Content?.DecodeTo(body);
        sink.Add(new(source, part is { IsHtml: true } ? ContentKind.Html : ContentKind.Text)
        {
            Title = message.Subject,
            Label = file.Label(sink.Options),
            Charset = part?.ContentType.Charset,
        }, body.ToArray());
    }
}
