namespace CorpusPipeline.Tables;

/// <summary>
/// <c>first_positions.bin</c>: for each document of a shard, where each of its terms first occurs, if the growth curve
/// needs that. Its numbers are written as in the <see cref="ShardNotesFile"/>.
/// </summary>
internal static class FirstPositionsFile
{
    /// <param name="document">With provisional numbers.</param>
    /// <param name="termIds">The ids that those get.</param>
    /// <param name="writer">The file.</param>
    public static void Write(CountedDocument document, int[] termIds, BinaryWriter writer)
    {
        var positions = GrowthStep.Of(document, document.Length).FirstPositions.GetValueOrDefault().Span;
        writer.Write7BitEncodedInt(positions.Length);
        for (int i = 0; i < positions.Length; i++)
        {
            writer.Write7BitEncodedInt(termIds[document.Terms.Span[i]]);
            writer.Write7BitEncodedInt(positions[i]);
        }
    }

    public static Entry Read(BinaryReader reader)
    {
        var terms = new int[reader.Read7BitEncodedInt()];
        var positions = new int[terms.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = reader.Read7BitEncodedInt();
            positions[i] = reader.Read7BitEncodedInt();
        }
        return new Entry(terms, positions);
    }

    /// <summary><c>Terms</c> are in the order of their first occurrence.</summary>
    public sealed record Entry(int[] Terms, int[] Positions)
    {
        /// <summary>A document as the tables have it, with its terms in that order.</summary>
        public CountedDocument InOrderOfText(CountedDocument stored)
        {
            if (Terms.Length == 0)
                return stored;
            int[] counts = Array.ConvertAll(Terms, term => stored.Counts.Span[stored.Terms.Span.BinarySearch(term)]);
            return stored with { Terms = Terms, Counts = counts, FirstPositions = Positions };
        }
    }
}
