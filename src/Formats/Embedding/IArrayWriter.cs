namespace SdpToolkit.Formats.Embedding;

/// <summary>Takes a model as a sequence of arrays. A name is for people only: arrays are read back by their order.</summary>
internal interface IArrayWriter
{
    void Write(string name, int[] values);

    void Write(string name, double[] values);

    void Write(string name, string[] values);
}
