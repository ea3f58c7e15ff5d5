using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;
using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Generation;

/// <summary>
/// Makes a twin's document: draws its distinct terms, deals out the repeats, and on request shuffles the tokens.
/// </summary>
internal sealed class TwinMaker(TwinSource source) : IDocumentMaker
{
    private const int NormalBits = 10,
        DrawsPerTermAllowed = 50,
        SharedArraySize = 16 << 10;

    // The share of a weight's variance that belongs to the term, and so is the same in every document.
    private const double ShareOfTerm = 0.2;
    private static readonly float OfTerm = (float)Math.Sqrt(ShareOfTerm),
        OfDocument = (float)Math.Sqrt(1 - ShareOfTerm);

    private static readonly float[] NormalValues =
    [
        .. Enumerable
            .Range(0, 1 << NormalBits)
            .Select(slice => (float)Normal.InvCDF(0, 1, (slice + 0.5) / (1 << NormalBits))),
    ];

    private readonly RankSet held = new();
    private readonly RepeatDealer dealer = new();
    private int[] ranks = [],
        classIndices = [],
        counts = [],
        tokens = [];
    private double[] runningWeights = [];
    private int termCount,
        found,
        length;
    private SplitMix shuffling;
    private Memory<int> unusedRows;

    /// <summary>The class of each of the last document's terms.</summary>
    public ReadOnlySpan<int> ClassIndices => classIndices.AsSpan(0, termCount);

    public ReadOnlySpan<int> Counts => counts.AsSpan(0, termCount);

    public void Make(DocumentPlan plan)
    {
        length = plan.Length;
        termCount = plan.Outline.DistinctTerms;
        MakeRoom();

        var random = plan.Random;
        var dealing = random.Split();
        shuffling = random.Split();
        DrawTerms(plan.Outline, random);
        counts.AsSpan(0, termCount).Fill(1);
        dealer.Deal(length - termCount, runningWeights.AsSpan(0, termCount), counts.AsSpan(0, termCount), dealing);
    }

    public CountedDocument Count(DocumentInfo info)
    {
        if (unusedRows.Length < 2 * termCount)
            unusedRows = GC.AllocateUninitializedArray<int>(Math.Max(SharedArraySize, 2 * termCount));
        var ownRanks = unusedRows[..termCount];
        var ownCounts = unusedRows.Slice(termCount, termCount);
        unusedRows = unusedRows[(2 * termCount)..];

        ranks.AsSpan(0, termCount).CopyTo(ownRanks.Span);
        Counts.CopyTo(ownCounts.Span);
        return new(info, ownRanks, ownCounts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Tokens()
    {
        if (tokens.Length < length)
            tokens = new int[length];

        // Each new token takes a random one of the places so far, and what stood there moves to the end.
        var random = shuffling;
        int placed = 0;
        for (int term = 0; term < termCount; term++)
        {
            for (int left = counts[term]; left > 0; left--)
            {
                int place = (int)random.NextBelow(placed + 1);
                tokens[placed++] = tokens[place];
                tokens[place] = ranks[term];
            }
        }

        return tokens.AsSpan(0, length);
    }

    private void MakeRoom()
    {
        held.Reset(termCount);
        if (ranks.Length >= termCount)
            return;
        ranks = new int[2 * termCount];
        classIndices = new int[ranks.Length];
        counts = new int[ranks.Length];
        runningWeights = new double[ranks.Length];
    }

    private void DrawTerms(TwinOutline outline, SplitMix random)
    {
        var (law, classes) = source.DrawsFor(outline);
        var shape = source.Shape;
        double position = random.NextUnit();
        double focus = Logistic(shape.Focus + shape.FocusSpread * random.NextNormal());
        double copying = Logistic(shape.Copying + shape.CopyingSpread * random.NextNormal());

        found = 0;
        Copy(source.TemplateFor(outline, position), copying, classes, random.Split());
        DrawOwn(law, classes, position, focus, random);
        FillWithTopRanks(classes);
    }

    private static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(TemplateTerm[] template, double chance, DrawnClass[] classes, SplitMix random)
    {
        foreach (var (rank, classIndex, luck) in template.AsSpan(0, Math.Min(template.Length, termCount)))
        {
            if (random.NextUnit() < chance)
                TryKeep(rank, classIndex, classes[classIndex], luck);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawOwn(AliasTable law, DrawnClass[] classes, double position, double focus, SplitMix random)
    {
        int focusThreshold = (int)(focus * (1 << 16));
        for (long drawsLeft = DrawsPerTermAllowed * (long)termCount; found < termCount && drawsLeft > 0; drawsLeft--)
        {
            int classIndex = law.Draw(ref random);
            ref readonly var drawn = ref classes[classIndex];

            // One random number serves three ends: the place in the class, the coin for the topic, and the luck.
            ulong bits = random.Next();
            long topics = (ushort)bits < focusThreshold ? drawn.Topics : 1;
            double place = (bits >> 32) / (double)(1L << 32);
            float luck = NormalValues[(bits >> 16) % (1 << NormalBits)];

            // With one topic, this is anywhere in the class.
            double placeInClass = ((long)(position * topics) + place) / topics;
            int offset = Math.Min(drawn.Size - 1, (int)(placeInClass * drawn.Size));
            TryKeep(drawn.First + offset, classIndex, drawn, luck);
        }
    }

    /// <summary>A document that wants nearly every term that is at all likely could draw for ever.</summary>
    private void FillWithTopRanks(DrawnClass[] classes)
    {
        for (int rank = 0, classIndex = 0; found < termCount; rank++)
        {
            if (rank == classes[classIndex].First + classes[classIndex].Size)
                classIndex++;
            TryKeep(rank, classIndex, classes[classIndex], luck: 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryKeep(int rank, int classIndex, in DrawnClass drawn, float luck)
    {
        if (!held.Add(rank))
            return;

        float nature = NormalValues[((uint)rank * 0x85EBCA6B) >> (32 - NormalBits)];
        float deviation = drawn.Size == 1 ? luck : OfDocument * luck + OfTerm * nature;
        double weight = Math.Exp(drawn.LogStickiness + drawn.Spread * deviation);
        runningWeights[found] = weight + (found == 0 ? 0 : runningWeights[found - 1]);
        ranks[found] = rank;
        classIndices[found] = classIndex;
        found++;
    }
}
