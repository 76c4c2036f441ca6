namespace SdpToolkit.Formats;

/// <summary>Tracks the smallest and the largest nonzero coefficient, and warns when a double cannot serve both.</summary>
internal sealed class CoefficientRange
{
    private const double Widest = 1e12;

    private (double Size, TextRange Place) _smallest = (double.PositiveInfinity, default);
    private (double Size, TextRange Place) _largest = (0, default);

    public void Add(double value, TextRange place)
    {
        double size = Math.Abs(value);
        _smallest = size > 0 && size < _smallest.Size ? (size, place) : _smallest;
        _largest = size > _largest.Size ? (size, place) : _largest;
    }

    /// <summary>Warns at the ranges that <paramref name="locate"/> makes of the two places.</summary>
    public void Report(FindingLog log, Func<TextRange, TextRange> locate)
    {
        if (_largest.Size / _smallest.Size > Widest)
        {
            // The end that is further from 1 is more likely the odd one.
            var (odd, other) = _largest.Size * _smallest.Size > 1 ? (_largest, _smallest) : (_smallest, _largest);
            string message = $"A coefficient of size {Wording.Number(odd.Size)} here and one of size {Wording.Number(other.Size)} on line {other.Place.Line} "
                + "differ by a factor beyond 1e12; rescale the model, or remove what is only rounding error";
            log.Add(Catalogue.WideCoefficientRange, locate(odd.Place), message, locate(other.Place));
        }
    }
}
