namespace CorpusPipeline.Ingest.Sources;

/// <summary>The bytes of an input file between two offsets, or all of a pipe.</summary>
internal sealed class FileRange : ForwardStream
{
    private readonly InputFile file;
    private readonly Stream stream;

    public FileRange(InputFile file, long from, long to)
    {
        (this.file, From, To) = (file, from, file.IsStream ? long.MaxValue : to);
        stream = file.Open();
        if (from > 0)
            stream.Position = from;
    }

    public long From { get; }
    public long To { get; }
    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int wanted = (int)Math.Clamp(To - From - BytesRead, 0, buffer.Length);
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
