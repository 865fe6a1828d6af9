using System.Buffers.Binary;
using System.IO.Hashing;
using System.Reflection;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Serialization;
using Orleans.Serialization.TypeSystem;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Service.Tests;

/// <summary>What lets silos of two releases run together, and a later release read this one's journal.</summary>
public sealed class GrainContractTests
{
    private static readonly TypeConverter WireNames =
        new ServiceCollection().AddSerializer().BuildServiceProvider().GetRequiredService<TypeConverter>();

    private static readonly HistoryEntry Entry = new(
        DateTimeOffset.FromUnixTimeMilliseconds(1),
        "k",
        [
            new PutApplicant(new("a", [("p", 2)]) { Capacity = 3, Pinned = ["p"] }),
            new PutPost(new("p", 4) { Minimum = 1, Group = "g" }, [("a", 5)]),
            new PutGroup(new("g", 6)),
            new PutRank("a", "p", 300),
            new DeleteRank("a", "p"),
            new DeleteApplicant("a"),
            new DeletePost("p"),
            new DeleteGroup("g"),
            new PutObjective(Objective.MinCost),
        ],
        Seed: 7,
        new(8, [0, 1], [new("a", "p", 2)], [new("a", "p", null)]),
        Created: false);

    /// <summary>The entry above, spelt out field by field from the description of the format.</summary>
    private static readonly byte[] EntryInFormat1 = Sealed(Convert.FromHexString(string.Concat(
        "01 01 00016B 09 ",
        "01 000161 01 000170 02 03 01 03 ",
        "02 03 04 01 01 000167 01 01 02 05 ",
        "03 04 06 ",
        "04 02 03 AC02 ",
        "05 02 03 06 02 07 03 08 04 09 03 ",
        "01 07 08 02 00 01 01 02 03 02 01 02 03 00 00").Replace(" ", "")));

    [Fact]
    public void No_name_on_the_wire_depends_on_a_name_in_the_code() =>
        Assert.All(Contracts(), line => Assert.DoesNotMatch(@"Rankmax\.|\?", line));

    [Fact]
    public void Every_recorded_alias_and_id_is_still_there()
    {
        var file = Path.Combine(Repository.Root, "tests", "Service.Tests", "Structure", "grain-contracts.txt");

        Assert.Empty(File.ReadAllLines(file).Except(Contracts()));
        if (Records.AreWritten)
        {
            File.WriteAllLines(file, Contracts());
        }

        var added = Contracts().Except(File.ReadAllLines(file)).ToList();
        Assert.True(added.Count == 0, $"Run this test with RANKMAX_RECORD=1 to record these:\n{string.Join('\n', added)}");
    }

    [Fact]
    public void A_journal_record_has_the_bytes_of_format_1()
    {
        Assert.Equal(EntryInFormat1, Codec.Encode(Entry));
        Assert.Equal(Wire.Json(Entry), Wire.Json(Codec.Decode<HistoryEntry>(EntryInFormat1)));
    }

    [Fact]
    public void A_record_of_a_newer_format_is_refused()
    {
        var newer = Sealed([3, .. EntryInFormat1[1..^4]]);

        Assert.Contains("format 3", Assert.Throws<NotSupportedException>(() => Codec.Decode<HistoryEntry>(newer)).Message);
    }

    [Fact]
    public void A_damaged_or_shortened_record_is_never_read()
    {
        for (var index = 0; index < EntryInFormat1.Length; index++)
        {
            byte[] damaged = [.. EntryInFormat1];
            damaged[index] ^= 1;

            Assert.Throws<InvalidDataException>(() => Codec.Decode<HistoryEntry>(damaged));
            Assert.Throws<InvalidDataException>(() => Codec.Decode<HistoryEntry>(EntryInFormat1[..index]));
        }
    }

    private static byte[] Sealed(byte[] content)
    {
        byte[] record = [.. content, 0, 0, 0, 0];
        BinaryPrimitives.WriteUInt32LittleEndian(record.AsSpan(content.Length), Crc32.HashToUInt32(content));
        return record;
    }

    /// <summary>A line for each method, field and enum member that crosses a call. A missing alias or id shows as "?".</summary>
    private static IEnumerable<string> Contracts() => typeof(IMarketGrain).Assembly.GetExportedTypes().SelectMany(type =>
        type.IsInterface ? type.GetMethods().Select(method => Describe(type, method))
        : type.IsEnum ? Enum.GetValues(type).Cast<Enum>().Select(value => $"{Name(type)} {value:D} {value}")
        : type.IsDefined(typeof(GenerateSerializerAttribute))
            ? Fields(type).Select(field => Describe(type, field)).Append(Name(type))
        : []).Order(StringComparer.Ordinal);

    private static IEnumerable<PropertyInfo> Fields(Type type) =>
        type.GetProperties(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly)
            .Where(field => field.CanWrite);

    private static string Describe(Type grain, MethodInfo method) =>
        $"{Name(grain)} {method.GetCustomAttribute<AliasAttribute>()?.Alias ?? "?"}"
        + $"({string.Join(", ", method.GetParameters().Select(parameter => Name(parameter.ParameterType)))}) {Name(method.ReturnType)}";

    private static string Describe(Type type, PropertyInfo field) =>
        $"{Name(type)} {(object?)field.GetCustomAttribute<IdAttribute>()?.Id ?? "?"} {Name(field.PropertyType)}";

    private static string Name(Type type) => type.IsGenericParameter ? type.Name
        : type.IsConstructedGenericType
            ? $"{Name(type.GetGenericTypeDefinition())}<{string.Join(", ", type.GenericTypeArguments.Select(Name))}>"
        : type.Namespace!.StartsWith("System", StringComparison.Ordinal) ? type.Name
        : WireNames.Format(type);
}
