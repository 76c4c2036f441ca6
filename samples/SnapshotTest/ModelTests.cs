using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Text;
using SdpToolkit.Generators;
using Xunit;

namespace SnapshotTest;

public class ModelTests
{
    static ModelTests() => VerifySourceGenerators.Initialize();

    [Fact]
    public Task GeneratedClassIsUnchanged() => Verify(CSharpGeneratorDriver.Create(new ModelGenerator())
        .AddAdditionalTexts([new ModelFile("Models/Hyperbola.dat-s")])
        .RunGenerators(CSharpCompilation.Create("App")));

    private sealed class ModelFile(string path) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(File.ReadAllText(path));
    }
}
