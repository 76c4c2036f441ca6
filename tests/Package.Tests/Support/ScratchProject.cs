using System.Text;

namespace SdpToolkit.Tests;

/// <summary>A user's project, named after its folder. It is a console app unless its properties say otherwise.</summary>
internal sealed class ScratchProject
{
    public ScratchProject(string folder, string items, string properties = "", string imports = "")
    {
        Folder = folder;
        With(Name + ".csproj", $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <NuGetAudit>false</NuGetAudit>
                {properties}
              </PropertyGroup>
              {imports}
              <ItemGroup>{items}</ItemGroup>
            </Project>
            """);
    }

    public string Folder { get; }

    public string Name => Path.GetFileName(Folder);

    public ScratchProject With(string path, string text) => With(path, Encoding.UTF8.GetBytes(text));

    public ScratchProject With(string path, byte[] content)
    {
        string fullPath = Path.GetFullPath(path, Folder);
        Directory.CreateDirectory(Path.GetDirectoryName(fullPath));
        File.WriteAllBytes(fullPath, content);
        return this;
    }

    public Command Dotnet(params string[] arguments) => Command.Dotnet(Folder, arguments);

    public Command Build(params string[] arguments) => Dotnet(["build", .. arguments]);

    /// <summary>Runs what the last build made.</summary>
    public string Run() => Command.RunApp(Path.Combine(Folder, "bin", "Debug", "net10.0", Name + ".dll"));
}
