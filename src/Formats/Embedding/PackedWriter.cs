using System.Text;
using static SdpToolkit.Formats.Embedding.PackedCode;

namespace SdpToolkit.Formats.Embedding;

/// <summary>Writes arrays in the <see cref="PackedCode"/>.</summary>
internal sealed class PackedWriter(CancellationToken cancellation) : IArrayWriter
{
    private const double LargestExactInteger = 1L << 53;

    private readonly StringBuilder text = new();

    public override string ToString() => text.ToString();

    public void Write(string name, int[] values)
    {
        cancellation.ThrowIfCancellationRequested();
        WriteUnsigned((ulong)values.Length);
        for (int start = 0, end; start < values.Length; start = end)
        {
            long step = (long)values[start] - (start == 0 ? 0 : values[start - 1]);
            end = start + 1;
            while (end < values.Length && (long)values[end] - values[end - 1] == step)
            {
                end++;
            }

            bool repeats = end - start > 1;
            WriteUnsigned((ToUnsigned(step) << 1) | (repeats ? 1UL : 0));
            if (repeats)
            {
                WriteUnsigned((ulong)(end - start - 2));
            }
        }
    }

    public void Write(string name, double[] values)
    {
        var known = new Dictionary<long, int>();
        var distinct = new List<double>();
        int[] indices = new int[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            long bits = BitConverter.DoubleToInt64Bits(values[i]);
            if (!known.TryGetValue(bits, out indices[i]))
            {
                cancellation.ThrowIfCancellationRequested();
                known.Add(bits, indices[i] = distinct.Count);
                distinct.Add(values[i]);
            }
        }

        WriteUnsigned((ulong)distinct.Count);
        distinct.ForEach(WriteDouble);
        Write(name, indices);
    }

    /// <summary>Each text is the length that it shares with the one before, and the rest of its characters.</summary>
    public void Write(string name, string[] values)
    {
        WriteUnsigned((ulong)values.Length);
        string previous = "";
        foreach (string value in values)
        {
            int shared = 0;
            while (shared < value.Length && shared < previous.Length && value[shared] == previous[shared])
            {
                shared++;
            }

            WriteUnsigned((ulong)shared);
            WriteUnsigned((ulong)(value.Length - shared));
            for (int i = shared; i < value.Length; i++)
            {
                WriteUnsigned(value[i]);
            }

            previous = value;
        }
    }

    private void WriteDouble(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        for (uint exponent = 0; exponent < RawForm && Math.Abs(value * PowersOfTen[exponent]) <= LargestExactInteger; exponent++)
        {
            long mantissa = (long)Math.Round(value * PowersOfTen[exponent]);
            if (BitConverter.DoubleToInt64Bits(mantissa / PowersOfTen[exponent]) == bits)
            {
                WriteUnsigned((ToUnsigned(mantissa) * Forms) + exponent);
                return;
            }
        }

        WriteUnsigned(RawForm);
        WriteUnsigned((ulong)bits);
    }

    private void WriteUnsigned(ulong value)
    {
        for (; value >= FinalDigits; value /= ContinuingDigits)
        {
            value -= FinalDigits;
            text.Append(ToCharacter(FinalDigits + (uint)(value % ContinuingDigits)));
        }

        text.Append(ToCharacter((uint)value));
    }
}
