using Spectre.Console;
using Spectre.Console.Rendering;

namespace CorpusPipeline.Cli;

/// <summary>Progress for a terminal: one live line, which is cleared at the end.</summary>
internal sealed class ProgressBar(IAnsiConsole console) : ProgressDisplay
{
    private ProgressTask? task;

    public static T Show<T>(Func<ProgressDisplay, T> work)
    {
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(Console.Error),
                Interactive = InteractionSupport.Yes,
                ColorSystem = Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
                    ? ColorSystemSupport.NoColors
                    : ColorSystemSupport.Detect,
            }
        );
        var bar = new ProgressBar(console);
        return console
            .Progress()
            .AutoClear(true)
            .Columns(
                new TextColumn(task => task.Description),
                new ProgressBarColumn { Width = 20 },
                new TextColumn(task => task.IsStarted ? bar.Describe() : "")
            )
            .Start(context =>
            {
                bar.task = context.AddTask("Starting", autoStart: false).IsIndeterminate();
                return work(bar);
            });
    }

    public override void Report(string value) => console.WriteLine(Wording.Show.Printable(value));

    protected override void Draw(JobProgress progress)
    {
        if (task is null)
            return;

        // A task that reaches its maximum counts as finished for good, and this one is reused.
        const double AlmostFull = 99.9;
        task.Description = progress.Step;
        task.IsIndeterminate = progress.Total is null;
        task.Value = progress.Total is > 0 and var total ? AlmostFull * progress.Done / total : 0;
        if (!task.IsStarted)
            task.StartTask();
    }

    private sealed class TextColumn(Func<ProgressTask, string> text) : ProgressColumn
    {
        protected override bool NoWrap => true;

        public override IRenderable Render(RenderOptions options, ProgressTask task, TimeSpan deltaTime) =>
            new Text(text(task));
    }
}
