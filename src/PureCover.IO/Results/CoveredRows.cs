using System.Globalization;
using PureCover.IO.Points;

namespace PureCover.IO;

/// <summary>Copies the covered rows of the points' file to CSV, each followed by its facility.</summary>
internal static class CoveredRows
{
    public static void Write(Answer answer, PointTable table, TextWriter csv)
    {
        TableSource source = table.Source;
        int[] columns = [.. Enumerable.Range(0, source.Layout.Width)
            .Where(column => column != 2 || !source.HasGeometry || source.Layout.Z == 2)];
        List<string> header =
            [.. columns.Select(column => source.Layout.HasHeader ? source.Layout.Names[column] : $"column{column + 1}")];
        foreach (string name in (string[])["facility", "facility_name", "placement"])
            header.Add(Enumerable.Range(1, header.Count + 1).Select(n => n == 1 ? name : $"{name}_{n}")
                .First(free => !header.Contains(free, StringComparer.OrdinalIgnoreCase)));

        // Decimal commas stay as they were written, so the separator that goes with them stays too.
        char separator = source.SuggestsDecimalComma ? ';' : ',';
        void WriteRow(IEnumerable<string> fields) => csv.WriteLine(string.Join(separator, fields.Select(CsvText.Field)));
        WriteRow(header);
        int[] owners = answer.Owners();
        using RowReader rows = source.Open();
        for (int point = 0, row = 0; point < owners.Length; point++)
        {
            if (owners[point] < 0)
                continue;
            for (; row < table.RowOf(point); row++)
            {
                if (!source.Next(rows))
                    throw source.File.Error("the file changed during the solve, so its covered rows cannot be copied.");
            }

            int facility = answer.Placements[owners[point]].FacilityIndex;
            WriteRow([.. columns.Select(column => rows[column].ToString()), facility.ToString(CultureInfo.InvariantCulture),
                Names.Of(answer.Problem.Facilities[facility]), (owners[point] + 1).ToString(CultureInfo.InvariantCulture)]);
        }
    }
}
