using CorpusPipeline.Markup;
using CorpusPipeline.Reading.Formats;
using CorpusPipeline.Wording;

namespace CorpusPipeline.Steps;

/// <summary>What decides a document's steps. The options of an ingest explain each.</summary>
internal sealed record StepOptions
{
    public string? Encoding { get; init; }

    /// <summary>Whether tags and link targets in plain text stay, because the user has said that it is plain.</summary>
    public bool KeepsStrayMarkup { get; init; }

    public bool MainText { get; init; }

    public bool DropAddresses { get; init; }

    /// <summary>Null unless the user has added rows.</summary>
    public TemplateTable? Templates { get; init; }

    /// <summary>The fields that documents have when they are read.</summary>
    public IReadOnlyList<string> KeptColumns { get; init; } = [];

    public IReadOnlyList<IDocumentStep> UsersSteps { get; init; } = [];

    /// <summary>Whether the text itself is used. Counting its words takes no notice of its spaces and lines.</summary>
    public bool NeedsTidyText { get; init; }

    /// <summary>Null unless documents are to get their language.</summary>
    public LanguageOptions? Languages { get; init; }

    /// <summary>The user's own fields, and then that of languages if they have none.</summary>
    public string[] FieldNames =>
        LanguageField is { } language && !UsersFields.Contains(language) ? [.. UsersFields, language] : UsersFields;

    /// <summary>Null if no such field is set.</summary>
    public string? LanguageField =>
        Languages is { FromMetadata: null }
            ? UsersFields.ElementAtOrDefault(Columns.IndexOf(UsersFields, LanguageStep.Column)) ?? LanguageStep.Column
            : null;

    /// <summary>If so, it is not known how many documents there are until all have been through their steps.</summary>
    public bool MayDrop => UsersSteps.Count > 0 || Languages?.Only is not null;

    /// <summary>The kept columns, and then the fields that the user's steps add.</summary>
    private string[] UsersFields => [.. KeptColumns, .. UsersSteps.SelectMany(step => step.Fields).Except(KeptColumns)];

    public void Validate()
    {
        foreach (var step in UsersSteps)
        {
            SettingException.Require(!string.IsNullOrWhiteSpace(step?.Name), $"A step has no name.");
            SettingException.Require(!string.IsNullOrEmpty(step.Version), $"The step '{step.Name}' has no version.");
            SettingException.Require(
                !step.Fields.Any(string.IsNullOrWhiteSpace),
                $"A field of the step '{step.Name}' has no name."
            );
        }
    }
}
