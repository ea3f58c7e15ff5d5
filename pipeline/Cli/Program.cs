using System.Globalization;
using System.Runtime.InteropServices;
using CorpusPipeline.Files;
using CorpusPipeline.Terms;
using CorpusPipeline.Wording;
using Microsoft.Win32.SafeHandles;

namespace CorpusPipeline.Cli;

/// <summary>Parses the command line, runs one verb, and turns the outcome into an exit code.</summary>
internal static class Program
{
    private const int Success = 0,
        Failure = 1,
        WrongUsage = 2,
        Interrupted = 130;

    private const int StandardError = 2;

    private static int Main(string[] arguments)
    {
        if (IcuLibrary.IsFatallyMissing())
        {
            // The console itself would need ICU.
            using var errors = new FileStream(new SafeFileHandle(StandardError, ownsHandle: false), FileAccess.Write);
            errors.Write(
                "error: corpus-pipeline needs the ICU library: install the package libicu (on Debian and Ubuntu libicu-dev, on Alpine icu-libs).\n"u8
            );

            // On a file the stream keeps an offset of its own. Asking for the handle passes that on to the shell.
            _ = errors.SafeFileHandle;
            return Failure;
        }

        using var console = new Utf8Console();
        return Run(arguments);
    }

    private static int Run(string[] arguments)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        WarmUp.Start(arguments);
        using var interruption = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        try
        {
            CommandLine.Run(arguments, interruption.Token);
            return Success;
        }
        catch (Exception exception) when (FileFailure.IsBrokenPipe(exception))
        {
            return Success;
        }
        catch (OperationCanceledException) when (interruption.IsCancellationRequested)
        {
            Messages.Write("Interrupted. Run the same command to continue.");
            return Interrupted;
        }
        catch (Exception exception)
        {
            Messages.Write($"error: {Describe(exception)}");
            return exception is SettingException ? WrongUsage : Failure;
        }

        // The first signal asks the job to stop; a second ends the process.
        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !interruption.IsCancellationRequested;
            interruption.Cancel();
        }
    }

    private static string Describe(Exception exception) =>
        exception switch
        {
            CorpusException failure => OptionNames.AsFlags(failure.Text),
            SettingException fault => OptionNames.AsFlags(fault.Text),
            _ => FileFailure.Explain(exception)?.Message ?? CorpusException.DescribeOwnFault(exception),
        };
}
