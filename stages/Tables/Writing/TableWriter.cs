using CorpusPipeline.Running;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>
/// Writes the tables from documents with provisional term numbers, in two passes: totals, then rows.
/// Row groups are cut by content alone, so the bytes do not depend on threads, batches, shards or interruptions.
/// </summary>
internal sealed class TableWriter(string folder, Job job)
{
    public const int TextRowsPerGroup = 1 << 14;

    private const int LargeVocabulary = 1 << 20;

    /// <summary>Whether the documents come from running text, and carry what the growth curve needs.</summary>
    public bool KnowsGrowth { get; init; } = true;

    /// <summary>Whether the documents carry their tokens, and those are to be written.</summary>
    public bool WritesTokens { get; init; }

    /// <summary>The same for their plain text.</summary>
    public bool WritesTexts { get; init; }

    /// <summary>The same for the hashes of their texts.</summary>
    public bool WritesHashes { get; init; }

    /// <summary>The same for their signatures.</summary>
    public bool WritesSignatures { get; init; }

    /// <summary>Set to write only one part of larger tables, whose vocabulary is written elsewhere.</summary>
    public PartPlace? Part { get; init; }

    /// <summary>Null if nothing could have dropped a document.</summary>
    public IEnumerable<DroppedDocument>? Dropped { get; init; }

    /// <summary>Null unless repeated lines were removed.</summary>
    public IEnumerable<RemovedLine>? RemovedLines { get; init; }

    public LabelSpellings Labels { get; } = new();

    /// <summary>Returns the manifest, completed with counts and checksums, and the terms that were written.</summary>
    public (Manifest Manifest, RankedVocabulary Ranked) Write(
        IEnumerable<DocumentBlock> blocks,
        Vocabulary vocabulary,
        Manifest manifest
    )
    {
        var growth = KnowsGrowth ? NewGrowth(vocabulary) : null;
        long firstId = Part?.FirstDocumentId ?? 0;
        var firstPass = new FirstPass(vocabulary, growth, job)
        {
            FirstId = firstId,
            TokenGroups = WritesTokens ? new() : null,
        };
        WriteDocuments(firstPass.Run(blocks), manifest.ExtraColumns ?? []);
        var ranked = firstPass.Ranked;
        if (ranked.Count >= LargeVocabulary)
            ReturnFreeMemory();

        var steps = new SideBySide();
        var words = steps.Add(own =>
            Part is null
                ? WriteWords(blocks, ranked, firstPass.SpellingFrequencies, own)
                : WriteSpellingsOfPart(blocks, vocabulary, firstPass.SpellingFrequencies, own)
        );
        var counts = steps.Add(own => WriteTermFrequencies(firstPass.RowGroups.Sources(blocks), ranked, own));
        var tokens = steps.Add(own => WriteTokens(firstPass.TokenGroups?.Sources(blocks), ranked, own));
        var further = steps.Add(own =>
            WriteFurtherFiles(new FurtherFiles(folder, blocks, own) { FirstId = firstId }, ranked, manifest)
        );
        steps.Run(job);

        string[] names = [TableFiles.Documents, .. words.Result, counts.Result, .. tokens.Result, .. further.Result];
        manifest = manifest with
        {
            Counts = ranked.Counts,
            Files = names.ToDictionary(name => name, name => StoredFile.Of(Path.Join(folder, name))),
            VocabularyGrowth = Part is null ? growth?.Points() : growth?.PointsPassed,
        };
        return (manifest.Sealed(), ranked);
    }

    private VocabularyGrowth NewGrowth(Vocabulary vocabulary) =>
        Part is null ? new(vocabulary.NumberOfTerms) : new(Part.Before, Part.IsInEarlierPart);

    private int[] TermIdsOf(RankedVocabulary ranked) => Part?.TermIds ?? ranked.RanksOfTerms;

    /// <summary>Growing and sorting a vocabulary leaves large arrays behind, whose room the collector would not use again.</summary>
    private static void ReturnFreeMemory() =>
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);

    private void WriteDocuments(IEnumerable<List<DocumentRow>> groups, string[] extraColumns)
    {
        using var file = ParquetOutput.Create(Path.Join(folder, TableFiles.Documents));
        ParquetOutput.Write<List<DocumentRow>>(
            file,
            () => TableFiles.DocumentColumns(extraColumns),
            groups.Select(NoteLabels),
            () => ColumnsOf,
            job
        );

        List<DocumentRow> NoteLabels(List<DocumentRow> rows)
        {
            rows.ForEach(row => Labels.Note(row.Label));
            return rows;
        }

        object[] ColumnsOf(List<DocumentRow> rows) =>
            [
                rows.Column(row => row.Id),
                rows.Column(row => row.Source),
                rows.Column(row => row.Title),
                rows.Column(row => row.Label),
                rows.Column(row => row.Length),
                rows.Column(row => row.DistinctTerms),
                .. extraColumns.Select((_, column) => rows.Column(row => row.Fields?.ElementAtOrDefault(column))),
            ];
    }

    /// <summary>Returns the names of its files, as the other steps do.</summary>
    private string[] WriteWords(
        IEnumerable<DocumentBlock> blocks,
        RankedVocabulary ranked,
        long[] spellingFrequencies,
        Job own
    )
    {
        var spellings = new RankedSpellings(ranked, spellingFrequencies);
        ranked.Spellings = spellings;
        byte[][] list = WriteVocabulary(ranked, spellings, own);
        if (spellings.Count == 0)
            return [TableFiles.Vocabulary];
        SpellingsFile.Write(Path.Join(folder, TableFiles.Spellings), list, spellings.Places(), blocks, own);
        return [TableFiles.Vocabulary, TableFiles.Spellings];
    }

    private string[] WriteSpellingsOfPart(
        IEnumerable<DocumentBlock> blocks,
        Vocabulary vocabulary,
        long[] frequencies,
        Job own
    )
    {
        int[] used = [.. Enumerable.Range(0, frequencies.Length).Where(spelling => frequencies[spelling] > 0)];
        int[] ids = Array.ConvertAll(used, spelling => Part!.TermIds[vocabulary.TermsOfSpellings[spelling]]);
        byte[] list = SpellingsFile.ListOfPart(ids, vocabulary.SpellingsAt(used));
        int[] places = RankedVocabulary.PlacesIn(used, frequencies.Length);
        SpellingsFile.Write(Path.Join(folder, TableFiles.Spellings), [list], places, blocks, own);
        return [TableFiles.Spellings];
    }

    /// <summary>Returns the stretches of the list of spellings, which are best made while their strings are at hand.</summary>
    private byte[][] WriteVocabulary(RankedVocabulary ranked, RankedSpellings spellings, Job own)
    {
        using var file = ParquetOutput.Create(Path.Join(folder, TableFiles.Vocabulary));
        List<Slice> groups = [];
        for (int first = 0; first < ranked.Count; first += TextRowsPerGroup)
            groups.Add(new(first, Math.Min(ranked.Count, first + TextRowsPerGroup)));

        var list = new byte[groups.Count][];
        ParquetOutput.Write<Slice>(file, TableFiles.VocabularyColumns, groups, () => ColumnsOf, own);
        return list;

        object[] ColumnsOf(Slice ranks)
        {
            var spelled = spellings.Settle(ranks);
            list[ranks.First / TextRowsPerGroup] = SpellingsFile.ListOf(spelled);
            int[] ids = [.. Enumerable.Range(ranks.First, ranks.Count)];
            return [ids, spelled.Terms, spelled.Frequencies, ranked.DocumentFrequencies(ranks), spelled.Words];
        }
    }

    private string WriteTermFrequencies(IEnumerable<RowGroupSource> groups, RankedVocabulary ranked, Job own)
    {
        using var file = ParquetOutput.Create(Path.Join(folder, TableFiles.TermFrequencies));
        ParquetOutput.Write<RowGroupSource>(
            file,
            TableFiles.TermFrequencyColumns,
            Reported(),
            () => new RowSorter(TermIdsOf(ranked)).ColumnsOf,
            own
        );
        return TableFiles.TermFrequencies;

        IEnumerable<RowGroupSource> Reported()
        {
            long begun = 0;
            foreach (var group in groups)
            {
                begun += group.Rows;
                own.Report("Writing tables", begun, ranked.Counts.Rows, "rows");
                yield return group;
            }
        }
    }

    private string[] WriteTokens(IEnumerable<RowGroupSource>? groups, RankedVocabulary ranked, Job own)
    {
        if (groups is null)
            return [];
        using var file = ParquetOutput.Create(Path.Join(folder, TableFiles.Tokens));
        ParquetOutput.Write<RowGroupSource>(
            file,
            TableFiles.TokenColumns,
            groups,
            () => new TokenLists(TermIdsOf(ranked), ranked.Vocabulary.TermsOfSpellings).ColumnsOf,
            own
        );
        return [TableFiles.Tokens];
    }

    private List<string> WriteFurtherFiles(FurtherFiles files, RankedVocabulary ranked, Manifest manifest)
    {
        if (WritesTexts)
            files.WriteTexts();
        if (manifest.PieceLength is not null)
            files.WritePieces();
        if (Dropped is not null)
            files.WriteDropped(Dropped);
        if (RemovedLines is not null)
            files.WriteRemovedLines(RemovedLines);
        if (WritesSignatures)
            files.WriteSignatures();
        if (WritesHashes)
            files.WriteTextHashes();
        if (manifest.Shard is not null)
            files.WriteFilesOfShard(ranked.RanksOfTerms);
        return files.Names;
    }
}
