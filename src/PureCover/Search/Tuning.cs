namespace PureCover.Search;
internal static class Tuning
{
    private static double Get(string name, double value) => Environment.GetEnvironmentVariable("T_" + name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;
    public static readonly double SmallBox = Get("SmallBox", 0.8), Parallel = Get("Parallel", 0.8), SmallDisc = Get("SmallDisc", 8), Lookups = Get("Lookups", 16), Plunge = Get("Plunge", 0.5), Stop = Get("Stop", 0.1), Smooth = Get("Smooth", 0.6), Growth = Get("Growth", 2), C = Get("C", 1), A = Get("A", 0.03), B = Get("B", 0);
    public static readonly int Parts8 = (int)Get("Parts8", 1000), LeastLevels = (int)Get("LeastLevels", 8), Bins = (int)Get("Bins", 4), Budget = (int)Get("Budget", 6), Gather = (int)Get("Gather", 50000);
}
