using System.Text;
using static SdpToolkit.Formats.Embedding.PackedCode;

namespace SdpToolkit.Formats.Embedding;

/// <summary>Writes arrays in the <see cref="PackedCode"/>.</summary>
internal sealed class PackedWriter(CancellationToken cancellation) : IArrayWriter
{
    /// <summary>Beyond this, a double's bits are the shorter form.</summary>
    private const double LargestMantissa = 1e14;

    private readonly StringBuilder _text = new();
    private long _previousHead;

    public override string ToString() => _text.ToString();

    public void Write(string name, int[] values) =>
        WriteRuns(values.Length, i => ToUnsigned((long)values[i] - (i == 0 ? 0 : values[i - 1])));

    public void Write(string name, double[] values)
    {
        var places = new Dictionary<long, int>();
        var distinct = new List<double>();
        int[] codes = new int[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            long bits = BitConverter.DoubleToInt64Bits(values[i]);
            if (!places.TryGetValue(bits, out codes[i]))
            {
                cancellation.ThrowIfCancellationRequested();
                distinct.Add(values[i]);
                places.Add(bits, distinct.Count);
            }
        }

        WriteUnsigned((ulong)distinct.Count);
        distinct.ForEach(WriteDouble);
        WriteRuns(codes.Length, i => (ulong)codes[i]);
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

    private void WriteRuns(int count, Func<int, ulong> valueAt)
    {
        cancellation.ThrowIfCancellationRequested();
        WriteUnsigned((ulong)count);
        for (int start = 0, end; start < count; start = end)
        {
            ulong value = valueAt(start);
            end = start + 1;
            while (end < count && valueAt(end) == value)
            {
                end++;
            }

            bool repeats = end - start > 1;
            WriteUnsigned((value << 1) | (repeats ? 1UL : 0));
            if (repeats)
            {
                WriteUnsigned((ulong)(end - start - 2));
            }
        }
    }

    private void WriteDouble(double value)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        for (uint exponent = 0; exponent < Exponents && Math.Abs(value * PowersOfTen[exponent]) < LargestMantissa; exponent++)
        {
            long mantissa = (long)Math.Round(value * PowersOfTen[exponent]);
            if (BitConverter.DoubleToInt64Bits(mantissa / PowersOfTen[exponent]) == bits)
            {
                WriteUnsigned(((ToUnsigned(mantissa) * Exponents) + exponent) << 1);
                return;
            }
        }

        // The sign goes last, so that a change of sign is a small change.
        long head = ((bits >> (FractionBits - 1)) & 0xFFE) | (bits < 0 ? 1L : 0);
        WriteUnsigned((ToUnsigned(head - _previousHead) << 1) | 1);
        _previousHead = head;
        ulong fraction = (ulong)bits & ((1UL << FractionBits) - 1);
        for (int k = 0; k < FractionDigits; k++, fraction /= Digits)
        {
            _text.Append(ToCharacter((uint)(fraction % Digits)));
        }
    }

    private void WriteUnsigned(ulong value)
    {
        for (; value >= FinalDigits; value /= ContinuingDigits)
        {
            value -= FinalDigits;
            _text.Append(ToCharacter(FinalDigits + (uint)(value % ContinuingDigits)));
        }

        _text.Append(ToCharacter((uint)value));
    }
}
