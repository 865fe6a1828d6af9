using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;
using Scalar.AspNetCore;

namespace Rankmax.Frontend;

/// <summary>
/// The OpenAPI document, made from each route's <see cref="RouteDoc"/> and the JSON beside this file, and its page.
/// </summary>
internal static class ApiReference
{
    private const string Json = "application/json";

    public static void Configure(OpenApiOptions options)
    {
        options.ShouldInclude = route => route.ActionDescriptor.EndpointMetadata.OfType<RouteDoc>().Any();
        options.AddOperationTransformer((operation, context, _) =>
        {
            var route = context.Description;
            Describe(
                operation,
                route.ActionDescriptor.EndpointMetadata.OfType<RouteDoc>().Single(),
                route.RelativePath!,
                context.Document!);
            return Task.CompletedTask;
        });
        options.AddDocumentTransformer((document, context, _) =>
        {
            var written = ReadWrittenParts([.. context.DescriptionGroups.SelectMany(group => group.Items)
                .SelectMany(route => route.ActionDescriptor.EndpointMetadata.OfType<RouteDoc>()), WebhookRoutes.Delivery]);
            (document.Info, document.Tags, document.Components) = (written.Info, written.Tags, written.Components);

            // A relative address stays right behind a proxy.
            document.Servers = [new() { Url = "/" }];
            document.Webhooks = WebhookRoutes.DescribeDelivery(document);
            document.RegisterComponents();
            return Task.CompletedTask;
        });
    }

    public static void MapReference(this IEndpointRouteBuilder app)
    {
        app.MapOpenApi();
        var page = app.MapGroup("").AddEndpointFilter((call, next) =>
        {
            // Whatever the page's script would like to fetch, the browser lets it reach only this server.
            call.HttpContext.Response.Headers.ContentSecurityPolicy =
                "default-src 'self' 'unsafe-inline' data: blob:; frame-ancestors 'none'";
            return next(call);
        });
        page.MapScalarApiReference("/reference", options => options
            .WithTitle("rankmax API")
            .DisableDefaultFonts()
            .DisableTelemetry()
            .DisableAgent()
            .DisableMcp()
            .HideDeveloperTools()
            .HideClientButton());
    }

    private static OpenApiDocument ReadWrittenParts(IReadOnlyList<RouteDoc> routes)
    {
        var assembly = typeof(ApiReference).Assembly;
        JsonObject Read(string name)
        {
            using var json = assembly.GetManifestResourceStream(name)!;
            return JsonNode.Parse(json)!.AsObject();
        }

        var document = Read("openapi.json");
        var notes = new JsonObject(assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith("notes/", StringComparison.Ordinal))
            .SelectMany(Read)
            .Select(note => KeyValuePair.Create(note.Key, note.Value?.DeepClone())));
        document["components"]!["schemas"] = new ApiSchemas(routes, notes).All;
        return OpenApiDocument.Parse(document.ToJsonString(), "json").Document!;
    }

    private static void Describe(OpenApiOperation operation, RouteDoc route, string path, OpenApiDocument document)
    {
        OpenApiMediaType Media(string schema) => new() { Schema = new OpenApiSchemaReference(schema, document) };

        var ids = path.Split('/').Where(segment => segment.StartsWith('{')).Select(segment => segment.Trim('{', '}'));
        operation.Parameters =
        [
            .. ids.Select(name => Describe(
                name == "stage" ? new(
                    name, "From 1. Those past the last repeat it.", JsonSchemaType.Integer) : new(name, "Percent-encoded."),
                ParameterLocation.Path)),
            .. route.Query.Select(parameter => Describe(parameter, ParameterLocation.Query)),
            .. route.Headers.Select(parameter => Describe(parameter, ParameterLocation.Header)),
        ];

        Dictionary<string, OpenApiMediaType>? takes = route.TakesFiles
            ? new() { ["multipart/form-data"] = Media("Files"), ["application/octet-stream"] = Media("File") }
            : route.Body is { } body ? new() { [Json] = Media(SchemaNames.Of(body)) } : null;
        if (route.Body is { } patch && SchemaNames.ArgumentOf(patch, typeof(MergePatch<>)) is not null)
        {
            takes!["application/merge-patch+json"] = takes[Json];
        }

        operation.RequestBody = takes is null ? null : new OpenApiRequestBody { Required = true, Content = takes };

        var isTagged = ids.Contains("market") && route.IsVersioned;
        operation.Responses = [];
        foreach (var status in route.Statuses)
        {
            operation.Responses[status.ToString(CultureInfo.InvariantCulture)] = new OpenApiResponse
            {
                // As content, files would make a generated client's type a union, whose JSON properties nobody can read.
                Description = ReasonPhrases.GetReasonPhrase(status)
                    + (route.Files.IsEmpty ? "" : $". With `format`, a file: {string.Join(" or ", route.Files)}."),
                Headers = isTagged && status != StatusCodes.Status204NoContent
                    ? new Dictionary<string, IOpenApiHeader> { ["ETag"] = new OpenApiHeaderReference("ETag", document) }
                    : null,
                Content = status == StatusCodes.Status204NoContent ? null : new Dictionary<string, OpenApiMediaType>
                {
                    [route.IsStream ? "text/event-stream" : Json] = Media(SchemaNames.Of(route.Returns!)),
                },
            };
        }

        operation.Responses["default"] = new OpenApiResponseReference("Problem", document);
        var key = path.StartsWith("v1/tenants", StringComparison.Ordinal) ? "adminKey"
            : $"{path}/".StartsWith("v1/me/", StringComparison.Ordinal) ? "linkToken"
            : "tenantKey";
        operation.Security = path.StartsWith("v1/", StringComparison.Ordinal)
            ? [new() { [new OpenApiSecuritySchemeReference(key, document)] = [] }]
            : [];
    }

    private static OpenApiParameter Describe(Parameter parameter, ParameterLocation location) => new()
    {
        Name = parameter.Name,
        In = location,
        Description = parameter.Description,
        Required = location == ParameterLocation.Path,
        Schema = new OpenApiSchema { Type = parameter.Type },
    };
}
