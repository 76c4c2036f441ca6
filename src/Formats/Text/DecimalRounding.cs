using System.Numerics;

namespace SdpToolkit.Formats;

/// <summary>Rounds digits * 10^exponent to the nearest double, ties to even.</summary>
internal static class DecimalRounding
{
    private const int LowestExponent = -343;
    private const int HighestExponent = 308;
    private const int FractionBits = 52;

    /// <summary>The weight of a double's last bit is at least 2^-1074.</summary>
    private const int LowestScale = -1074;

    private static readonly double[] ExactPowers =
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>The first 64 bits of each power of ten, filled on first use.</summary>
    private static readonly ulong[] PowerBits = new ulong[HighestExponent - LowestExponent + 1];

    /// <summary>Rounds with 64-bit arithmetic. Fails for subnormal numbers and too near the middle between two doubles.</summary>
    public static bool TryRound(ulong digits, int exponent, bool isTruncated, out double value)
    {
        if (digits <= 1UL << (FractionBits + 1) && Math.Abs(exponent) < ExactPowers.Length)
        {
            // Both operands are exact, so the one rounding is the right one.
            value = exponent < 0 ? (long)digits / ExactPowers[-exponent] : (long)digits * ExactPowers[exponent];
            return true;
        }

        if (digits == 0 || exponent is < LowestExponent or > HighestExponent)
        {
            value = digits == 0 || exponent < 0 ? 0 : double.PositiveInfinity;
            return true;
        }

        int shift = LeadingZeros(digits);
        ulong product = HighProduct(digits << shift, FirstBitsOfPower(exponent));
        int spare = 10 + (int)(product >> 63);
        int scale = Log2OfPower(exponent) + 1 - shift + spare;

        // The true product is larger by under 2 units, and by under 2^64 / 10^18 more when digits were dropped.
        ulong error = isTruncated ? 21UL : 2UL, half = 1UL << (spare - 1), rest = product & ((half * 2) - 1);
        bool isCertain = scale >= LowestScale && (rest > half || rest + error < half);
        value = isCertain ? Compose((product >> spare) + (rest > half ? 1UL : 0UL), scale) : 0;
        return isCertain;
    }

    /// <summary>Rounds with exact arithmetic. A decimal point among the digits is skipped.</summary>
    public static double RoundExactly(ReadOnlySpan<char> digits, int exponent)
    {
        BigInteger numerator = BigInteger.Zero;
        foreach (char c in digits)
        {
            numerator = c == '.' ? numerator : (numerator * 10) + (c - '0');
        }

        numerator *= BigInteger.Pow(10, Math.Max(exponent, 0));
        BigInteger denominator = BigInteger.Pow(10, Math.Max(-exponent, 0));

        // The estimate of the scale is low rather than high, and rises until the quotient has 53 bits.
        int scale = (int)Math.Floor(BigInteger.Log(numerator, 2) - BigInteger.Log(denominator, 2)) - FractionBits - 1;
        for (scale = Math.Max(scale, LowestScale); ; scale++)
        {
            BigInteger divisor = denominator << Math.Max(scale, 0);
            BigInteger quotient = BigInteger.DivRem(numerator << Math.Max(-scale, 0), divisor, out BigInteger remainder);
            if (quotient < 1L << (FractionBits + 1))
            {
                int side = (remainder * 2).CompareTo(divisor);
                return Compose((ulong)quotient + (side > 0 || (side == 0 && !quotient.IsEven) ? 1UL : 0UL), scale);
            }
        }
    }

    /// <summary>significand * 2^scale. The significand's leading bit, and any carry, add into the exponent field.</summary>
    private static double Compose(ulong significand, int scale)
    {
        const int HighestScale = 971;
        return scale > HighestScale
            ? double.PositiveInfinity
            : BitConverter.Int64BitsToDouble(((long)(scale - LowestScale) << FractionBits) + (long)significand);
    }

    /// <summary>floor(exponent * log2(10)), exact over the range of doubles.</summary>
    private static int Log2OfPower(int exponent) => (exponent * 217_706) >> 16;

    private static ulong FirstBitsOfPower(int exponent)
    {
        ref ulong slot = ref PowerBits[exponent - LowestExponent];
        ulong bits = Volatile.Read(ref slot);
        if (bits == 0)
        {
            int shift = 63 - Log2OfPower(exponent);
            BigInteger power = BigInteger.Pow(10, Math.Abs(exponent));
            bits = (ulong)(exponent < 0 ? (BigInteger.One << shift) / power : power << shift);
            Volatile.Write(ref slot, bits);
        }

        return bits;
    }

    private static ulong HighProduct(ulong a, ulong b)
    {
        ulong aLow = (uint)a, aHigh = a >> 32, bLow = (uint)b, bHigh = b >> 32;
        ulong middle = (aHigh * bLow) + ((aLow * bLow) >> 32);
        return (aHigh * bHigh) + (middle >> 32) + (((aLow * bHigh) + (uint)middle) >> 32);
    }

    private static int LeadingZeros(ulong value)
    {
        int count = 0;
        for (int step = 32; step > 0; step /= 2)
        {
            count += value << count >> (64 - step) == 0 ? step : 0;
        }

        return count;
    }
}
