namespace SdpToolkit.Formats;

/// <summary>Reads an SDPA file whose layout, sparse or dense, is known.</summary>
internal static class SdpaReader
{
    private const int ShortLineLength = 14;
    private const int LargestFirstCapacity = 1 << 20;

    public static ParsedFile Read(string text, ReadSettings settings, CancellationToken cancellation)
    {
        var log = new FindingLog(settings.FindingLimit);
        var lines = new LineReader(text, cancellation);
        var comments = new SdpaComments(lines, log);
        var scanner = new SdpaScanner(lines, settings.Strict, comments);
        SdpaHeader header = new SdpaHeaderReader(scanner, settings, log).Read();
        comments.EndHeader(header.IsComplete);
        int headerErrors = log.ErrorCount;

        var annotationReader = new AnnotationReader(log);
        Annotation[] annotations = header.IsComplete ? annotationReader.Read(text, comments.Annotations, header) : [];
        int earlierErrors = log.ErrorCount;

        bool readsSparse = header.IsComplete && settings.Format == ModelFormat.SdpaSparse;
        var entries = new EntrySorter(readsSparse ? Math.Min(text.Length / ShortLineLength, LargestFirstCapacity) : 0);
        var sparse = new SparseEntryReader(scanner, header, settings, log);
        if (readsSparse)
        {
            sparse.Read(entries);
        }
        else if (header.IsComplete && headerErrors == 0)
        {
            new DenseEntryReader(scanner, header, annotations, log).Read(entries);
        }

        var model = new SdpaModel
        {
            Comment = comments.Leading,
            VariableCount = header.VariableCount,
            Cost = [.. header.Cost],
            Blocks = entries.Assemble(header.Sizes, sparse.ReportDuplicate),
            Annotations = annotations,
        };
        if (headerErrors == 0 && log.ErrorCount == earlierErrors)
        {
            annotationReader.CheckEntries(model);
        }

        model = model with { Integers = comments.ReadIntegers(header.VariableCount), RankOneBlocks = comments.ReadRankOneBlocks(header.BlockCount) };
        if (settings.CheckModel && log.ErrorCount == 0)
        {
            new SdpaChecks(model, header, log).Run(entries.Entries, lines);
        }

        return new ParsedFile(settings.Format, model, null, log.InTextOrder());
    }
}
