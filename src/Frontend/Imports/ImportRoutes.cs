using System.Collections.Immutable;
using System.Text;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;
using Microsoft.OpenApi;
using Rankmax.Formats;
using Rankmax.Formats.Reading;

namespace Rankmax.Frontend;

/// <summary>Who moved, and how the files were read.</summary>
internal sealed class ImportOutcome(WriteResult result, MarketFile file) : WriteOutcome(result)
{
    public ImmutableArray<string> Warnings =>
    [
        .. file.Warnings.Select(warning => warning.ToString()),
        .. ImportWarnings.Of(Report),
        .. ImportWarnings.OfMinimums(file.Document, Added),
    ];

    public Understanding Understood => file.Understanding;
}

internal static class ImportRoutes
{
    private static readonly string[] PartNames = ["ranks", "posts", "groups", "applicants", "eligible"];

    public static void MapImports(this RouteGroupBuilder api)
    {
        var write = RouteDoc.Write("importFiles", "Read a spreadsheet or another file into a market");
        var import = write with
        {
            Returns = typeof(ImportOutcome),
            Statuses = [200, 201],
            TakesFiles = true,
            Query =
            [
                .. write.Query,
                new("merge", "Apply only what differs from the import before, so that edits since then stay.", JsonSchemaType.Boolean),
                .. ReadOption.All.Select(Describe),
            ],
        };
        api.MapMarketGroup("Markets").Post("/import", import, Import);
    }

    private static Parameter Describe(ReadOption option) => option.ValueName switch
    {
        null => new(option.QueryName, option.Description, JsonSchemaType.Boolean),
        "N" => new(option.QueryName, option.Description, JsonSchemaType.Integer),
        var value => new(option.QueryName, $"`{value}`. {option.Description}"),
    };

    private static async Task<IResult> Import(ApiRequest request)
    {
        var terms = request.ReadTerms();
        var (options, merge) = (ReadOptions(request), request.Flag("merge"));
        var files = await ReadFiles(request.Context.Request);

        // A file's length says little of its work: a few bytes can stand for a million voters.
        await request.Context.HoldTurn();

        // A client draws a new boundary for each attempt, so a repeat is known by its parts.
        var idempotency = await request.ReadIdempotency(
            [.. files.SelectMany(file => new[] { Encoding.UTF8.GetBytes(file.Key), file.Value.Content })]);
        var parts = new MarketFiles
        {
            Ranks = files.GetValueOrDefault("ranks"),
            Posts = files.GetValueOrDefault("posts"),
            Groups = files.GetValueOrDefault("groups"),
            Applicants = files.GetValueOrDefault("applicants"),
            Eligible = files.GetValueOrDefault("eligible"),
        };
        var file = await request.Session.Workers.Run(() => MarketReader.Read(parts, options));
        var (write, read) = await request.Market.Import(file, merge, terms with { Idempotency = idempotency });
        return request.Answer(write, new ImportOutcome(write, read));
    }

    private static ReadOptions ReadOptions(ApiRequest request)
    {
        try
        {
            return ReadOption.Parse(option => request.Text(option.QueryName));
        }
        catch (InputException bad) when (bad.Problems is [var problem])
        {
            var option = ReadOption.All.Single(one => $"--{one.Name}" == problem.Field);
            throw new RefusedException(RefusalKind.Malformed, problem.Reason, option.QueryName);
        }
    }

    private static async Task<SortedDictionary<string, InputFile>> ReadFiles(HttpRequest request)
    {
        var files = new SortedDictionary<string, InputFile>(StringComparer.Ordinal);
        var body = new RequestBody(request);
        if (request.GetTypedHeaders().ContentType is not { } type
            || !type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase))
        {
            files["ranks"] = new(await body.ReadAll());
            return files;
        }

        try
        {
            var form = new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), body.Open());
            while (await form.ReadNextSectionAsync(request.HttpContext.RequestAborted) is { } part)
            {
                var header = part.GetContentDispositionHeader();
                var name = header?.Name.Value ?? "";
                if (!PartNames.Contains(name) || files.ContainsKey(name))
                {
                    throw Malformed($"the part {Ids.Quote(name)} is unknown or repeated; the parts are {string.Join(", ", PartNames)}");
                }

                files[name] = new(await body.ReadPart(part.Body), header!.FileNameStar.Value ?? header.FileName.Value ?? name);
            }
        }
        catch (Exception failure)
            when (failure is InvalidDataException or ArgumentException or IOException and not BadHttpRequestException)
        {
            throw Malformed("it is not the whole multipart form that Content-Type says");
        }

        return files.ContainsKey("ranks") || files.ContainsKey("applicants")
            ? files
            : throw Malformed("the form has no part called \"ranks\", nor one called \"applicants\"");
    }

    private static RefusedException Malformed(string reason) => new(RefusalKind.Malformed, reason, "body");
}
