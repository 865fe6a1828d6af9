using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Rankmax.Formats;
using Rankmax.Formats.Json;

namespace Rankmax.Frontend;

/// <summary>Stands for a JSON merge patch of an item, as a route's body.</summary>
internal sealed record MergePatch<T>;

/// <summary>
/// Derives the API's schemas from the metadata by which its JSON is written. Only prose, examples and the few values that are
/// no records are written by hand, in <c>Notes</c>.
/// </summary>
internal sealed class ApiSchemas
{
    private const string Prefix = "#/components/schemas/";

    private readonly JsonObject notes;
    private readonly Dictionary<string, Type> types = [];
    private readonly JsonObject schemas = [];

    // A schema that requests use is closed, and requires only what they must state. So the bodies come first.
    private readonly bool inRequest = true;

    public ApiSchemas(IReadOnlyList<RouteDoc> routes, JsonObject notes)
    {
        this.notes = notes;
        routes.Select(route => route.Body).OfType<Type>().ToList().ForEach(body => Refer(body));
        inRequest = false;
        routes.Select(route => route.Returns).OfType<Type>().ToList().ForEach(answer => Refer(answer));
        foreach (var (name, note) in notes.Where(entry => entry.Value!["schema"] is not null))
        {
            schemas[name] = Annotate(note!["schema"]!.DeepClone().AsObject(), note);
        }

        schemas["Problem"]!["properties"]!["code"]!["enum"] = Texts([.. WireNames.All(typeof(RefusalKind)), "no-route", "fault"]);
    }

    public JsonObject All => new(schemas.OrderBy(one => one.Key, StringComparer.Ordinal)
        .Select(one => KeyValuePair.Create(one.Key, one.Value?.DeepClone())));

    private static JsonObject Reference(string name) => new() { ["$ref"] = Prefix + name };

    private static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];

    private static JsonObject Plain(string type, string? format = null) =>
        format is null ? new() { ["type"] = type } : new() { ["type"] = type, ["format"] = format };

    private static JsonObject OrNull(JsonObject schema)
    {
        if (schema["type"] is not JsonValue type)
        {
            return new() { ["oneOf"] = new JsonArray(schema, Plain("null")) };
        }

        schema["type"] = Texts([(string)type!, "null"]);
        return schema;
    }

    private static JsonObject Annotate(JsonObject schema, JsonNode? note)
    {
        if (note?["description"] is { } description)
        {
            schema["description"] = description.DeepClone();
        }

        if (note?["example"] is { } example)
        {
            schema["examples"] = new JsonArray(example.DeepClone());
        }

        return schema;
    }

    private static JsonTypeInfo Metadata(Type type) => Answers.JsonOptions.GetTypeInfo(type);

    private JsonNode? NoteOn(Type type) => notes[SchemaNames.Of(type)] ?? notes[type.Name];

    private JsonObject Refer(Type type)
    {
        // The answer to a write only adds an optional property, so generated clients need no second type for it.
        type = type == typeof(Outcome) ? typeof(WriteOutcome) : type;
        var name = SchemaNames.Of(type);
        if (types.TryAdd(name, type) && notes[name]?["schema"] is null)
        {
            schemas[name] = Annotate(Define(type), NoteOn(type));
        }

        return types[name] == type
            ? Reference(name)
            : throw new InvalidOperationException($"{type} and {types[name]} would both have the schema {name}.");
    }

    private JsonObject Define(Type type) => type switch
    {
        { IsEnum: true } => new() { ["type"] = "string", ["enum"] = Texts(WireNames.All(type)) },
        _ when type == typeof(Change) => DefineChange(),

        // As the body of its own route, a put has its kind and its id in the path.
        _ when type.IsSubclassOf(typeof(Change)) => DefineObject(type, NoteOn(type), closed: false, JsonContract.Op, "id"),
        _ when SchemaNames.ArgumentOf(type, typeof(MergePatch<>)) is { } item => DefinePatch(item),
        _ when SchemaNames.ArgumentOf(type, typeof(Listing<>)) is { } item => DefineListing(type, item),
        _ => DefineObject(type, NoteOn(type), closed: inRequest),
    };

    private JsonObject DefineChange()
    {
        var mapping = new JsonObject();
        foreach (var (op, kind) in JsonContract.Operations)
        {
            var name = $"{kind.Name}Change";
            var schema = Annotate(DefineObject(kind, notes[name] ?? NoteOn(kind), closed: false), notes[name]);
            schema["title"] = op;
            schema["properties"]![JsonContract.Op] = new JsonObject { ["type"] = "string", ["enum"] = Texts([op]) };
            (schemas[name], mapping[op]) = (schema, Prefix + name);
        }

        return new()
        {
            ["oneOf"] = new JsonArray([.. mapping.Select(kind => new JsonObject { ["$ref"] = (string?)kind.Value })]),
            ["discriminator"] = new JsonObject { ["propertyName"] = JsonContract.Op, ["mapping"] = mapping },
        };
    }

    private JsonObject DefineListing(Type listing, Type item)
    {
        var schema = DefineObject(listing, null, closed: false);
        schema["description"] = "One page.";
        if (NoteOn(item)?["example"] is { } example)
        {
            schema["examples"] = new JsonArray(new JsonObject { ["items"] = new JsonArray(example.DeepClone()), ["next"] = null });
        }

        return schema;
    }

    private JsonObject DefinePatch(Type item) => new()
    {
        ["type"] = "object",
        ["description"] = "A JSON merge patch (RFC 7396): what is left out stays, and null removes or resets.",
        ["properties"] = new JsonObject(Metadata(item).Properties.Where(one => one.Name != "id").Select(one =>
        {
            var schema = Value(one.PropertyType, one.Name);
            var written = schema["$ref"] is { } name ? notes[((string)name!)[Prefix.Length..]]?["schema"] : null;
            if (written?["additionalProperties"] is JsonObject entry)
            {
                schema = new() { ["type"] = "object", ["additionalProperties"] = OrNull(entry.DeepClone().AsObject()) };
            }

            return KeyValuePair.Create<string, JsonNode?>(one.Name, OrNull(schema));
        })),
    };

    private JsonObject DefineObject(Type type, JsonNode? note, bool closed, params string[] without)
    {
        var members = Metadata(type).Properties.Where(one => one.Get is not null && !without.Contains(one.Name)).ToList();
        var required = inRequest
            ? members.Select(one => one.Name).Intersect(JsonContract.RequiredOf(type).Append(JsonContract.Op))
            : members.Where(one => one.ShouldSerialize is null).Select(one => one.Name);
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(members.Select(one => KeyValuePair.Create<string, JsonNode?>(one.Name, Define(one, note)))),
            ["required"] = Texts(required),
        };
        if (closed)
        {
            schema["additionalProperties"] = false;
        }

        return schema;
    }

    private JsonObject Define(JsonPropertyInfo property, JsonNode? note)
    {
        // Null is shown where it is written, and where it is the only way to say "none".
        var type = Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType;
        var isNull = property.IsGetNullable && property.AttributeProvider is not null
            && (property.ShouldSerialize is null || property.Name == "group" || (inRequest && (type == typeof(string) || type.IsPrimitive)));
        var schema = !isNull ? Value(type, property.Name)
            : property.Name == "next" ? Reference("Cursor")
            : OrNull(Value(type, null));
        if ((note?["properties"]?[property.Name] ?? notes["*"]!["properties"]![property.Name]) is { } description)
        {
            schema["description"] = description.DeepClone();
        }

        return schema;
    }

    private JsonObject Value(Type type, string? name)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        return SchemaNames.Term(type, name) is { } term ? Reference(term) : type switch
        {
            _ when type == typeof(string) || type == typeof(Uri) => Plain("string"),
            _ when type == typeof(int) => Plain("integer"),
            _ when type == typeof(long) => Plain("integer", "int64"),
            _ when type == typeof(double) => Plain("number"),
            _ when type == typeof(bool) => Plain("boolean"),
            _ when type == typeof(Guid) => Plain("string", "uuid"),
            _ when type == typeof(DateTimeOffset) => Plain("string", "date-time"),
            _ => Metadata(type) switch
            {
                { Kind: JsonTypeInfoKind.Enumerable, ElementType: { } item } =>
                    new() { ["type"] = "array", ["items"] = Value(item, name is "unmatched" or "excluded" ? "id" : null) },
                { Kind: JsonTypeInfoKind.Dictionary, ElementType: { } item } =>
                    new() { ["type"] = "object", ["additionalProperties"] = Value(item, null) },
                _ => Refer(type),
            },
        };
    }
}
