using System.Runtime.CompilerServices;
using CorpusPipeline.Randomness;

namespace CorpusPipeline.Generation;

/// <summary>Deals a document's repeated tokens out among its terms, by their weights.</summary>
internal sealed class RepeatDealer
{
    // With more repeats for each term, rounding the expected counts differs little from dealing token by token.
    private const int MostDealtSingly = 16;

    // The finer the steps, the more often a search ends at the term that it starts with.
    private const int StepsPerTerm = 4;

    private int[] buffer = [];

    /// <param name="repeats">The tokens to deal.</param>
    /// <param name="runningWeights">Each term's weight plus those of the terms before it.</param>
    /// <param name="counts">Each term's count, which is raised.</param>
    /// <param name="random">The stream to use.</param>
    public void Deal(int repeats, ReadOnlySpan<double> runningWeights, Span<int> counts, SplitMix random)
    {
        if (repeats > MostDealtSingly * (long)counts.Length)
            Round(repeats, runningWeights, counts, random.NextUnit());
        else if (repeats > 0)
            DealSingly(repeats, runningWeights, counts, random);
    }

    private static void Round(int repeats, ReadOnlySpan<double> runningWeights, Span<int> counts, double offset)
    {
        int dealt = 0;
        for (int term = 0; term < counts.Length; term++)
        {
            int due = Math.Min(repeats, (int)(runningWeights[term] / runningWeights[^1] * repeats + offset));
            counts[term] += due - dealt;
            dealt = due;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DealSingly(int repeats, ReadOnlySpan<double> runningWeights, Span<int> counts, SplitMix random)
    {
        int steps = StepsPerTerm * counts.Length;
        double total = runningWeights[^1];
        var firstTermAt = FirstTerms(runningWeights, steps);
        for (int dealt = 0; dealt < repeats; dealt++)
        {
            double share = random.NextUnit();
            int term = firstTermAt[double.ConvertToIntegerNative<int>(share * steps)];
            while (runningWeights[term] < share * total)
                term++;
            counts[term]++;
        }
    }

    /// <summary>Cuts the total weight into equal steps, and finds the term in which each step starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> FirstTerms(ReadOnlySpan<double> runningWeights, int steps)
    {
        if (buffer.Length < steps + 2)
            buffer = new int[2 * steps];
        var termsBefore = buffer.AsSpan(0, steps + 2);
        termsBefore.Clear();

        double stepsPerWeight = steps / runningWeights[^1];
        foreach (double end in runningWeights[..^1])
            termsBefore[double.ConvertToIntegerNative<int>(end * stepsPerWeight) + 1]++;

        int sum = 0;
        foreach (ref int terms in termsBefore)
        {
            sum += terms;
            terms = sum;
        }

        return termsBefore;
    }
}
