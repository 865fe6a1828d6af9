using Rankmax.Grains.Interfaces;
using Rankmax.Silo;

namespace Rankmax.Cluster.Tests;

public sealed class MemberStoreTests(Databases databases) : IClassFixture<Databases>
{
    private const string Ada = "ada@example.org";

    private static readonly DateTimeOffset Noon = new(2027, 1, 1, 12, 0, 0, TimeSpan.Zero);

    [SkippableTheory]
    [MemberData(nameof(Databases.Both), MemberType = typeof(Databases))]
    public async Task An_invitation_stays_with_its_first_account_and_takes_its_sign_ins_along(Engine engine)
    {
        await using var database = await databases.Open(engine);
        var (members, signIns, tenant) = (new SqlMemberStore(database), new SqlSignInStore(database), Guid.NewGuid());
        var invited = new Member(Ada, MemberRole.Viewer, Noon, HasSignedIn: false);
        Assert.False(await members.Add(tenant, invited));
        await new SqlTenantStore(database).AddTenant(new(tenant, "north", Noon, new()), new("default", Access.ReadWrite, Noon), "hash");
        Assert.Equal((true, false), (await members.Add(tenant, invited), await members.Add(tenant, invited)));

        Assert.Equal([tenant], await members.Claim(Ada, "old", "ada"));
        Assert.Empty(await members.Claim(Ada, "old", "successor"));
        Assert.Equal([tenant], await members.Claim(Ada, "new", "ada-anew"));
        Assert.True(await members.SetRole(tenant, Ada, MemberRole.Owner));
        Assert.Equal([invited with { Role = MemberRole.Owner, HasSignedIn = true }], await members.List(tenant, "", 9));

        await signIns.Add("member's", new(null, tenant, Ada), Noon, Noon.AddDays(1));
        await signIns.Add("key's", new("hash"), Noon, Noon.AddDays(1));
        Assert.Equal(new(null, tenant, Ada), await signIns.Find("member's", Noon));
        Assert.Null(await signIns.Find("member's", Noon.AddDays(1)));
        Assert.True(await members.Delete(tenant, Ada));
        Assert.Equal((null, new("hash")), (await signIns.Find("member's", Noon), await signIns.Find("key's", Noon)));
    }
}
