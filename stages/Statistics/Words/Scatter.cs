using System.Runtime.InteropServices;
using CorpusPipeline.Tables;

namespace CorpusPipeline.Statistics;

/// <summary>Sums over units of chance that show how unevenly a term is spread. Those of two corpora add up.</summary>
/// <param name="Holders">The units that hold it.</param>
/// <param name="Squares">Σ count².</param>
/// <param name="WithLengths">Σ count × length.</param>
internal readonly record struct TermScatter(long Holders, double Squares, double WithLengths)
{
    private const int FewestHolders = 5;

    /// <summary>A rarer term could hardly pass, and testing it would only raise the bar for the others.</summary>
    public bool IsTestable => Holders >= FewestHolders;

    public static TermScatter operator +(TermScatter left, TermScatter right) =>
        new(left.Holders + right.Holders, left.Squares + right.Squares, left.WithLengths + right.WithLengths);
}

/// <summary>The number of units, and Σ length².</summary>
internal readonly record struct LengthScatter(long Units, double Squares)
{
    public static LengthScatter operator +(LengthScatter left, LengthScatter right) =>
        new(left.Units + right.Units, left.Squares + right.Squares);
}

/// <summary>Those sums for every term of a corpus. The documents of one unit of chance count as one.</summary>
internal sealed class Scatter
{
    private readonly TermScatter[] terms;

    public Scatter(Measurement corpus)
        : this(corpus.Units, corpus.Documents, corpus.Totals.Frequencies.Length) { }

    /// <param name="units">The corpus's.</param>
    /// <param name="documents">They may be read several times.</param>
    /// <param name="termCount">How many terms there are.</param>
    /// <param name="mostCountsAtOnce">Pairs of unit and term. Units that find no room wait for the next pass.</param>
    public Scatter(
        ChanceUnits units,
        IEnumerable<CountedDocument> documents,
        int termCount,
        long mostCountsAtOnce = 8_000_000
    )
    {
        terms = new TermScatter[termCount];
        if (units.Column is null)
        {
            foreach (var document in units.Texts.JoinPieces(documents))
                Add(document);
        }
        else
        {
            var isDone = new bool[units.Count];
            while (isDone.Contains(false))
                AddThoseThatFit(units, documents, isDone, mostCountsAtOnce);
        }

        TestableTerms = terms.Count(term => term.IsTestable);
    }

    public LengthScatter OfLengths { get; private set; }

    public int TestableTerms { get; }

    public TermScatter this[int term] => terms[term];

    private void Add(CountedDocument document)
    {
        double length = document.Length;
        var ids = document.Terms.Span;
        var counts = document.Counts.Span;
        for (int i = 0; i < ids.Length; i++)
            Add(ids[i], counts[i], length);
        OfLengths += new LengthScatter(1, length * length);
    }

    private void Add(int term, double count, double length) =>
        terms[term] += new TermScatter(1, count * count, count * length);

    /// <summary>One pass. A unit takes room only from its first document to its last.</summary>
    private void AddThoseThatFit(ChanceUnits units, IEnumerable<CountedDocument> documents, bool[] isDone, long room)
    {
        var open = new Dictionary<int, Dictionary<int, long>>();
        var seen = new int[isDone.Length];
        foreach (var (position, document) in documents.Index())
        {
            int number = (int)units.At(position);
            var unit = units.OfColumn[number];
            long mostCounts = Math.Min(unit.Tokens, terms.Length);
            if (++seen[number] == 1 && !isDone[number] && room > 0)
            {
                open[number] = [];
                room -= mostCounts;
            }

            if (!open.TryGetValue(number, out var counts))
                continue;
            var ids = document.Terms.Span;
            for (int i = 0; i < ids.Length; i++)
                CollectionsMarshal.GetValueRefOrAddDefault(counts, ids[i], out _) += document.Counts.Span[i];
            if (seen[number] < unit.Documents)
                continue;

            foreach (var (term, count) in counts)
                Add(term, count, unit.Tokens);
            OfLengths += new LengthScatter(1, (double)unit.Tokens * unit.Tokens);
            isDone[number] = true;
            open.Remove(number);
            room += mostCounts;
        }
    }
}
