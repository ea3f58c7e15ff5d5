namespace CorpusPipeline.Reading;

/// <summary>Why something was skipped or repaired. These are keys of <c>manifest.json</c>: never rename one.</summary>
internal static class Reasons
{
    public const string BinaryFile = "binary_file";
    public const string UnsupportedFormat = "unsupported_format";
    public const string MetadataFile = "metadata_file";
    public const string HiddenFile = "hidden_file";
    public const string UnreadableFile = "unreadable_file";
    public const string SpecialFile = "special_file";
    public const string SymlinkLoop = "symlink_loop";
    public const string ScriptOrStyle = "script_or_style";
    public const string Excluded = "excluded";
    public const string NestedTooDeep = "nested_too_deep";
    public const string OverSizeLimit = "over_size_limit";
    public const string UnreadPart = "unread_part";
    public const string HiddenSheet = "hidden_sheet";
    public const string OverlongWord = "overlong_word";
    public const string Redirect = "redirect";
    public const string OtherNamespace = "other_namespace";
    public const string OldRevision = "old_revision";
    public const string OtherContentModel = "other_content_model";
    public const string OtherWarcRecord = "other_warc_record";
    public const string HttpStatus = "http_status";
    public const string UndecodableBody = "undecodable_body";
    public const string EmptyRow = "empty_row";
    public const string RepeatedHeader = "repeated_header";
    public const string TotalRow = "total_row";
    public const string IndexLine = "index_line";
    public const string NoTextField = "no_text_field";
    public const string Damaged = "damaged";
    public const string Duplicate = "duplicate";
    public const string NearDuplicate = "near_duplicate";
    public const string OtherLanguage = "other_language";
    public const string TooShort = "too_short";
    public const string NotSampled = "not_sampled";
    public const string NotSelected = "not_selected";

    public const string ReadAsWindows1252 = "read_as_windows_1252";
    public const string IllegalBytes = "illegal_bytes";
    public const string WarcLength = "warc_length";
    public const string ControlCharacters = "control_characters";

    // This counts templates, not documents.
    public const string DroppedTemplates = "dropped_templates";

    // What is not prose, and was taken out of a document. Each counts documents.
    public const string HtmlTags = "html_tags";
    public const string ExtractorLeftovers = "extractor_leftovers";
    public const string LinkTargets = "link_targets";
    public const string FrontMatter = "front_matter";
    public const string TerminalCodes = "terminal_codes";
    public const string EncodedBlocks = "encoded_blocks";
    public const string GutenbergLicence = "gutenberg_licence";
    public const string Addresses = "addresses";
    public const string MainText = "main_text";
    public const string NoMainText = "no_main_text";
}
