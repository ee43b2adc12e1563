using PureCover.Mip;

namespace PureCover.FsCheck.Models;

/// <summary>A model taken apart, so that one part at a time can be changed.</summary>
internal sealed record ModelParts(ObjectiveSense Sense, double Constant, Column[] Columns, Row[] Rows);

internal readonly record struct Column(double Lower, double Upper, double Cost, bool IsInteger);

internal sealed record Row(double Lower, double Upper, Entry[] Entries);

internal readonly record struct Entry(int Column, double Value);
