using System.Runtime.CompilerServices;
using CorpusPipeline.Running;

namespace CorpusPipeline.Terms;

/// <summary>
/// The tokens of ASCII words of up to 12 characters, which make nearly all text. The word itself is the key, so a
/// look-up touches one cache line, and takes no lock. Slots are written once, by one thread at a time.
/// </summary>
internal sealed class ShortWordTable
{
    public const int LongestWord = 12;
    public const int Missing = int.MinValue;

    // Drawn anew in each process, so that no input can be made to collide.
    private readonly ulong headFactor = (ulong)Random.Shared.NextInt64() * 2 + 1;
    private readonly ulong tailFactor = (ulong)Random.Shared.NextInt64() * 2 + 1;
    private Slot[] slots = new Slot[1 << 15];
    private int count;

    /// <summary>Of the word with these first eight and next four bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HashOf(ulong head, uint tail)
    {
        ulong mixed = head * headFactor + tail * tailFactor;
        ulong folded = mixed ^ (mixed >> 32);
        ulong spread = folded * 0x9E3779B97F4A7C15;
        return (int)(spread >> 32);
    }

    /// <summary>Has a word's slot brought into the cache.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Expect(int hash)
    {
        var table = slots;
        Prefetch.Of(in table[hash & (table.Length - 1)]);
    }

    /// <summary>The word's token, or <see cref="Missing"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ulong head, uint tail, int hash)
    {
        var table = Volatile.Read(ref slots);
        for (int index = hash & (table.Length - 1); ; index = (index + 1) & (table.Length - 1))
        {
            ref var slot = ref table[index];
            ulong found = Volatile.Read(ref slot.Head);
            if (found == head && slot.Tail == tail)
                return slot.Token;
            if (found == 0)
                return Missing;
        }
    }

    public void Add(ulong head, uint tail, int token)
    {
        count++;
        if (2 * count > slots.Length)
        {
            var larger = new Slot[slots.Length * (slots.Length < 1 << 19 ? 4 : 2)];
            foreach (var slot in slots)
            {
                if (slot.Head != 0)
                    Put(slot.Head, slot.Tail, slot.Token, larger);
            }

            Volatile.Write(ref slots, larger);
        }

        Put(head, tail, token, slots);
    }

    private void Put(ulong head, uint tail, int token, Slot[] table)
    {
        int index = HashOf(head, tail) & (table.Length - 1);
        while (table[index].Head != 0)
            index = (index + 1) & (table.Length - 1);
        table[index].Tail = tail;
        table[index].Token = token;
        // The head goes last: a reader that sees it sees the rest.
        Volatile.Write(ref table[index].Head, head);
    }

    private struct Slot
    {
        public ulong Head;
        public uint Tail;
        public int Token;
    }
}
