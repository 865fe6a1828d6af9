namespace Rankmax.Cluster.Tests;

public sealed class SessionTests(Databases databases) : IClassFixture<Databases>
{
    /// <summary>Npgsql prepares a statement once a connection has run it a few times, so this takes several transactions.</summary>
    [SkippableTheory]
    [MemberData(nameof(Databases.Both), MemberType = typeof(Databases))]
    public async Task A_statement_that_is_repeated_takes_its_new_arguments_each_time(Engine engine)
    {
        await using var database = await databases.Open(engine);
        await database.Write(sql => sql.Execute("CREATE TABLE tried (number integer, half bigint)"));
        var rows = Enumerable.Range(0, 60).Select(number => (Number: number, Half: number % 7 == 0 ? null : (long?)number / 2)).ToList();

        foreach (var some in rows.Chunk(10))
        {
            var read = await database.Write(async sql =>
            {
                var found = new List<(int, long?)>();
                foreach (var (number, half) in some)
                {
                    await sql.Execute("INSERT INTO tried VALUES (@0, @1)", number, half);
                    found.AddRange(await sql.List(
                        row => (row.GetInt32(0), row.IsDBNull(1) ? null : (long?)row.GetInt64(1)), "SELECT * FROM tried WHERE number = @0", number));
                }

                return found;
            });

            Assert.Equal(some, read);
        }
    }
}
