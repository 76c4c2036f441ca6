namespace SdpToolkit.Formats;

/// <summary>Looks for what is valid in an SDPA model, but hardly what its author meant.</summary>
internal sealed class SdpaChecks(SdpaModel model, SdpaHeader header, FindingLog log)
{
    private readonly InputPlaces _inputs = new(model.Annotations);

    public void Run(ReadOnlySpan<SdpaEntry> entries, LineReader lines)
    {
        var isUsed = new bool[model.VariableCount];
        for (int index = 0; index < model.Blocks.Length; index++)
        {
            var pattern = new BlockPattern(model.Blocks[index], index, _inputs);
            pattern.Variables.ForEach(variable => isUsed[variable] = true);
            CheckBlock(pattern, index);
        }

        for (int variable = 0; variable < isUsed.Length; variable++)
        {
            if (!isUsed[variable])
            {
                string effect = model.Cost[variable] == 0 ? "its value is arbitrary" : "its cost makes the problem unbounded, if it is feasible";
                log.Add(Catalogue.UnusedVariable, header.CostTokens[variable], $"Variable {variable + 1} is in no constraint, so {effect}");
            }
        }

        CheckRange(entries, lines);
    }

    private void CheckBlock(BlockPattern pattern, int index)
    {
        SdpaBlock block = model.Blocks[index];
        TextRange place = header.SizeTokens[index];
        if (pattern.IsEmpty)
        {
            log.Add(Catalogue.EmptyBlock, place, $"Block {index + 1} has no nonzero entry, so it constrains nothing");
            return;
        }

        if (pattern.FindNegativeDiagonal() is { } row)
        {
            log.Add(
                Catalogue.ImpossibleConstraint,
                place,
                $"Block {index + 1} can never hold: its entry ({row + 1}, {row + 1}) is a negative constant, since matrix 0 is subtracted");
        }
        else if (pattern.IsConstantAndIndefinite())
        {
            log.Add(
                Catalogue.ImpossibleConstraint,
                place,
                $"Block {index + 1} can never hold: it has no variable, and minus its matrix 0 is not positive semidefinite");
        }

        if (block.IsDiagonal || block.Size == 1 || Array.BinarySearch(model.RankOneBlocks, index) >= 0)
        {
            return;
        }

        int parts = pattern.CountParts();
        if (parts == block.Size)
        {
            log.Add(Catalogue.CouldBeDiagonal, place, $"Block {index + 1} has only diagonal entries, so its size could be -{block.Size}");
        }
        else if (parts > 1)
        {
            log.Add(Catalogue.CouldBeSplit, place, $"Block {index + 1} could be split into {parts} blocks, because no entry connects them");
        }
    }

    private void CheckRange(ReadOnlySpan<SdpaEntry> entries, LineReader lines)
    {
        var range = new CoefficientRange();
        for (int variable = 0; variable < model.Cost.Length; variable++)
        {
            range.Add(model.Cost[variable], header.CostTokens[variable]);
        }

        foreach (ref readonly SdpaEntry entry in entries)
        {
            range.Add(entry.Value, new TextRange(entry.LineStart, 0, entry.Line, 1));
        }

        range.Report(log, place =>
        {
            LineReader line = lines.From(place.Start, place.Line);
            return place.Length == 0 && line.Next() ? line.Trimmed(line.Start, line.End) : place;
        });
    }
}
