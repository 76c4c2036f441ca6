namespace SdpToolkit.Tests;

/// <summary>The clone that the running program was built in.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relativePath) => Path.GetFullPath(relativePath, Root);

    public static string Read(string relativePath) => File.ReadAllText(PathOf(relativePath));

    private static string FindRoot(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Toolkit.sln"))
        ? folder.FullName
        : FindRoot(folder.Parent ?? throw new DirectoryNotFoundException($"No Toolkit.sln above {AppContext.BaseDirectory}"));
}
