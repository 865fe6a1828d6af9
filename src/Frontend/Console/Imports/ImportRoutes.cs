namespace Rankmax.Frontend.WebConsole;

internal static class ImportRoutes
{
    /// <summary>Beside the files, a form holds the corrections.</summary>
    private const int BodyLimit = RequestBody.Limit + (4 << 20);

    public static void MapImport(this RouteGroupBuilder routes, string pattern)
    {
        routes.Page<ImportPage>(pattern);
        routes.Form<ErrorPage>(pattern, Upload.Receive).WithMetadata(new ConsoleRoute { BodyLimit = BodyLimit });
    }
}
