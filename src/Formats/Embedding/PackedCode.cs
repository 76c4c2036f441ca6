namespace SdpToolkit.Formats.Embedding;

/// <summary>
/// The code in which large arrays are embedded. The compiler's time grows with each byte of a literal, so it is dense,
/// and it uses only the ASCII characters that a C# string takes without an escape.
/// </summary>
/// <remarks>
/// An unsigned number is a run of continuing digits, least significant first, and one final digit.
/// Integers are stored as differences, with equal differences in a row counted once.
/// Doubles are stored as a dictionary in order of first use, and a code for each: 0 for the next new one, or its place
/// from 1. Equal codes in a row are counted once.
/// A double that is exactly m / 10^e is stored as m and e. Any other is stored as the change of its sign and exponent
/// bits, and its fraction in a fixed number of digits. A number's lowest bit tells such cases apart.
/// </remarks>
internal static class PackedCode
{
    public const uint FinalDigits = 32;

    public const uint ContinuingDigits = 60;

    public const uint Digits = FinalDigits + ContinuingDigits;

    public const int FractionBits = 52;

    /// <summary>92^8 is just above 2^52.</summary>
    public const int FractionDigits = 8;

    /// <summary>The length of <see cref="PowersOfTen"/>.</summary>
    public const uint Exponents = 23;

    /// <summary>The start of the CJK ideographs, a range with nothing that a literal would have to escape.</summary>
    private const uint FirstPair = 0x4E00;

    /// <summary>The powers that a double holds exactly, so that dividing by one rounds alike on every machine.</summary>
    public static readonly double[] PowersOfTen =
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    public static char ToCharacter(uint digit) => digit == '\\' - '#' ? '!' : (char)('#' + digit);

    public static uint ToDigit(byte character) => (uint)((character == '!' ? '\\' : character) - '#');

    /// <summary>Puts two digits into each character, for a string literal, which takes two bytes a character.</summary>
    public static string JoinPairs(string text)
    {
        char[] pairs = new char[text.Length / 2];
        for (int i = 0; i < pairs.Length; i++)
        {
            pairs[i] = (char)(FirstPair + (ToDigit((byte)text[2 * i]) * Digits) + ToDigit((byte)text[(2 * i) + 1]));
        }

        return new string(pairs);
    }

    public static byte[] SplitPairs(string pairs)
    {
        byte[] text = new byte[2 * pairs.Length];
        for (int i = 0; i < pairs.Length; i++)
        {
            text[2 * i] = (byte)ToCharacter((pairs[i] - FirstPair) / Digits);
            text[(2 * i) + 1] = (byte)ToCharacter((pairs[i] - FirstPair) % Digits);
        }

        return text;
    }

    /// <summary>Maps 0, -1, 1, -2, ... to 0, 1, 2, 3, ...</summary>
    public static ulong ToUnsigned(long value) => (ulong)((value << 1) ^ (value >> 63));

    public static long ToSigned(ulong value) => (long)(value >> 1) ^ -(long)(value & 1);
}
