namespace SdpToolkit.Tests;

/// <summary>These see the last commit, so they also fail when a file that the build needs was never added.</summary>
[Collection(nameof(LocalFeed))]
[Trait("Category", "Slow")]
public class CloneTests(LocalFeed feed)
{
    [Fact]
    public void A_project_imports_a_clone()
    {
        string import = $"""<Import Project="{Path.Combine(Clone("imported clone"), "SdpToolkit.targets")}" />""";
        var app = new ScratchProject(Path.Combine(feed.Root, "Imports"), QuickStartApp.Item, QuickStartApp.Namespace, import).WithModel().WithProgram();

        Assert.Empty(app.Build().Succeeded().Diagnostics());
        Assert.Contains(QuickStartApp.Answer, app.Run());
    }

    [Fact]
    public void A_project_uses_the_packages_of_a_clone()
    {
        using var packed = new LocalFeed(Clone("packed clone"));
        var app = packed.Project("App", packed.Reference() + QuickStartApp.Item, QuickStartApp.Namespace).WithModel().WithProgram();

        Assert.Empty(app.Build().Succeeded().Diagnostics());
        Assert.Contains(QuickStartApp.Answer, app.Run());
    }

    private string Clone(string folder)
    {
        Command.Run("git", feed.Root, "clone", new Uri(Checkout.Root).AbsoluteUri, folder).Succeeded();
        return Path.Combine(feed.Root, folder);
    }
}
