using CorpusPipeline.Generation;
using CorpusPipeline.Running;
using CorpusPipeline.Statistics;
using CorpusPipeline.Tables;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Models;

/// <summary>The parameters of <see cref="CorpusModel"/> that a user can set.</summary>
[Flags]
internal enum Parameters
{
    None = 0,
    Vocabulary = 1,
    Documents = 2,
    Lengths = 4,
    RankLaw = 8,
    Z = 16,
    K = 32,
}

/// <summary>Everything that is particular to one kind of model. <see cref="ModelTypes"/> lists them.</summary>
internal abstract class ModelType
{
    public abstract ModelKind Kind { get; }

    public string Name => Names.Of(Kind);

    /// <summary>The parameters that may be set. Any other is refused.</summary>
    public abstract Parameters Accepts { get; }

    /// <summary>Those that cannot be read off a corpus, and so must be given or fitted.</summary>
    public virtual Parameters Needs => Parameters.None;

    public virtual bool CanBeFitted => Needs != Parameters.None;

    /// <summary>Whether it stands for chance alone, which real text is set beside to show what needs explaining.</summary>
    public virtual bool IsNullModel => false;

    /// <summary>Whether it is the model of Serrano, Flammini and Menczer, as they published it.</summary>
    public virtual bool IsThePapers => false;

    /// <summary>Whether generating takes the real corpus itself.</summary>
    public virtual bool NeedsCorpus => false;

    public virtual RankLaw DefaultRankLaw => RankLaw.Zipf;

    /// <summary>What a corpus lacks for this model, or null.</summary>
    public virtual string? WhyNotFor(CorpusTables corpus) => null;

    /// <summary>
    /// Throws <see cref="SettingException"/> if the model's <see cref="CorpusModel.Own"/> parameters are impossible.
    /// </summary>
    public virtual void Validate(CorpusModel model) { }

    /// <summary>Completes a model that has the parameters which are read off the corpus.</summary>
    public virtual CorpusModel Fit(CorpusModel described, CorpusTables tables, Measurement real, Job job) => described;

    /// <summary>What a report says of it first, after its name.</summary>
    public abstract string Summary(CorpusModel model);

    /// <summary>What is said of the parameters of a sound fit.</summary>
    public virtual string? DescribeFit(CorpusModel model) => null;

    /// <summary>Why a fit cannot be trusted, or null. One that has failed comes with its divergence.</summary>
    public string? WarningOn(FitRecord fit, double? failedAt)
    {
        if (failedAt is { } divergence)
            return DescribeFailure(divergence);
        return fit.Converged == false
            ? $"The fit of {Name} did not converge: it was still moving when its rounds ran out. Another seed may come closer."
            : null;
    }

    /// <summary>What is said instead where even the fitted model is this far from the corpus's similarity.</summary>
    public string DescribeFailure(double divergence) =>
        $"The fit of {Name} failed: its similarity is at a distance of {Show.Number(divergence, digits: 2)} from the "
        + $"corpus's, and the limit is {Show.Number(FitRecord.GreatestSoundJs)}. {AdviceOnFailure}";

    protected virtual string AdviceOnFailure => "Its parameters say nothing about the corpus.";

    public abstract ITextSource NewSource(CorpusModel model, CorpusTables? corpus, Job job);

    /// <summary>The word of each rank: the corpus's, or without one, pseudo-words.</summary>
    public virtual Func<int, string> WordsFor(CorpusModel model, ITextSource source, CorpusTables? corpus)
    {
        if (corpus is null)
            return PseudoWords.Of;

        string[] words = corpus.ReadTerms();
        SettingException.Require(
            words.Length >= source.VocabularySize,
            $"⟦VocabularySize⟧ {source.VocabularySize} is more than the {Show.Count(words.Length, "word")} of {corpus.Folder}. Use ⟦PseudoWords⟧."
        );
        return rank => words[rank];
    }
}
