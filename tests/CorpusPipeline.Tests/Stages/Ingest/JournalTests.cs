using CorpusPipeline.Ingest;
using CorpusPipeline.Reading;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Tests;

/// <summary>The input is a row of files. Each is one batch with one document, whose one term is the file's number.</summary>
public class JournalTests : Scratch
{
    private const int Files = 30;

    [Fact]
    public void Batches_logged_in_any_order_and_cut_off_anywhere_come_back_in_the_order_of_the_input()
    {
        int resumed = 0;
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            string path = At($"journal{seed}");
            for (int attempt = 0; attempt < 4; attempt++)
                Interrupt(path, random);

            var terms = new VocabularyBuilder();
            using var journal = new IngestJournal(path, terms);
            resumed += journal.Committed is null ? 0 : 1;
            foreach (var (file, batch) in ShuffledBatches(journal, random))
                Append(journal, terms, file, batch);

            var documents = journal.Blocks.SelectMany(block => block.Read(described: true));
            var expected = Enumerable.Range(0, Files).Select(file => $"{file}").ToList();
            Assert.Equal(expected, documents.Select(document => terms[document.Terms.Span[0]].ToString()));
            Assert.Equal(
                expected.Select(term => term + "s"),
                documents.Select(document => terms.Spelling(document.Detail.Spellings.Span[0]).ToString())
            );
            Assert.Equal(expected, documents.Select(document => $"{document.Info.Ordinal}"));
            Assert.Equal(expected, journal.Tally.Warnings);
            Assert.Equal(Files, journal.Tally.Skipped["each"]);
        }

        Assert.InRange(resumed, 25, 50);
    }

    private static void Interrupt(string path, Random random)
    {
        var terms = new VocabularyBuilder();
        using (var journal = new IngestJournal(path, terms))
        {
            var batches = ShuffledBatches(journal, random);
            foreach (var (file, batch) in batches.Take(random.Next(batches.Count)))
                Append(journal, terms, file, batch);
        }

        if (File.Exists(path))
            File.WriteAllBytes(path, File.ReadAllBytes(path)[..^random.Next(100)]);
    }

    /// <summary>What is left, in random stretches and units, and roughly in order.</summary>
    private static List<(int File, RawBatch Batch)> ShuffledBatches(IngestJournal journal, Random random)
    {
        List<(int File, RawBatch Batch)> batches = [];
        var place = new BatchPlace(0, 0);
        for (int file = journal.Committed?.Next.File ?? 0; file < Files; file++)
        {
            var batch = new RawBatch { Place = place, EndsStretch = file == Files - 1 || random.Next(4) == 0 };
            if (batch.EndsStretch || random.Next(2) == 0)
                batch.Checkpoint = new Checkpoint(new InputPosition(file + 1, 0), place.Number + 1);
            batches.Add((file, batch));
            place = batch.EndsStretch ? new(place.Stretch + 1, 0) : place with { Number = place.Number + 1 };
        }

        return [.. batches.OrderBy(each => each.File + random.Next(10))];
    }

    private static void Append(IngestJournal journal, VocabularyBuilder terms, int file, RawBatch raw)
    {
        raw.Tally.Warn($"{file}");
        raw.Tally.Skip("each");
        var batch = new CountedBatch(
            new(raw.Place, raw.EndsStretch, raw.Checkpoint, raw.Tally),
            new TokenCounter(keepsTokens: false),
            terms,
            leastFirstOrdinal: 0
        );
        batch.Count(new DocumentInfo(raw.Place.Number), [terms.AddWord($"{file}s", term: $"{file}")], text: []);
        journal.Append(batch);
    }
}
