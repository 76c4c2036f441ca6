namespace SdpToolkit.Formats.Embedding;

/// <summary>Gives back the arrays that an <see cref="IArrayWriter"/> took, in the same order.</summary>
internal interface IArrayReader
{
    int[] ReadIntegers();

    double[] ReadNumbers();

    string[] ReadTexts();
}
