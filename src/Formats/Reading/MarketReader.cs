using Rankmax.Formats.Json;
using Rankmax.Formats.Sheets;

namespace Rankmax.Formats.Reading;

/// <summary>Reads a market from the files that organisers have. The content decides the format.</summary>
public static class MarketReader
{
    /// <summary>Reads the choices, and the posts and groups where they have files of their own.</summary>
    /// <exception cref="InputException">The files have problems. It lists them all.</exception>
    public static MarketFile Read(InputFile ranks, InputFile? posts = null, InputFile? groups = null, ReadOptions? options = null) =>
        Read(new MarketFiles { Ranks = ranks, Posts = posts, Groups = groups }, options);

    /// <summary>Reads all the files of a market. Without choices, the list of people gives a market of empty lists.</summary>
    /// <exception cref="InputException">The files have problems. It lists them all.</exception>
    public static MarketFile Read(MarketFiles files, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        files = new MarketFiles
        {
            Ranks = Open(files.Ranks),
            Posts = Open(files.Posts),
            Groups = Open(files.Groups),
            Applicants = Open(files.Applicants),
            Eligible = Open(files.Eligible),
        };
        if (files.Ranks is not { } ranks)
        {
            ranks = files.Applicants ?? throw default(Place).Refuse("there is neither a file of choices nor a list of people");
            files = files with { Applicants = null };
            options = options with { Layout = Layout.People, Sheet = options.ApplicantsSheet ?? options.Sheet, ApplicantsSheet = null };
        }

        // "Maths 101" may be a post's whole name. Only if the other files do not bear that out is it a name and its seats.
        var reading = new MarketReading(ranks, files, options, splitsAtSpaces: false);
        try
        {
            return reading.Run();
        }
        catch (InputException whole) when (reading.CouldSplit && whole.Error == InputError.Invalid)
        {
            try
            {
                return new MarketReading(ranks, files, options, splitsAtSpaces: true).Run();
            }
            catch (InputException split) when (split.Problems.Length >= whole.Problems.Length)
            {
                throw whole;
            }
        }
    }

    /// <summary>Reads a file with one change in JSON on each line, and gives each its line's number.</summary>
    /// <exception cref="InputException">A line is not a change.</exception>
    public static ImmutableArray<(int Line, Change Change)> ReadChanges(InputFile file) =>
        TextDecoding.ReadAsUtf8(file, MarketJson.ReadChangeLines);

    private static InputFile? Open(InputFile? file) => file is null ? null
        : file.Content.Length > InputFile.Limit ? throw new Place(file.Name).Refuse("the limit is 256 MB a file", InputError.TooLarge)
        : Archive.Unwrap(file);
}
