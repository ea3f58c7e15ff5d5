using System.Buffers;
using System.Runtime.InteropServices;
using CorpusPipeline.Reading;
using CorpusPipeline.Running;
using CorpusPipeline.Tables;
using CorpusPipeline.Terms;

namespace CorpusPipeline.Ingest;

/// <summary>
/// Removes the <see cref="RepeatedLines"/>, and counts the documents again from the text that is left. So they must
/// carry their whole texts, and only here are they cut, judged by their length and given their other keys.
/// </summary>
/// <param name="options">Those of all corpus steps.</param>
/// <param name="analyser">It must make terms by the segment's rules.</param>
/// <param name="join">A table that may give the documents their sites.</param>
internal sealed class LineStep(CorpusStepOptions options, WordAnalyser analyser, MetadataJoin? join) : ICorpusStep
{
    /// <summary>Set where they were found among more documents than the segment has.</summary>
    public RepeatedLines? Found { get; init; }

    private LineOptions Own => options.Lines!;

    /// <summary>It reads only keys.</summary>
    public RepeatedLines Find(Segment segment) => RepeatedLines.Find(WithUsersSites(segment).Keys, Own.Threshold);

    public Segment Apply(Segment segment, CorpusChain chain)
    {
        var repeated = Found ?? Find(segment);
        var counting = CountingFor(segment.Manifest);
        var log = chain.NewLog();
        List<LogPlace> records = [];
        foreach (var (record, tally) in OrderedStage.Map(WithUsersSites(segment).Blocks, NewWorker, chain.Job))
        {
            records.Add(record);
            segment.Tally.Add(tally);
            chain.Job.Report("Removing repeated lines", records.Count, null, "batches");
        }

        var notes = records.Select(record => Note.Read(log.NoteAt(record)));
        return segment.In(log.BlocksAt(records.Select(record => (record, FirstOrdinal: 0L)))) with
        {
            Vocabulary = analyser.Terms.Build,
            Dropped = Own.MinLength is null
                ? segment.Dropped
                : (segment.Dropped ?? []).Concat(notes.SelectMany(note => note.Dropped)),
            RemovedLines = notes.SelectMany(note => note.Lines),
            HasTokens = Own.KeepOrder,
            HasTexts = Own.KeepText,
            HasHashes = counting.HashesText,
            HasSignatures = counting.SignsText,
        };

        Func<DocumentBlock, (LogPlace, Tally)> NewWorker()
        {
            var remover = new LineRemover(repeated);
            var counter = new TextCounter(analyser, counting);
            return block => CountAgain(block, remover, counter, counting.RunLengths, log);
        }
    }

    private static (LogPlace, Tally) CountAgain(
        DocumentBlock block,
        LineRemover remover,
        TextCounter counter,
        NgramRange runs,
        DocumentLog log
    )
    {
        int[] room = counter.RentRoom();
        var batch = counter.NewBatch(
            new BatchNote(default, false, null, new Tally()),
            leastFirstOrdinal: 0,
            inputBytes: 0
        );
        var note = new Note(batch.Note.Dropped, Lines: []);

        // The first count has told of the words already.
        var unheeded = new Tally();
        foreach (var document in block.Read(described: true))
        {
            var (text, isShortened) = remover.Clean(document, note.Lines);
            long tokensLeft = counter.Count(document.Info, text, batch, unheeded);
            if (isShortened)
                batch.Tally.Takings.Shorten(Takings.RepeatedLines, runs.RunsIn(document.Length) - tokensLeft);
        }

        var record = log.Append(CollectionsMarshal.AsSpan(batch.Documents), note.ToBytes());
        ArrayPool<int>.Shared.Return(room);
        return (record, batch.Tally);
    }

    private CountingOptions CountingFor(Manifest manifest)
    {
        var runs = NgramStep.LengthsOf(manifest);
        return new CountingOptions
        {
            PieceLength = manifest.PieceLength,
            MinLength = Own.MinLength,
            RunLengths = runs,
            KeepsTokens = Own.KeepOrder || runs.Longest > 1,
            KeepsText = Own.KeepText,
            HashesText = options.Dedupe,
            SignsText = options.NearThreshold is not null,
        };
    }

    /// <summary>A user's column of sites wins, also one that is still to be joined.</summary>
    private Segment WithUsersSites(Segment segment)
    {
        var siteOf = MetadataJoin.Reader(Sites.Column, segment, join);
        return siteOf is null ? segment : segment.Redescribed(key => key.Info with { Site = siteOf(key.Info) });
    }

    /// <summary>What went from a block. It waits in the log, since it holds text.</summary>
    private sealed record Note(List<DroppedDocument> Dropped, List<RemovedLine> Lines)
    {
        public static Note Read(byte[] bytes)
        {
            using var reader = new BinaryReader(new MemoryStream(bytes));
            var note = new Note([], []);
            for (int left = reader.ReadInt32(); left > 0; left--)
                note.Dropped.Add(DroppedDocument.Read(reader));
            for (int left = reader.ReadInt32(); left > 0; left--)
                note.Lines.Add(RemovedLine.Read(reader));
            return note;
        }

        public byte[] ToBytes()
        {
            using var bytes = new MemoryStream();
            using var writer = new BinaryWriter(bytes);
            writer.Write(Dropped.Count);
            Dropped.ForEach(document => document.Write(writer));
            writer.Write(Lines.Count);
            Lines.ForEach(line => line.Write(writer));
            return bytes.ToArray();
        }
    }
}
