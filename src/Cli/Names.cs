using System.Text.Json;

namespace SdpToolkit.Cli;

/// <summary>The spelling of enum values on the command line and in JSON.</summary>
internal static class Names
{
    public static string Of<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    /// <summary>The value with a name, whatever its letter case and hyphens.</summary>
    public static T? Parse<T>(string name)
        where T : struct, Enum
    {
        string key = name.Replace("-", "", StringComparison.Ordinal);
        return key.All(char.IsLetter) && Enum.TryParse(key, ignoreCase: true, out T value) ? value : null;
    }
}
