using CorpusPipeline.Reading;
using CorpusPipeline.Wording;

namespace CorpusPipeline;

/// <summary>A document as an <see cref="IDocumentStep"/> gets it. It is valid only during that call.</summary>
public sealed class StepDocument
{
    private readonly string[] fieldNames;
    private TextBuffer buffer = new();
    private TextBuffer spare = new();
    private string? textOfBuffer;

    internal StepDocument(string[] fieldNames) => this.fieldNames = fieldNames;

    /// <summary>Its file, address or id.</summary>
    public string Source => Raw.Source;

    /// <summary>Its title, which is not counted as text.</summary>
    public string? Title { get; set; }

    /// <summary>Its topic.</summary>
    public string? Label { get; set; }

    /// <summary>Its plain text, with a line feed between lines.</summary>
    public string Text
    {
        get => textOfBuffer ??= buffer.ToString();
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (value != Text)
                NoteChange();
            buffer.Clear();
            buffer.Append(value);
            textOfBuffer = value;
        }
    }

    /// <summary>The text for our own steps, which change it in place.</summary>
    internal TextBuffer Buffer
    {
        get
        {
            textOfBuffer = null;
            return buffer;
        }
    }

    internal RawDocument Raw { get; private set; } = new("", ContentKind.Text, default);

    /// <summary>Where its repairs and warnings are counted.</summary>
    internal Tally Tally { get; private set; } = new();

    internal string?[] FieldValues { get; private set; } = [];

    /// <summary>Whether the current step has changed the text.</summary>
    internal bool IsChanged { get; set; }

    internal string? DropReason { get; private set; }

    /// <summary>Null where nobody asks how many tokens a step takes.</summary>
    internal Func<TextBuffer, long>? CountTokens { get; init; }

    /// <summary>Set if the current step has replaced the text: the tokens that it had before.</summary>
    internal long? TokensBeforeStep { get; set; }

    /// <summary>A kept column, or one of the <see cref="IDocumentStep.Fields"/> of a step. Null means no value.</summary>
    public string? this[string name]
    {
        get => FieldValues[IndexOf(name)];
        set => FieldValues[IndexOf(name)] = value;
    }

    /// <summary>Leaves the document out. No later step sees it.</summary>
    /// <param name="reason">One of a few fixed names, such as <c>too_short</c>. The summary counts each.</param>
    public void Drop(string reason)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(reason);
        DropReason = reason;
    }

    /// <summary>Starts on another document, with an empty text.</summary>
    internal void Begin(RawDocument raw, Tally tally)
    {
        Raw = raw;
        Tally = tally;
        Title = raw.Title;
        Label = raw.Label;
        DropReason = null;
        Buffer.Clear();
        FieldValues = fieldNames.Length == 0 ? [] : new string?[fieldNames.Length];
        raw.Fields?.CopyTo(FieldValues.AsSpan());
    }

    /// <summary>For a step that writes the text anew. Returns the old text, and leaves an empty one in its place.</summary>
    internal TextBuffer TakeText()
    {
        (buffer, spare) = (spare, buffer);
        Buffer.Clear();
        return spare;
    }

    private void NoteChange()
    {
        IsChanged = true;
        TokensBeforeStep ??= CountTokens?.Invoke(buffer);
    }

    private int IndexOf(string field) =>
        Array.IndexOf(fieldNames, field) is >= 0 and var index
            ? index
            : throw new SettingException(
                $"There is no field '{field}'. Name it in ⟦KeepColumns⟧, or in the Fields of the step that sets it."
            );
}
