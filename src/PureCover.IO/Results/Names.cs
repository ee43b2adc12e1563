using System.Text.Json;

namespace PureCover.IO;

/// <summary>The words for the library's enums in results and on the command line.</summary>
internal static class Names
{
    public static string Of(Method method) =>
        method == Method.DynamicProgramming ? "dp" : JsonNamingPolicy.KebabCaseLower.ConvertName(method.ToString());

    public static string Of<T>(T value) where T : struct, Enum => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>A facility's own name, or else its kind of shape.</summary>
    public static string Of(Facility facility) =>
        facility.Name is { Length: > 0 } name ? Spelling.Printable(name) : facility.Shape.Kind switch
        {
            ShapeKind.FlexibleRectangle => "rectangle",
            ShapeKind.Polygon when facility.Shape.Vertices.Count == 3 => "triangle",
            ShapeKind.Polyhedron when facility.Shape.Vertices.Count == 4 => "tetrahedron",
            ShapeKind kind => Of(kind),
        };
}
