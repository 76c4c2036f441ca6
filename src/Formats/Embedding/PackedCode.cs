namespace SdpToolkit.Formats.Embedding;

/// <summary>
/// The code in which large arrays are embedded. The compiler's time grows with each byte of a literal, so it is dense,
/// and it uses only the ASCII characters that a C# string takes without an escape.
/// </summary>
/// <remarks>
/// An unsigned number is a run of continuing digits, least significant first, and one final digit.
/// Integers are stored as differences, with equal differences in a row counted once.
/// Doubles are stored as a dictionary, in order of first use, and the integers that index it.
/// A double that is exactly m / 10^e is stored as m and e, and any other as its 64 bits.
/// </remarks>
internal static class PackedCode
{
    public const uint FinalDigits = 32;

    public const uint ContinuingDigits = 60;

    /// <summary>The forms of a double: one for each of <see cref="PowersOfTen"/>, and <see cref="RawForm"/>.</summary>
    public const uint Forms = 24;

    public const uint RawForm = Forms - 1;

    /// <summary>The powers that a double holds exactly, so that dividing by one rounds alike on every machine.</summary>
    public static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    public static char ToCharacter(uint digit) => digit == '\\' - '#' ? '!' : (char)('#' + digit);

    public static uint ToDigit(byte character) => (uint)((character == '!' ? '\\' : character) - '#');

    /// <summary>Maps 0, -1, 1, -2, ... to 0, 1, 2, 3, ...</summary>
    public static ulong ToUnsigned(long value) => (ulong)((value << 1) ^ (value >> 63));

    public static long ToSigned(ulong value) => (long)(value >> 1) ^ -(long)(value & 1);
}
