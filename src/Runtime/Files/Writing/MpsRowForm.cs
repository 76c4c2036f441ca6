using System.Globalization;
using SdpToolkit.Formats;

namespace SdpToolkit.Files;

/// <summary>The type, right-hand side and range that give a row its two sides.</summary>
internal readonly record struct MpsRowForm(char Type, double Side, double? Range)
{
    private const int MostDigits = 17;

    /// <summary>The form with the shortest range that reproduces both sides exactly, or null when there is none.</summary>
    public static MpsRowForm? Find(double lower, double upper)
    {
        if (lower == upper || double.IsInfinity(lower) || double.IsInfinity(upper))
        {
            return lower == upper ? new('E', lower, null) : double.IsInfinity(lower) ? new('L', upper, null) : new('G', lower, null);
        }

        double width = upper - lower;
        IEnumerable<double> ranges = Enumerable.Range(0, MostDigits)
            .Select(decimals => double.Parse(width.ToString($"E{decimals}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture))
            .Concat([Math.BitDecrement(width), Math.BitIncrement(width)]);
        foreach (double range in ranges.Where(range => range < MpsContext.Infinity))
        {
            bool fromLower = ExactNumber.AreSame(lower + range, upper), fromUpper = ExactNumber.AreSame(upper - range, lower);
            if (fromLower || fromUpper)
            {
                return !fromUpper || (fromLower && ExactNumber.Format(lower).Length <= ExactNumber.Format(upper).Length)
                    ? new('G', lower, range)
                    : new('L', upper, range);
            }
        }

        return null;
    }
}
