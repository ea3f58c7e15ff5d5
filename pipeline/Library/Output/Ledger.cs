using System.Text;
using CorpusPipeline.Common;

namespace CorpusPipeline.Output;

/// <summary>
/// A results folder's list of what we wrote there, and of the job that did. Holding it open is the folder's lock, which
/// the system releases however the process ends. It is only appended to, so a crash cannot lose what it said.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private readonly FileStream file;
    private readonly HashSet<string> names = [];

    public Ledger(string folder)
    {
        try
        {
            file = new FileStream(Path.Join(folder, FileKinds.Ledger), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0);
        }
        catch (IOException exception) when (FileFailure.IsLocked(exception))
        {
            throw new CorpusException($"{folder}: another process is writing here. Wait for it, or choose another output folder.", exception);
        }

        using var reader = new StreamReader(file, leaveOpen: true);
        foreach (string line in reader.ReadToEnd().Split('\n'))
            Apply(line);
    }

    public string? Job { get; private set; }

    /// <summary>Relative paths; those of folders with a ledger of their own end in a slash.</summary>
    public IReadOnlySet<string> Names => names;

    public void RecordJob(string job) => Append(job == Job ? [] : [$"job {job} ."]);

    public void Add(IEnumerable<string> added) => Append([.. added.Except(names).Select(name => $"add {name} .")]);

    public void Remove(IEnumerable<string> removed) => Append([.. removed.Select(name => $"remove {name} .")]);

    public void Dispose() => file.Dispose();

    private void Append(string[] lines)
    {
        file.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => "\n" + line))));
        Array.ForEach(lines, Apply);
    }

    // A line without its full stop was cut short.
    private void Apply(string line)
    {
        switch (line.Split(' '))
        {
            case ["job", var job, "."]:
                Job = job;
                break;
            case ["add", var name, "."] when !Path.IsPathRooted(name) && name is not ("" or ['.', ..]) && !name.Contains("..", StringComparison.Ordinal):
                names.Add(name);
                break;
            case ["remove", var name, "."]:
                names.Remove(name);
                break;
        }
    }
}
