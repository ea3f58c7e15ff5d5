using System.Text.Unicode;
using CorpusPipeline.Markup;
using CorpusPipeline.Reading;
using CorpusPipeline.Reading.Formats;

namespace CorpusPipeline.Steps;

/// <summary>Decodes a raw document, and takes it through its <see cref="DocumentSteps"/>. One for each worker.</summary>
/// <param name="options">Which steps there are.</param>
/// <param name="countTokens">With it, the tally says what each step has taken.</param>
internal sealed class StepChain(StepOptions options, Func<TextBuffer, long>? countTokens = null)
{
    private readonly StepDocument document = new(options.FieldNames) { CountTokens = countTokens };
    private readonly IDocumentStep[]?[] stepsByKind = new IDocumentStep[(int)ContentKind.Counts + 1][];

    /// <summary>The one that was named or declared for the last document, if any.</summary>
    public string? Charset { get; private set; }

    /// <summary>The name of the step that dropped the last document, if any did.</summary>
    public string? DroppedBy { get; private set; }

    /// <summary>The result is valid until the next call.</summary>
    public StepDocument Run(RawDocument raw, Tally tally)
    {
        var kind = KindOf(raw);
        document.Begin(raw, tally);
        DroppedBy = null;
        Decode(raw, isHtml: kind is ContentKind.Html or ContentKind.HtmlProse, tally);
        if (kind is ContentKind.HtmlProse && raw.Kind is ContentKind.Field)
            TagsInText.BlankStrayBrackets(document.Buffer.Span);

        foreach (var step in stepsByKind[(int)kind] ??= DocumentSteps.For(kind, options))
        {
            Apply(step);
            if (document.IsChanged)
                tally.Repair(step.Name);
            NoteTaken(step, tally.Takings);
            if (document.DropReason is null)
                continue;
            DroppedBy = step.Name;
            break;
        }

        return document;
    }

    /// <summary>A field that starts with a tag is HTML.</summary>
    private static ContentKind KindOf(RawDocument raw)
    {
        if (raw.Kind != ContentKind.Field || !HtmlHints.StartsWithTag(raw.Content.Span))
            return raw.Kind;
        return HtmlHints.StartsPage(raw.Content.Span) ? ContentKind.Html : ContentKind.HtmlProse;
    }

    private void Apply(IDocumentStep step)
    {
        document.IsChanged = false;
        document.TokensBeforeStep = null;
        try
        {
            step.Apply(document);
        }
        catch (Exception fault)
            when (options.UsersSteps.Contains(step) && fault is not (OperationCanceledException or OutOfMemoryException)
            )
        {
            throw new CorpusException($"{document.Source}: the step '{step.Name}' failed: {fault.Message}", fault);
        }
    }

    private void NoteTaken(IDocumentStep step, Takings takings)
    {
        if (countTokens is null)
            return;
        if (document.DropReason is not null)
            takings.Drop(step.Name, document.TokensBeforeStep ?? countTokens(document.Buffer));
        else if (document.TokensBeforeStep is { } before)
            takings.Shorten(step.Name, before - countTokens(document.Buffer));
    }

    private void Decode(RawDocument raw, bool isHtml, Tally tally)
    {
        var bytes = raw.Content.Span;
        string? charset = options.Encoding ?? raw.Charset;
        if (isHtml && Charsets.Find(charset) is null && !Utf8.IsValid(bytes))
            charset = HtmlHints.DeclaredCharset(bytes) ?? charset;

        if (Charsets.IsEscapedChinese(bytes, charset))
            tally.Warn("Text in HZ or ISO-2022-CN is not decoded. Convert it to UTF-8, with iconv for example.");

        Charset = charset;
        if (TextDecoder.Decode(bytes, charset, document.Buffer) is not { } repair)
            return;
        tally.Repair(repair);
        if (repair != Reasons.ReadAsWindows1252)
            return;

        tally.Clues.NoteUndeclared(bytes);
        if (!string.IsNullOrWhiteSpace(charset))
            tally.Warn(
                $"Text that declares the charset '{charset}' was read as windows-1252. ⟦Encoding⟧ names another."
            );
    }
}
