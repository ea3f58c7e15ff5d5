using System.Text;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Reads folders of tables back as one segment, as an ingest had their documents before it wrote them. The segment has
/// tokens, texts, hashes and signatures only if all the folders do.
/// </summary>
/// <param name="folders">Tables whose terms were made alike, in order.</param>
/// <param name="planned">Describes the tables that are to be made of them.</param>
/// <param name="job">Progress and cancellation.</param>
internal sealed class StoredSegment(IReadOnlyList<CorpusTables> folders, Manifest planned, Job job)
{
    private readonly VocabularyBuilder vocabulary = new();
    private bool hasAllTerms;

    /// <inheritdoc cref="StoredKeys.HashesTerms"/>
    public bool HashesTerms { get; init; }

    /// <summary>Set to read only this one of the folders. Its documents are numbered as among those of all.</summary>
    public int? Only { get; init; }

    private IEnumerable<int> Read => Only is { } folder ? [folder] : Enumerable.Range(0, folders.Count);

    /// <summary>The documents with their descriptions and texts alone, which is far quicker.</summary>
    public static IEnumerable<DocumentBlock> TextsOf(CorpusTables tables) =>
        DocumentBlock.Gather(
            tables
                .ReadInfo(withFields: true)
                .Zip(tables.ReadPlainTexts(), (key, text) =>
                    new CountedDocument(key.Info, default, default) { Text = Encoding.UTF8.GetBytes(text) }
                )
        );

    public Segment Open()
    {
        var tally = new Tally();
        foreach (var tables in folders)
            tally.Add(tables.Manifest.TallyWithClues());

        var keys = Read.SelectMany(new StoredKeys(folders, planned, job) { HashesTerms = HashesTerms }.Of);
        return new Segment(DocumentBlock.Gather(Documents(keys)), Access.Slow, Vocabulary, planned, tally)
        {
            Keys = keys,
            Dropped = AnyHas(TableFiles.Dropped) ? folders.SelectMany(TableReading.ReadDroppedDocuments) : null,
            RemovedLines = AnyHas(TableFiles.RepeatedLines) ? folders.SelectMany(TableReading.ReadRemovedLines) : null,
            HasTokens = AllHave(TableFiles.Tokens),
            HasTexts = AllHave(TableFiles.Texts),
            HasHashes = folders.All(tables => tables.KeepsHashes),
            HasSignatures = AllHave(TableFiles.Signatures),
            KnowsGrowth = AllHave(TableFiles.FirstPositions),
        };
    }

    private static int[] Renumbered(ReadOnlySpan<int> numbers, int[] newNumbers)
    {
        var renumbered = new int[numbers.Length];
        for (int i = 0; i < renumbered.Length; i++)
            renumbered[i] = newNumbers[numbers[i]];
        return renumbered;
    }

    private bool AllHave(string table) => folders.All(tables => tables.Has(table));

    private bool AnyHas(string table) => folders.Any(tables => tables.Has(table));

    private Vocabulary Vocabulary()
    {
        foreach (var tables in hasAllTerms ? [] : Read.Select(folder => folders[folder]))
        {
            int[] terms = AddTerms(tables);
            foreach (string path in tables.PathsOf(TableFiles.Spellings))
            {
                using var file = new SpellingsFile(path);
                AddSpellings(file, tables, terms);
            }
        }
        hasAllTerms = true;
        return vocabulary.Build();
    }

    private IEnumerable<CountedDocument> Documents(IEnumerable<DocumentKey> keys)
    {
        long done = 0;
        long all = Read.Sum(folder => folders[folder].Documents + folders[folder].EmptyDocuments);
        foreach (var (document, key) in Read.SelectMany(folder => ContentsOf(folders[folder])).Zip(keys))
        {
            job.Report("Reading tables", ++done, all, "documents");
            yield return document with
            {
                Info = key.Info,
            };
        }
        hasAllTerms = true;
    }

    /// <summary>Every document as a copy without a description, with the segment's numbers for its terms and spellings.</summary>
    private IEnumerable<CountedDocument> ContentsOf(CorpusTables tables)
    {
        int[] terms = AddTerms(tables);
        bool readsTokens = AllHave(TableFiles.Tokens);
        int[] tokensOfTerms = readsTokens ? Array.ConvertAll(terms, Token.OfTerm) : [];
        using var tokenLists = (readsTokens ? tables.ReadTokenLists() : []).GetEnumerator();
        using var texts = (AllHave(TableFiles.Texts) ? tables.ReadPlainTexts() : []).GetEnumerator();
        using var spelled = SpellingsOf(tables, terms).GetEnumerator();
        using var positions = tables.ReadRecords(TableFiles.FirstPositions, FirstPositionsFile.Read).GetEnumerator();
        foreach (var stored in tables.ReadContents())
        {
            var document = positions.MoveNext() ? positions.Current.InOrderOfText(stored) : stored;
            var (spellings, counts) = spelled.MoveNext() ? spelled.Current : ([], []);
            int[] tokens = tokenLists.MoveNext() ? Renumbered(tokenLists.Current.Span, tokensOfTerms) : [];
            yield return document with
            {
                Terms = Renumbered(document.Terms.Span, terms),
                Counts = document.Counts.ToArray(),
                Detail = new(spellings, counts, tokens),
                Text = texts.MoveNext() ? Encoding.UTF8.GetBytes(texts.Current) : null,
            };
        }
    }

    private IEnumerable<(int[] Spellings, int[] Counts)> SpellingsOf(CorpusTables tables, int[] terms)
    {
        foreach (string path in tables.PathsOf(TableFiles.Spellings))
        {
            using var file = new SpellingsFile(path);
            int[] spellings = AddSpellings(file, tables, terms);
            while (file.HasDocument)
            {
                var (places, counts) = file.ReadDocument();
                yield return (Renumbered(places, spellings), counts);
            }
        }
    }

    /// <summary>Returns the numbers that the segment gives to the stored terms.</summary>
    private int[] AddTerms(CorpusTables tables) => [.. tables.StreamTerms().Select(term => vocabulary.Add(term))];

    private int[] AddSpellings(SpellingsFile file, CorpusTables tables, int[] terms) =>
        [.. file.ReadList(tables).Select(each => vocabulary.AddSpelling(each.Spelling, terms[each.TermId]))];
}
