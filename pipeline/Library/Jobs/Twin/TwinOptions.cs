using System.Globalization;
using CorpusPipeline.Generation;
using CorpusPipeline.Jobs;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;

namespace CorpusPipeline;

/// <summary>What a twin is like. Without a scale or a number of documents, it has the corpus's size.</summary>
public sealed record TwinOptions
{
    private const double MostDocuments = 1e15;
    private const int UsualMinDocuments = 5;

    /// <summary>So many times as many documents as the corpus has.</summary>
    public double? Scale { get; init; }

    /// <summary>So many documents instead.</summary>
    public long? Documents { get; init; }

    /// <summary>How many queries are written.</summary>
    public int Queries { get; init; } = CollectionJob.UsualQueries;

    /// <summary>
    /// A word or label that is in fewer documents, or that has a long number in it, is replaced by a made-up one. Copies and
    /// the pieces of one text count as one document. 1 keeps every word.
    /// </summary>
    public int MinDocuments { get; init; } = UsualMinDocuments;

    /// <summary>
    /// Hide all the corpus's words and the names of its labels. A search engine will neither stem nor stop such words, so
    /// its queries find too much. <see cref="MinDocuments"/> hides the rare words without that fault.
    /// </summary>
    public bool PseudoWords { get; init; }

    /// <summary>Cut the documents into files of at most so many MiB.</summary>
    public double? PartMib { get; init; }

    /// <summary>The search tool that the files are for.</summary>
    public SearchLayout Layout { get; init; }

    /// <summary>
    /// How raw input is read. A search engine does its own stemming and has its own stop words, so the options on those,
    /// on numbers and on word order are not used.
    /// </summary>
    public IngestOptions Ingest { get; init; } = new();

    /// <summary>For the fingerprint, in the words of the release that first had twins.</summary>
    internal string Identity =>
        string.Create(
            CultureInfo.InvariantCulture,
            $"TwinOptions {{ Scale = {Scale}, Documents = {Documents}, Queries = {Queries}, PseudoWords = {PseudoWords}, Layout = {Layout} }}{LaterIdentity}"
        );

    private string LaterIdentity =>
        this is { MinDocuments: UsualMinDocuments, PartMib: null }
            ? ""
            : string.Create(CultureInfo.InvariantCulture, $" {MinDocuments} {PartMib}");

    internal IngestOptions Verbatim =>
        Ingest with
        {
            Stemmer = Stemmers.None,
            StopWords = StopWords.None,
            KeepNumbers = true,
            KeepOrder = true,
        };

    internal void Validate()
    {
        SettingException.Require(Scale is null || Documents is null, $"Give ⟦Scale⟧ or ⟦Documents⟧, not both.");
        SettingException.Require(Scale is null or > 0, $"⟦Scale⟧ must be above 0, not {Scale}.");
        SettingException.Require(Documents is null or > 0, $"⟦Documents⟧ must be at least 1, not {Documents}.");
        KnownItemQueries.CheckCount(Queries);
        GenerateJob.CheckMinDocuments(MinDocuments);

        // A corpus has at least one document.
        CheckSize(Documents ?? Scale ?? 1);
    }

    internal long DocumentsFor(CorpusTables corpus)
    {
        double documents = Documents ?? Math.Max(1, Math.Round((Scale ?? 1) * corpus.Documents));
        CheckSize(documents);
        return Documents ?? (long)documents;
    }

    private static void CheckSize(double documents) =>
        SettingException.Require(
            documents <= MostDocuments,
            $"A twin can have up to {MostDocuments:0e0} documents, not {documents:G3} or more."
        );
}
