using CorpusPipeline.Files;
using Microsoft.Win32.SafeHandles;

namespace CorpusPipeline.Reading.Sources;

/// <summary>The bytes of an input file between two offsets, or all of a pipe.</summary>
internal sealed class FileRange(InputFile file, long from, long to) : ForwardStream
{
    private readonly Stream? pipe = file.IsStream ? file.Open() : null;
    private readonly SafeFileHandle? handle = file.IsStream ? null : UnlockedFile.OpenRead(file.FullPath ?? file.Path);

    public long BytesRead { get; private set; }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            int read = pipe?.Read(buffer) ?? ReadFile(buffer);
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
        pipe?.Dispose();
        handle?.Dispose();
        base.Dispose(disposing);
    }

    private int ReadFile(Span<byte> buffer)
    {
        long position = from + BytesRead;
        int wanted = (int)Math.Clamp(to - position, 0, buffer.Length);
        return wanted == 0 ? 0 : UnlockedFile.Read(handle!, buffer[..wanted], position);
    }
}
