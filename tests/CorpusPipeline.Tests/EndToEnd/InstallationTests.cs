using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using CorpusPipeline.Files;

namespace CorpusPipeline.Tests;

/// <summary>
/// Follows the manual in a clone of the last commit. It takes minutes, so it runs only where TEST_INSTALLATION is set.
/// </summary>
[Trait("Speed", "Slow")]
public class InstallationTests : Scratch
{
    [SkippableFact]
    public void A_clone_runs_the_readme_and_its_packages_work_outside_it()
    {
        Needs.Variable("TEST_INSTALLATION");
        // make test is what is running now.
        var commands = Repository
            .CodeBlocks("README.md", "sh")
            .SelectMany(block => block.Split('\n'))
            .Where(line => !line.StartsWith("make test", StringComparison.Ordinal));
        string printed = Bash(
                $"""
                unset MAKEFLAGS MAKELEVEL
                git clone -q {Shell.Quote(new Uri(Repository.Root).AbsoluteUri)} clone; cd clone
                export NUGET_PACKAGES=$(dotnet nuget locals global-packages --list | cut -d' ' -f2-) DOTNET_CLI_HOME={Root}/home
                PATH=$DOTNET_CLI_HOME/.dotnet/tools:$PATH
                {string.Join('\n', commands).Replace("path/to/corpus", "configs/sample/pages")}
                test -z "$(git status --porcelain)"
                cp -r configs/sample/pages ../pages; cp -r artifacts/packages ../packages; cd ..; rm -rf clone
                home/.dotnet/tools/corpus-pipeline run pages -o out
                """
            )
            .Succeeded()
            .Output;
        Assert.InRange(Regex.Count(printed, "Report: "), 3, 9);
        Assert.Matches(@"^(?s)((?!failed).)*610 documents((?!failed).)*Report: ", printed);
        Assert.True(File.Exists(At("out/report.html")));

        string platform = RuntimeInformation.RuntimeIdentifier;
        Assert.Contains(
            $"corpus-pipeline.{platform}",
            new FileInfo(At("home/.dotnet/tools/corpus-pipeline")).LinkTarget
        );
        ZipFile.ExtractToDirectory(At($"packages/corpus-pipeline.any.{Release.Version}.nupkg"), At("portable"));
        Assert.Contains(
            "84",
            Bash("dotnet portable/tools/net10.0/any/corpus-pipeline.dll ingest pages -o t").Succeeded().Output
        );

        Write("app/Program.cs", string.Concat(Repository.CodeBlocks("docs/library.md", "csharp")));
        Write(
            "app/app.csproj",
            $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType><TargetFramework>net10.0</TargetFramework><ImplicitUsings>enable</ImplicitUsings><Nullable>enable</Nullable>
                <RestoreAdditionalProjectSources>../packages</RestoreAdditionalProjectSources><RestorePackagesPath>../restored</RestorePackagesPath>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="CorpusPipeline" Version="{Release.Version}" /></ItemGroup>
            </Project>
            """
        );
        Assert.Contains("84 documents", Bash("dotnet run --project app -- pages").Succeeded().Output);
        Assert.True(File.Exists(At("report/report.html")));
        Assert.InRange(CorpusTables.Open(At("long")).Skipped["too_short"], 1, 83);
        using var package = ZipFile.OpenRead(At($"packages/CorpusPipeline.{Release.Version}.nupkg"));
        Assert.All(["README.md", "LICENSE", "lib/net10.0/CorpusPipeline.xml"], name =>
            Assert.NotNull(package.GetEntry(name))
        );
    }
}
