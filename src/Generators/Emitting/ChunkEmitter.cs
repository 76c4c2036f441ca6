using SdpToolkit.Formats.Embedding;

namespace SdpToolkit.Generators.Emitting;

/// <summary>
/// Writes packed data as literals. UTF-8 literals have no limit, but the compiler makes an object of each of their
/// bytes; a class for each chunk lets it free those early and use all cores. Strings cost it almost nothing, but all
/// strings of an assembly share 16 MB. So one very large model of a project may put its first 10 MB there.
/// </summary>
internal sealed class ChunkEmitter(string packed, bool mayUseStrings)
{
    private const int ChunkLength = 10_000;
    private const int StringBytes = 10_000_000;

    /// <summary>The digits that go into strings: whole chunks, so that they pair up.</summary>
    private readonly int _inStrings = mayUseStrings ? Math.Min(StringBytes, packed.Length - (packed.Length % ChunkLength)) : 0;

    public void EmitCalls(CodeWriter code)
    {
        for (int start = 0; start < packed.Length; start += ChunkLength)
        {
            code.Line(start < _inStrings ? $"data.AddPacked(\"{PackedCode.JoinPairs(Chunk(start))}\");" : $"data.AddPacked({Name(start)}.Bytes());");
        }
    }

    public void EmitClasses(CodeWriter code)
    {
        for (int start = _inStrings; start < packed.Length; start += ChunkLength)
        {
            code.Line($"private static class {Name(start)} {{ public static global::System.ReadOnlySpan<byte> Bytes() => \"{Chunk(start)}\"u8; }}");
        }
    }

    private static string Name(int start) => "Chunk" + Literals.Of(start / ChunkLength);

    private string Chunk(int start) => packed.Substring(start, Math.Min(ChunkLength, packed.Length - start));
}
