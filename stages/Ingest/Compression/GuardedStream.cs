using System.IO.Hashing;

namespace CorpusPipeline.Ingest.Compression;

/// <summary>Turns a library's failures into <see cref="DamageException"/>, and checks the length and CRC that an archive promised.</summary>
internal sealed class GuardedStream(Stream inner, string format, long? promisedLength = null, uint? promisedCrc = null) : ForwardStream
{
    private readonly Crc32? crc = promisedCrc is null ? null : new();
    private long length;

    public static T Guard<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception) when (DamageException.CouldMeanDamage(exception))
        {
            throw Damage(format);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        int read;
        try
        {
            read = inner.Read(buffer);
        }
        catch (Exception exception) when (DamageException.CouldMeanDamage(exception))
        {
            throw Damage(format);
        }

        length += read;
        crc?.Append(buffer[..read]);
        if (read == 0 && (length < promisedLength || crc?.GetCurrentHashAsUInt32() != promisedCrc))
            throw Damage(format);
        return read;
    }

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }

    private static DamageException Damage(string format) => new($"the {format} data is truncated or corrupt");
}
