using static SdpToolkit.Formats.Embedding.PackedCode;

namespace SdpToolkit.Formats.Embedding;

/// <summary>Reads what a <see cref="PackedWriter"/> wrote.</summary>
internal sealed class PackedReader(byte[] text) : IArrayReader
{
    private int _position;
    private long _previousHead;

    public int[] ReadIntegers()
    {
        long value = 0;
        return ReadRuns(step => (int)(value += ToSigned(step)));
    }

    public double[] ReadNumbers()
    {
        double[] distinct = new double[ReadUnsigned()];
        for (int i = 0; i < distinct.Length; i++)
        {
            distinct[i] = ReadDouble();
        }

        int next = 0;
        return ReadRuns(code => distinct[code == 0 ? next++ : (int)code - 1]);
    }

    public string[] ReadTexts()
    {
        string[] values = new string[ReadUnsigned()];
        string previous = "";
        for (int i = 0; i < values.Length; i++)
        {
            int shared = (int)ReadUnsigned();
            char[] characters = new char[shared + (int)ReadUnsigned()];
            previous.CopyTo(0, characters, 0, shared);
            for (int k = shared; k < characters.Length; k++)
            {
                characters[k] = (char)ReadUnsigned();
            }

            values[i] = previous = new string(characters);
        }

        return values;
    }

    private T[] ReadRuns<T>(Func<ulong, T> decode)
    {
        var values = new T[ReadUnsigned()];
        for (int i = 0; i < values.Length;)
        {
            ulong token = ReadUnsigned();
            for (int end = i + ((token & 1) == 0 ? 1 : 2 + (int)ReadUnsigned()); i < end; i++)
            {
                values[i] = decode(token >> 1);
            }
        }

        return values;
    }

    private double ReadDouble()
    {
        ulong token = ReadUnsigned();
        if ((token & 1) == 0)
        {
            return ToSigned((token >> 1) / Exponents) / PowersOfTen[(token >> 1) % Exponents];
        }

        long head = _previousHead += ToSigned(token >> 1), fraction = 0;
        for (long k = 0, weight = 1; k < FractionDigits; k++, weight *= Digits)
        {
            fraction += ToDigit(text[_position++]) * weight;
        }

        return BitConverter.Int64BitsToDouble((head << 63) | (head >> 1 << FractionBits) | fraction);
    }

    private ulong ReadUnsigned()
    {
        // A continuing digit d stands for (d - FinalDigits) + FinalDigits = d, so every digit counts at its face value.
        ulong value = 0;
        for (ulong weight = 1; ; weight *= ContinuingDigits)
        {
            uint digit = ToDigit(text[_position++]);
            value += digit * weight;
            if (digit < FinalDigits)
            {
                return value;
            }
        }
    }
}
