namespace CorpusPipeline.Ingest.Sources;

/// <summary>The bytes of an input file between two offsets, or all of a pipe.</summary>
internal sealed class FileRange : ForwardStream
{
    private readonly InputFile file;
    private readonly Stream stream;
    private readonly long length;

    public FileRange(InputFile file, long from, long to)
    {
        this.file = file;
        length = file.IsStream ? long.MaxValue : to - from;
        stream = file.Open();
        if (from > 0)
            stream.Position = from;
    }

    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int wanted = (int)Math.Clamp(length - BytesRead, 0, buffer.Length);
            int read = wanted == 0 ? 0 : stream.Read(buffer[..wanted]);
            BytesRead += read;
            return read;
        }
        catch (IOException exception)
        {
            throw new CorpusException($"{file.Name}: cannot be read: {exception.Message}", exception);
        }
    }

    protected override void Dispose(bool disposing)
    {
        stream.Dispose();
        base.Dispose(disposing);
    }
}
