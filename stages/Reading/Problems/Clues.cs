using System.Text;

namespace CorpusPipeline.Reading;

/// <summary>What is noted while reading, for the checks after ingest. Clues of batches and of shards add up.</summary>
internal sealed class Clues
{
    private const int LongestSample = 8 << 10;

    public long Documents { get; set; }

    /// <summary>Before the stop list.</summary>
    public long Words { get; set; }

    public long StopWords { get; set; }

    /// <summary>The words in documents that look like whole collections.</summary>
    public long WordsInCollections { get; set; }

    public string? FirstCollection { get; set; }

    /// <summary>Whether that is a file of plain text, whose lines could be documents.</summary>
    public bool IsFirstCollectionPlain { get; set; }

    public bool HasFrequencyList { get; set; }

    /// <summary>Whether a folder or a column has labelled any document.</summary>
    public bool HasLabels { get; set; }

    public bool HasSites { get; set; }

    public FileClues Files { get; init; } = new();

    /// <summary>Documents with many bytes outside ASCII, and nothing to say what those mean.</summary>
    public long UndeclaredDocuments { get; set; }

    /// <summary>The starts of the first few, with a character for each byte.</summary>
    public string? UndeclaredSample { get; set; }

    /// <summary>The web pages whose menus were measured although they were kept whole.</summary>
    public long SampledPages { get; set; }

    /// <summary>The sum of their percentages of words outside the main text. Whole numbers add up alike in any order.</summary>
    public long PercentsOutsideMainText { get; set; }

    public LanguageSample Languages { get; init; } = new();

    public static Clues Read(BinaryReader reader) =>
        new()
        {
            Documents = reader.ReadInt64(),
            Words = reader.ReadInt64(),
            StopWords = reader.ReadInt64(),
            WordsInCollections = reader.ReadInt64(),
            FirstCollection = reader.ReadOptionalString(),
            IsFirstCollectionPlain = reader.ReadBoolean(),
            HasFrequencyList = reader.ReadBoolean(),
            HasLabels = reader.ReadBoolean(),
            HasSites = reader.ReadBoolean(),
            Files = FileClues.ReadFrom(reader),
            UndeclaredDocuments = reader.ReadInt64(),
            UndeclaredSample = reader.ReadString(),
            SampledPages = reader.ReadInt64(),
            PercentsOutsideMainText = reader.ReadInt64(),
            Languages = LanguageSample.Read(reader),
        };

    public void Write(BinaryWriter writer)
    {
        writer.Write(Documents);
        writer.Write(Words);
        writer.Write(StopWords);
        writer.Write(WordsInCollections);
        writer.WriteOptional(FirstCollection);
        writer.Write(IsFirstCollectionPlain);
        writer.Write(HasFrequencyList);
        writer.Write(HasLabels);
        writer.Write(HasSites);
        Files.Write(writer);
        writer.Write(UndeclaredDocuments);
        writer.Write(UndeclaredSample ?? "");
        writer.Write(SampledPages);
        writer.Write(PercentsOutsideMainText);
        Languages.Write(writer);
    }

    /// <summary>Follows the counting of a document's words. One that is cut into pieces may well be huge.</summary>
    public void NoteDocument(RawDocument document, long wordsBefore, bool isCut)
    {
        Documents += document.BeginsText ? 1 : 0;
        Files.OpenWords += Words - wordsBefore;
        if (isCut || !CollectionSigns.AreIn(document))
            return;
        WordsInCollections += Words - wordsBefore;
        NoteCollection(document.Source, document.IsPlainFile);
    }

    public void Add(Clues other)
    {
        Documents += other.Documents;
        Words += other.Words;
        StopWords += other.StopWords;
        WordsInCollections += other.WordsInCollections;
        NoteCollection(other.FirstCollection, other.IsFirstCollectionPlain);
        HasFrequencyList |= other.HasFrequencyList;
        HasLabels |= other.HasLabels;
        HasSites |= other.HasSites;
        Files.Add(other.Files);
        UndeclaredDocuments += other.UndeclaredDocuments;
        AddToSample(other.UndeclaredSample);
        SampledPages += other.SampledPages;
        PercentsOutsideMainText += other.PercentsOutsideMainText;
        Languages.Add(other.Languages);
    }

    public void NoteSampledPage(double shareOutsideMainText)
    {
        SampledPages++;
        PercentsOutsideMainText += (long)Math.Round(100 * shareOutsideMainText);
    }

    /// <summary>Notes text that was read as Windows-1252 for want of anything better.</summary>
    public void NoteUndeclared(ReadOnlySpan<byte> content)
    {
        const int Examined = 1024;
        const double LeastShare = 0.03;
        int first = Math.Max(0, content.IndexOfAnyInRange((byte)0x80, (byte)0xFF));
        var start = content[first..].AtMost(Examined);

        // A stray quotation mark or copyright sign says nothing about the charset.
        int letters = 0;
        foreach (byte value in start)
            letters += value > 0xA0 ? 1 : 0;
        if (letters < Math.Max(3, LeastShare * start.Length))
            return;

        // Cut at a space, so that no character of two bytes is broken.
        int space = start.Length < Examined ? -1 : start.LastIndexOfAny(Spans.WhiteSpace);
        UndeclaredDocuments++;
        AddToSample(Encoding.Latin1.GetString(space > 0 ? start[..space] : start) + "\n");
    }

    private void NoteCollection(string? source, bool isPlain)
    {
        if (FirstCollection is null)
            (FirstCollection, IsFirstCollectionPlain) = (source, isPlain);
    }

    private void AddToSample(string? more)
    {
        string sample = UndeclaredSample ?? "";
        if (sample.Length < LongestSample && !string.IsNullOrEmpty(more))
            UndeclaredSample = string.Concat(sample, more.AsSpan().AtMost(LongestSample - sample.Length));
    }
}
