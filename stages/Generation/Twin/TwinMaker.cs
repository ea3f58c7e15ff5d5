using System.Numerics;
using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;
using CorpusPipeline.Tables;
using MathNet.Numerics.Distributions;

namespace CorpusPipeline.Generation;

/// <summary>
/// Makes a twin's document: draws its distinct terms, deals out the repeats, and on request puts the tokens in order.
/// </summary>
internal sealed class TwinMaker(TwinSource source) : IDocumentMaker
{
    // A standard normal deviate is looked up among 2¹⁰ equally likely values, which is much faster than drawing one.
    private const int NormalBits = 10;
    public const int Effects = 1 << NormalBits;
    private const int DrawsPerTermAllowed = 50;
    private const int SharedArraySize = 16 << 10;

    // Multiplying by this odd number scatters ranks over the deviates, so a term's effect needs no table.
    private const uint RankScrambler = 0x85EBCA6B;

    private static readonly float[] NormalValues =
    [
        .. Enumerable
            .Range(0, 1 << NormalBits)
            .Select(slice => (float)Normal.InvCDF(0, 1, (slice + 0.5) / (1 << NormalBits))),
    ];

    private readonly RankSet held = new();
    private readonly RepeatDealer dealer = new();
    private readonly TokenOrderer? orderer = source.NewOrderer();
    private bool[] hasPartnerNext = [];
    private int[] ranks = [],
        classIndices = [],
        counts = [],
        tokens = [];
    private float[] deviates = [];
    private double[] runningWeights = [];
    private int termCount,
        found,
        length;
    private TwinPlan? lastPlan;
    private Memory<int> unusedRows;

    /// <summary>The class of each of the last document's terms.</summary>
    public ReadOnlySpan<int> ClassIndices => classIndices.AsSpan(0, termCount);

    public ReadOnlySpan<int> Counts => counts.AsSpan(0, termCount);

    /// <summary>The number of a term's own random effect on repeats.</summary>
    public static int EffectOf(int rank) => (int)(((uint)rank * RankScrambler) >> (32 - NormalBits));

    public void Make(DocumentPlan plan) => Make((TwinPlan)plan);

    private void Make(TwinPlan plan)
    {
        length = plan.Length;
        termCount = plan.DistinctTerms;
        MakeRoom();
        lastPlan = plan;

        DrawTerms(plan);
        counts.AsSpan(0, termCount).Fill(1);
        dealer.Deal(length - termCount, runningWeights.AsSpan(0, termCount), counts.AsSpan(0, termCount), plan.Dealing);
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

    public ReadOnlySpan<int> Tokens()
    {
        if (tokens.Length < length)
            tokens = new int[length];
        if (orderer is null)
            Shuffle(lastPlan!.Shuffling);
        else
            orderer.Arrange(
                new(ranks.AsSpan(0, termCount), ClassIndices, Counts, FindPartners(orderer)),
                lastPlan!,
                tokens
            );
        return tokens.AsSpan(0, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool[] FindPartners(TokenOrderer pairs)
    {
        var classes = source.DrawsFor(lastPlan!).Classes;
        for (int term = 0; term < termCount; term++)
        {
            ref readonly var drawn = ref classes[classIndices[term]];
            bool isNext = term + 1 < termCount && ranks[term + 1] == ranks[term] + 1;
            hasPartnerNext[term] =
                isNext && (ranks[term] - drawn.First) % 2 == 0 && pairs.IsPaired(ranks[term], drawn.First, drawn.Size);
        }

        return hasPartnerNext;
    }

    /// <summary>Each new token takes a random one of the places so far, and what stood there moves to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shuffle(SplitMix random)
    {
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
    }

    private void MakeRoom()
    {
        held.Reset(termCount);
        if (ranks.Length > termCount)
            return;
        ranks = new int[2 * termCount];
        classIndices = new int[ranks.Length];
        counts = new int[ranks.Length];
        hasPartnerNext = new bool[ranks.Length];
        deviates = new float[ranks.Length];
        runningWeights = new double[ranks.Length + Vector<double>.Count];
    }

    private void DrawTerms(TwinPlan plan)
    {
        var random = plan.Random;
        var (law, classes) = source.DrawsFor(plan);
        var shape = source.Shape;
        double focus = Logistic(shape.Focus + shape.FocusSpread * random.NextNormal());
        double copying = Logistic(shape.Copying + shape.CopyingSpread * random.NextNormal());

        found = 0;
        Copy(source.TemplateFor(plan), copying, random.Split());
        DrawOwn(law, classes, plan.Topic, focus, random);
        FillWithTopRanks(classes);
        Weigh(classes);
    }

    private static double Logistic(double logOdds) => 1 / (1 + Math.Exp(-logOdds));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Copy(TemplateTerm[] template, double chance, SplitMix random)
    {
        foreach (var (rank, classIndex, deviate) in template.AsSpan(0, Math.Min(template.Length, termCount)))
        {
            if (random.NextUnit() < chance)
                TryKeep(rank, classIndex, deviate);
        }
    }

    /// <summary>Draws as many terms as are missing, drops those that are held already, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawOwn(AliasTable law, DrawnClass[] classes, double position, double focus, SplitMix random)
    {
        int focusThreshold = (int)(focus * (1 << 16));
        long drawsLeft = DrawsPerTermAllowed * (long)termCount;
        while (found < termCount && drawsLeft > 0)
        {
            int end = (int)Math.Min(termCount, found + drawsLeft);
            drawsLeft -= end - found;
            for (int i = found; i < end; i++)
            {
                classIndices[i] = law.Draw(ref random);

                // One random number serves three ends: the coin for the topic, the deviate, and the place in the class.
                ulong bits = random.Next();
                int isOnTopic = (ushort)bits < focusThreshold ? 1 : 0;
                deviates[i] = NormalValues[(bits >> 16) % (1 << NormalBits)];
                double place = (long)(bits >> 32) / (double)(1L << 32);
                ranks[i] = RankIn(classes[classIndices[i]], isOnTopic, position, place);
                if (orderer is not null)
                    i = WithPartner(i, classes[classIndices[i]], orderer, ref end);
            }

            // A loop of its own, so that no draw waits for a look-up in the set.
            for (int i = found; i < end && found < termCount; i++)
                TryKeep(ranks[i], classIndices[i], deviates[i]);
        }
    }

    /// <summary>
    /// The first of two partners brings the second along, and a draw of the second is dropped. So each keeps its chance.
    /// Returns the index of the last draw that stands.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int WithPartner(int draw, in DrawnClass drawn, TokenOrderer pairs, ref int end)
    {
        if (!pairs.IsPaired(ranks[draw], drawn.First, drawn.Size))
            return draw;
        if ((ranks[draw] - drawn.First) % 2 == 1)
        {
            end--;
            return draw - 1;
        }

        (ranks[draw + 1], classIndices[draw + 1], deviates[draw + 1]) = (
            ranks[draw] + 1,
            classIndices[draw],
            deviates[draw]
        );
        end = Math.Max(end, draw + 2);
        return draw + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RankIn(in DrawnClass drawn, int isOnTopic, double position, double place)
    {
        // Off the topic the class is in one part, and the term anywhere in it. A branch could not be predicted.
        double parts = 1 + isOnTopic * (drawn.Topics - 1);
        double placeInClass = (Math.Floor(position * parts) + place) / parts;
        int offset = double.ConvertToIntegerNative<int>(placeInClass * drawn.Size);
        return drawn.First + Math.Min(drawn.Size - 1, offset);
    }

    /// <summary>A document that wants nearly every term that is at all likely could draw for ever.</summary>
    private void FillWithTopRanks(DrawnClass[] classes)
    {
        for (int rank = 0, classIndex = 0; found < termCount; rank++)
        {
            if (rank == classes[classIndex].First + classes[classIndex].Size)
                classIndex++;
            TryKeep(rank, classIndex, deviate: 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TryKeep(int rank, int classIndex, float deviate)
    {
        // Without a branch: a term that is held already is overwritten by the next.
        ranks[found] = rank;
        classIndices[found] = classIndex;
        deviates[found] = deviate;
        found += held.Add(rank) ? 1 : 0;
    }

    /// <summary>Gives each term its lognormal weight for repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(DrawnClass[] classes)
    {
        double[] weights = runningWeights;
        for (int i = 0; i < termCount; i++)
        {
            ref readonly var drawn = ref classes[classIndices[i]];
            float termEffect = NormalValues[EffectOf(ranks[i])];
            float deviation = drawn.OfDocument * deviates[i] + drawn.OfTerm * termEffect;
            weights[i] = drawn.LogStickiness + drawn.Spread * deviation;
        }

        weights.AsSpan(termCount, Vector<double>.Count).Clear();
        for (int i = 0; i < termCount; i += Vector<double>.Count)
            Vector.Exp(new Vector<double>(weights, i)).CopyTo(weights, i);

        double sum = 0;
        foreach (ref double weight in weights.AsSpan(0, termCount))
        {
            sum += weight;
            weight = sum;
        }
    }
}
