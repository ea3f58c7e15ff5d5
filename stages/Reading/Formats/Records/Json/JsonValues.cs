using System.Buffers;

namespace CorpusPipeline.Reading.Formats;

/// <summary>
/// Cuts JSON into values by its brackets alone, so that an array of any size can be read item by item.
/// </summary>
internal sealed class JsonValues(ByteScanner input, int limit)
{
    private static readonly SearchValues<byte> OutsideString = SearchValues.Create("\"{}[],"u8);
    private static readonly SearchValues<byte> InsideString = SearchValues.Create("\"\\"u8);
    private readonly ArrayBufferWriter<byte> value = new();
    private bool isOverLimit;

    /// <summary>
    /// The items of the array that starts here, or without <paramref name="isArray"/> the values up to the end. Each is
    /// valid until the next is read, and null if it is over the limit.
    /// </summary>
    public IEnumerable<ReadOnlyMemory<byte>?> Read(bool isArray)
    {
        input.Advance(isArray ? 1 : 0);
        while (input.SkipAny(" \t\r\n,"u8))
        {
            if (isArray && input.TryConsume("]"u8))
                yield break;
            ReadValue(depth: 0);
            yield return isOverLimit ? default(ReadOnlyMemory<byte>?) : value.WrittenMemory;
        }

        if (isArray)
            throw Truncated();
    }

    /// <summary>
    /// Reads to the end of the object around an array, and returns its bytes from there; null if too many.
    /// </summary>
    public ReadOnlyMemory<byte>? ReadRestOfObject()
    {
        ReadValue(depth: 1);
        return isOverLimit ? default(ReadOnlyMemory<byte>?) : value.WrittenMemory;
    }

    private static DamageException Truncated() => new("the JSON is truncated");

    private void ReadValue(int depth)
    {
        value.ResetWrittenCount();
        isOverLimit = false;
        do
        {
            bool hadPlain = TakeUntil(OutsideString);
            byte sign = input.Peek(1)[0];

            // A number or a word ends before the sign, which belongs to the array.
            if (depth == 0 && hadPlain)
                return;
            Take(1);
            if (sign == '"')
                TakeRestOfString();
            else if (sign != ',')
                depth += sign is (byte)'{' or (byte)'[' ? 1 : -1;
        } while (depth > 0);
    }

    private void TakeRestOfString()
    {
        while (true)
        {
            TakeUntil(InsideString);
            bool isEscape = input.Peek(1)[0] == '\\';
            Take(isEscape ? 2 : 1);
            if (!isEscape)
                return;
        }
    }

    /// <summary>Says whether anything stood before the sign.</summary>
    private bool TakeUntil(SearchValues<byte> signs)
    {
        long start = input.Position;
        while (true)
        {
            var ahead = input.Peek(1024);
            if (ahead.IsEmpty)
                throw Truncated();
            int found = ahead.IndexOfAny(signs);
            Take(ahead.OrEnd(found));
            if (found >= 0)
                return input.Position > start;
        }
    }

    private void Take(int count)
    {
        var bytes = input.Peek(count);
        isOverLimit |= value.WrittenCount + bytes.Length > limit;
        if (!isOverLimit)
            value.Write(bytes);
        input.Advance(bytes.Length);
    }
}
