namespace SdpToolkit.Formats.Embedding;

/// <summary>Embedded data has no format of its own to keep stable: only the runtime of the same version reads it.</summary>
internal static class ToolkitVersion
{
    /// <summary>The version of the assembly that this file is compiled into: the generator or the runtime.</summary>
    public static string Current { get; } = Of(typeof(ToolkitVersion).Assembly.GetName().Version!);

    public static string Of(Version version) => version.ToString(3);
}
