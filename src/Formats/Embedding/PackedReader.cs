using static SdpToolkit.Formats.Embedding.PackedCode;

namespace SdpToolkit.Formats.Embedding;

/// <summary>Reads what a <see cref="PackedWriter"/> wrote.</summary>
internal sealed class PackedReader(byte[] text) : IArrayReader
{
    private int position;

    public int[] ReadIntegers()
    {
        int[] values = new int[ReadUnsigned()];
        long value = 0;
        for (int i = 0; i < values.Length;)
        {
            ulong token = ReadUnsigned();
            long step = ToSigned(token >> 1);
            for (int end = i + ((token & 1) == 0 ? 1 : 2 + (int)ReadUnsigned()); i < end; i++)
            {
                values[i] = (int)(value += step);
            }
        }

        return values;
    }

    public double[] ReadNumbers()
    {
        double[] distinct = new double[ReadUnsigned()];
        for (int i = 0; i < distinct.Length; i++)
        {
            ulong token = ReadUnsigned();
            distinct[i] = token == RawForm
                ? BitConverter.Int64BitsToDouble((long)ReadUnsigned())
                : ToSigned(token / Forms) / PowersOfTen[token % Forms];
        }

        return Array.ConvertAll(ReadIntegers(), index => distinct[index]);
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

    private ulong ReadUnsigned()
    {
        // A continuing digit d stands for (d - FinalDigits) + FinalDigits = d, so every digit counts at its face value.
        ulong value = 0;
        for (ulong weight = 1; ; weight *= ContinuingDigits)
        {
            uint digit = ToDigit(text[position++]);
            value += digit * weight;
            if (digit < FinalDigits)
            {
                return value;
            }
        }
    }
}
