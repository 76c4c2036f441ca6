using SdpToolkit.LinearAlgebra;

namespace SdpToolkit.Presolve;

/// <summary>The values that a row can take within the bounds. A size sums the absolute values of an end's finite summands.</summary>
internal readonly record struct RowReach(
    double Lowest, double LowestSize, double Highest, double HighestSize, int FreeCount, int LastFreeEntry, bool TouchesCone)
{
    public static RowReach Of(SparseMatrix rows, int row, Eliminator state, bool[] inCone)
    {
        double lowest = 0, lowestSize = 0, highest = 0, highestSize = 0;
        int freeCount = 0, lastFree = -1;
        bool touchesCone = false;
        for (int k = rows.Starts[row]; k < rows.Starts[row + 1]; k++)
        {
            int variable = rows.Indices[k];
            if (rows.Values[k] == 0)
            {
                continue;
            }

            double atLower = rows.Values[k] * state.Lower[variable], atUpper = rows.Values[k] * state.Upper[variable];
            Add(Math.Min(atLower, atUpper), ref lowest, ref lowestSize);
            Add(Math.Max(atLower, atUpper), ref highest, ref highestSize);
            if (!state.IsFixed[variable])
            {
                (freeCount, lastFree) = (freeCount + 1, k);
                touchesCone |= inCone[variable];
            }
        }

        return new RowReach(lowest, lowestSize, highest, highestSize, freeCount, lastFree, touchesCone);
    }

    private static void Add(double summand, ref double sum, ref double size)
    {
        sum += summand;
        size += double.IsFinite(summand) ? Math.Abs(summand) : 0;
    }
}
