using System.Buffers.Binary;
using System.Text;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>Reads folders of tables back as one segment, as an ingest had their documents before it wrote them.</summary>
internal sealed class StoredSegment
{
    private readonly IReadOnlyList<CorpusTables> parts;
    private readonly Job job;
    private readonly VocabularyBuilder vocabulary = new();
    private readonly Tally tally = new();
    private bool hasAllTerms;

    private StoredSegment(IReadOnlyList<CorpusTables> parts, Job job)
    {
        this.parts = parts;
        this.job = job;
        foreach (var manifest in parts.Select(part => part.Manifest))
        {
            tally.Add(manifest.Tally);
            tally.Clues.Add(manifest.Clues ?? new Clues());
            tally.Clues.HasFrequencyList |= manifest.IsFrequencyList;
        }
    }

    private bool HaveNotes => parts.All(part => part.Has(TableFiles.ShardNotes));

    /// <param name="parts">Tables that were made alike, in order.</param>
    /// <param name="planned">Describes the tables that are to be made of them.</param>
    /// <param name="job">Progress and cancellation.</param>
    public static Segment Of(IReadOnlyList<CorpusTables> parts, Manifest planned, Job job)
    {
        var stored = new StoredSegment(parts, job);
        var withDropped = parts.Where(part => part.Has(TableFiles.Dropped)).ToList();
        return new Segment(
            DocumentBlock.Gather(stored.Documents()),
            Access.Slow,
            stored.Vocabulary,
            planned,
            stored.tally
        )
        {
            Keys = stored.Keys(),
            Dropped = withDropped.Count == 0 ? null : withDropped.SelectMany(part => part.ReadDroppedDocuments()),
            HasTokens = parts[0].KeepsOrder,
            HasTexts = parts[0].KeepsText,
            KnowsGrowth = stored.HaveNotes,
        };
    }

    /// <summary>The documents with their descriptions and texts alone, which is far quicker.</summary>
    public static IEnumerable<DocumentBlock> TextsOf(CorpusTables tables) =>
        DocumentBlock.Gather(
            tables
                .ReadInfo(withFields: true)
                .Zip(tables.ReadPlainTexts(), (key, text) =>
                    new CountedDocument(key.Info, default, default) { Text = Encoding.UTF8.GetBytes(text) }
                )
        );

    private static int[] Renumbered(ReadOnlySpan<int> numbers, int[] newNumbers)
    {
        var renumbered = new int[numbers.Length];
        for (int i = 0; i < renumbered.Length; i++)
            renumbered[i] = newNumbers[numbers[i]];
        return renumbered;
    }

    private static IEnumerable<ShardNotesFile.Note> NotesOf(CorpusTables part) =>
        part.Has(TableFiles.ShardNotes) ? ShardNotesFile.Read(part.PathOf(TableFiles.ShardNotes)) : [];

    private static SpellingsFile? OpenSpellings(CorpusTables part) =>
        part.KnowsWords ? new SpellingsFile(part.PathOf(TableFiles.Spellings)) : null;

    private Vocabulary Vocabulary()
    {
        foreach (var part in hasAllTerms ? [] : parts)
        {
            using var spelled = OpenSpellings(part);
            AddVocabulary(part, spelled);
        }

        hasAllTerms = true;
        return vocabulary.Build();
    }

    /// <summary>Ordinals and places go on from one part to the next.</summary>
    private IEnumerable<DocumentKey> Keys()
    {
        long place = 0;
        long firstOrdinal = 0;
        foreach (var part in parts)
        {
            foreach (var (info, length) in KeysOf(part))
            {
                job.Cancellation.ThrowIfCancellationRequested();
                yield return new(info with { Ordinal = firstOrdinal + info.Ordinal, Place = place++ }, length);
            }

            firstOrdinal += part.Manifest.TextsRead ?? part.Documents + part.EmptyDocuments;
        }
    }

    private IEnumerable<DocumentKey> KeysOf(CorpusTables part)
    {
        using var hashes = part.Has(TableFiles.TextHashes) ? File.OpenRead(part.PathOf(TableFiles.TextHashes)) : null;
        using var notes = NotesOf(part).GetEnumerator();
        bool losesLabels = InputLabels.MustGo(part.Manifest.Clues ?? new Clues(), tally.Clues);
        var hash = new byte[16];
        foreach (var (stored, length) in part.ReadKeys(withFields: true))
        {
            hashes?.ReadExactly(hash);
            var note = notes.MoveNext() ? notes.Current : null;
            var info = stored with
            {
                Ordinal = note?.Ordinal ?? stored.Ordinal,
                File = note?.File,
                Site = note?.Site,
                OwnTally = note?.OwnTally,
                Label = losesLabels ? null : stored.Label,
                TextHash = BinaryPrimitives.ReadUInt128LittleEndian(hash),
            };
            yield return new DocumentKey(info, length);
        }
    }

    private IEnumerable<CountedDocument> Documents()
    {
        long all = parts.Sum(part => part.Documents + part.EmptyDocuments);
        foreach (var (document, key) in parts.SelectMany(ContentsOf).Zip(Keys()))
        {
            job.Report("Reading tables", key.Info.Place + 1, all, "documents");
            yield return document with
            {
                Info = key.Info,
            };
        }

        hasAllTerms = true;
    }

    /// <summary>Every document as a copy without a description, with the segment's numbers for its terms and spellings.</summary>
    private IEnumerable<CountedDocument> ContentsOf(CorpusTables part)
    {
        using var spelled = OpenSpellings(part);
        var (terms, spellings) = AddVocabulary(part, spelled);
        int[] tokensOfTerms = part.KeepsOrder ? Array.ConvertAll(terms, Token.OfTerm) : [];
        using var tokenLists = (part.KeepsOrder ? part.ReadTokenLists() : []).GetEnumerator();
        using var texts = (part.KeepsText ? part.ReadPlainTexts() : []).GetEnumerator();
        using var notes = NotesOf(part).GetEnumerator();
        foreach (var stored in part.ReadContents())
        {
            var document = notes.MoveNext() ? notes.Current.InOrderOfText(stored) : stored;
            var (places, counts) = spelled?.ReadDocument() ?? ([], []);
            int[] tokens = tokenLists.MoveNext() ? Renumbered(tokenLists.Current.Span, tokensOfTerms) : [];
            yield return document with
            {
                Terms = Renumbered(document.Terms.Span, terms),
                Counts = document.Counts.ToArray(),
                Detail = new(Renumbered(places, spellings), counts, tokens),
                Text = texts.MoveNext() ? Encoding.UTF8.GetBytes(texts.Current) : null,
            };
        }
    }

    /// <summary>Returns the numbers that the segment gives to the stored terms and spellings.</summary>
    private (int[] Terms, int[] Spellings) AddVocabulary(CorpusTables part, SpellingsFile? spelled)
    {
        List<int> terms = [];
        List<int> spellings = [];
        foreach (var (term, word) in part.StreamTermsAndWords())
        {
            terms.Add(vocabulary.Add(term));
            foreach (string spelling in spelled?.ReadTerm(word) ?? [])
                spellings.Add(vocabulary.AddSpelling(spelling, terms[^1]));
        }

        return ([.. terms], [.. spellings]);
    }
}
