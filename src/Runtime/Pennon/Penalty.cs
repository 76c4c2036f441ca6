namespace SdpToolkit.Pennon;

/// <summary>A penalty parameter (p or P) and its schedule.</summary>
internal sealed class Penalty
{
    private double _first;
    private double _least;
    private double _factor;

    /// <summary>The value at the current point.</summary>
    public double Value { get; set; }

    /// <summary>
    /// The value of the inner problem. A matrix penalty cannot always drop to it at once, since A(x) + P I must stay
    /// positive definite, and then moves there along with x.
    /// </summary>
    public double Target { get; set; }

    /// <summary>The target's place in the schedule, in updates, to within rounding.</summary>
    public double Progress => Math.Round(Math.Log(Target / _first) / Math.Log(_factor), 6);

    public bool IsLeast => Target <= _least;

    /// <summary>Starts a schedule that gets halfway to the least value, in orders of magnitude, in the given number of updates.</summary>
    public void Start(double value, double first, double least, int speed)
    {
        (Value, Target, _first, _least) = (value, value, value, Math.Min(least, value));
        _factor = Math.Min(Math.Pow(least / Math.Max(value, first), 0.5 / speed), 0.999);
    }

    public void Shrink(double updates) => Target = Math.Max(_least, Math.Pow(_factor, updates) * Value);

    public void Cut(double divisor) => Value = Target = Math.Max(_least, Value / divisor);

    public double After(double length) => length >= 1 ? Target : Value + (length * (Target - Value));
}
