using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Rankmax.Cli.Serving;
using Rankmax.Silo;

namespace Rankmax.Cli.Clustering;

/// <summary>The options by which the processes of a cluster find storage and each other.</summary>
internal static class ConnectionOptions
{
    public static Option<string> Postgres { get; } =
        Secret("--postgres", "The database, such as \"Host=127.0.0.1;Username=rankmax;Database=rankmax\". [RANKMAX_POSTGRES]");

    public static Option<string> Redis { get; } =
        Secret("--redis", "The Redis that lists the silos, such as 127.0.0.1:6379. [RANKMAX_REDIS]");

    public static Option<string> Address { get; } =
        ServerOptions.Text("--address", "HOST", "This machine's private address or name, on which the silo listens.", "127.0.0.1");

    public static Option<string> SiloPort { get; } =
        ServerOptions.Text("--silo-port", "PORT", "The port for other silos.", 11111);

    public static Option<string> GatewayPort { get; } =
        ServerOptions.Text("--gateway-port", "PORT", "The port for frontends.", 30000);

    public static Option<string> ProbeSeconds { get; } =
        ServerOptions.Text("--probe-seconds", "N", "How long another silo has to answer. Three misses give it up.", 1);

    public static PostgresDatabase ReadPostgres(ParseResult given) => Read(given, Postgres, PostgresDatabase.At);

    public static Membership ReadRedis(ParseResult given) => Read(given, Redis, connection => new Membership(connection));

    /// <summary>Also proves that both ports are free there, since Orleans tells of a taken port only in a stack trace.</summary>
    public static (IPAddress Address, int SiloPort, int GatewayPort) ReadEndpoints(ParseResult given)
    {
        int Port(Option<string> option) => (int)ServerOptions.Number(given, option, 1, IPEndPoint.MaxPort);
        var (address, siloPort, gatewayPort) = (Resolve(given.GetRequiredValue(Address)), Port(SiloPort), Port(GatewayPort));
        if (siloPort == gatewayPort)
        {
            throw new FormatException($"--gateway-port: {gatewayPort} is also the silo port, and they must differ.");
        }

        CheckFree(new(address, siloPort), SiloPort);
        CheckFree(new(address, gatewayPort), GatewayPort);
        return (address, siloPort, gatewayPort);
    }

    /// <summary>It has no default value, which the help would print with its password.</summary>
    private static Option<string> Secret(string name, string description) =>
        new(name) { HelpName = "CONNECTION", Description = description };

    private static T Read<T>(ParseResult given, Option<string> option, Func<string, T> parse)
    {
        var connection = given.GetValue(option) ?? ServerOptions.Variable(ServerOptions.VariableOf(option.Name))
            ?? throw new FormatException($"{option.Name}: it is missing. Give it, or set {ServerOptions.VariableOf(option.Name)}.");
        try
        {
            return parse(connection);
        }
        catch (FormatException bad)
        {
            throw new FormatException($"{option.Name}: {bad.Message}");
        }
    }

    private static IPAddress Resolve(string host)
    {
        try
        {
            var address = IPAddress.TryParse(host, out var literal)
                ? literal
                : Dns.GetHostAddresses(host).MinBy(one => one.AddressFamily);
            return address is null || host == "" || address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any)
                ? throw new ArgumentException("Other silos cannot call it.")
                : address;
        }
        catch (Exception bad) when (bad is SocketException or ArgumentException)
        {
            throw new FormatException($"--address: {Ids.Quote(host)} is not one address at which other silos can call this one.");
        }
    }

    private static void CheckFree(IPEndPoint endpoint, Option<string> option)
    {
        try
        {
            using var listener = new TcpListener(endpoint);
            listener.Start();
        }
        catch (SocketException failure)
        {
            throw new IOException(failure.SocketErrorCode == SocketError.AddressAlreadyInUse
                ? $"Cannot listen on {endpoint}: the port is in use. Stop what uses it, or choose another with {option.Name}."
                : $"Cannot listen on {endpoint}: {failure.Message}. Is --address one of this machine's?");
        }
    }
}
