namespace SdpToolkit.Formats;

/// <summary>Tracks the smallest and the largest nonzero coefficient, and warns when a double cannot serve both.</summary>
internal sealed class CoefficientRange
{
    private const double Widest = 1e12;

    private (double Size, TextRange Place) smallest = (double.PositiveInfinity, default);
    private (double Size, TextRange Place) largest = (0, default);

    public void Add(double value, TextRange place)
    {
        double size = Math.Abs(value);
        smallest = size > 0 && size < smallest.Size ? (size, place) : smallest;
        largest = size > largest.Size ? (size, place) : largest;
    }

    /// <summary>Warns at the ranges that <paramref name="locate"/> makes of the two places.</summary>
    public void Report(FindingLog log, Func<TextRange, TextRange> locate)
    {
        if (largest.Size / smallest.Size > Widest)
        {
            // The end that is further from 1 is more likely the odd one.
            var (odd, other) = largest.Size * smallest.Size > 1 ? (largest, smallest) : (smallest, largest);
            string message = $"A coefficient of size {Wording.Number(odd.Size)} here and one of size {Wording.Number(other.Size)} on line {other.Place.Line} "
                + "differ by a factor beyond 1e12; rescale the model, or remove what is only rounding error";
            log.Add(Catalogue.WideCoefficientRange, locate(odd.Place), message, locate(other.Place));
        }
    }
}
