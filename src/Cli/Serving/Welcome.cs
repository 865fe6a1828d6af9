using Microsoft.Extensions.DependencyInjection;
using Rankmax.Frontend;
using Rankmax.Grains.Interfaces;

namespace Rankmax.Cli.Serving;

/// <summary>What a start makes for a newcomer, and the lines that tell them of it.</summary>
/// <param name="AdminKey">The admin key, if this start made one.</param>
/// <param name="DemoKey">The key of the example tenant, if this start made it.</param>
internal sealed record Welcome(string? AdminKey, string? DemoKey)
{
    private const string DemoTenant = "demo";
    private const string DemoMarket = "example";

    public static async Task<Welcome> Prepare(IServiceProvider services, string? chosenAdminKey, bool wantsNewAdminKey)
    {
        var registry = services.GetRequiredService<IGrainFactory>().GetGrain<IRegistryGrain>(0);

        // The admin key is stored last, so a first start that was cut short is made again.
        var isFirst = !await registry.HasAdminKey();
        var demoKey = isFirst ? await MakeDemo(registry, services.GetRequiredService<Authenticator>()) : null;
        var madeAdminKey = chosenAdminKey is null && (isFirst || wantsNewAdminKey) ? KeySecret.Make() : null;
        if ((chosenAdminKey ?? madeAdminKey) is { } adminKey)
        {
            await registry.SetAdminKey(KeySecret.Hash(adminKey));
            services.GetRequiredService<Authenticator>().Forget();
        }

        return new(madeAdminKey, demoKey);
    }

    public string Describe(ICollection<string> urls, string folder)
    {
        var url = urls.First().Replace("0.0.0.0", "127.0.0.1").Replace("[::]", "127.0.0.1");
        string?[] lines =
        [
            $"rankmax is serving at {string.Join(" and ", urls)}",
            $"  data        {folder}",
            $"  console     {url}   (sign in with a key)",
            $"  reference   {url}/reference",
            (AdminKey ?? DemoKey) is null ? null : "\nKeep what follows. A key is shown only once.",
            AdminKey is null ? null : $"  admin key   {AdminKey}   (manages tenants)",
            DemoKey is null ? null : $"  tenant key  {DemoKey}   (uses the markets of tenant \"{DemoTenant}\")",
            DemoKey is null ? null : "\nThe example market, for a program:",
            DemoKey is null ? null : $"  curl -H \"Authorization: Bearer {DemoKey}\" {url}/v1/markets/{DemoMarket}/matching",
            "\nPress Ctrl+C to stop.",
            $"\nNext: open {url} and sign in{(DemoKey is null ? "" : " with the tenant key above")}.\n",
        ];
        return string.Join('\n', lines.OfType<string>()).ReplaceLineEndings();
    }

    private static async Task<string?> MakeDemo(IRegistryGrain registry, Authenticator authenticator)
    {
        var tenants = authenticator.Operator.Tenants;
        if (await registry.FindTenant(DemoTenant) is not null)
        {
            await tenants.Delete(DemoTenant);
        }

        var key = (await tenants.Create(DemoTenant)).Key!;
        try
        {
            await (await authenticator.SignIn(KeySecret.Hash(key)))!.Market(DemoMarket).Replace(ExampleMarket.Document, new());
        }
        catch (RefusedException refused) when (refused.Refusal.Kind == RefusalKind.OverQuota)
        {
            await tenants.Delete(DemoTenant);
            return null;
        }

        return key;
    }
}
