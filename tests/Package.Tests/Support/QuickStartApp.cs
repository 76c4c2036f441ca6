namespace SdpToolkit.Tests;

/// <summary>The quick start as a user would copy it into a project of their own.</summary>
internal static class QuickStartApp
{
    public const string Item = """<AdditionalFiles Include="Models/Hyperbola.dat-s" />""";
    public const string Namespace = "<RootNamespace>QuickStart</RootNamespace>";
    public const string Answer = "Optimal: 2.5000 at width 2.0000 and height 0.5000";

    public static string Model { get; } = Checkout.Read("samples/QuickStart/Models/Hyperbola.dat-s");

    public static ScratchProject WithModel(this ScratchProject project) => project.With("Models/Hyperbola.dat-s", Model);

    public static ScratchProject WithProgram(this ScratchProject project) => project.With("Program.cs", Checkout.Read("samples/QuickStart/Program.cs"));
}

[CollectionDefinition(nameof(LocalFeed))]
public sealed class SharedFeed : ICollectionFixture<LocalFeed>;
