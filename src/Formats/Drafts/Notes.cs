namespace Rankmax.Formats.Drafts;

/// <summary>Somewhere in the input. It becomes a <see cref="Problem"/> only when there is something to say.</summary>
internal readonly record struct Place(
    string? File, string? Sheet = null, int? Line = null, int? Row = null, string? Column = null)
{
    public Problem Say(string reason) => new(reason) { File = File, Sheet = Sheet, Line = Line, Row = Row, Column = Column };

    public InputException Refuse(string reason, InputError error = InputError.Invalid) => new(error, Say(reason));

    public InputException TooMany(int limit, string what) =>
        Refuse($"the limit is {Prose.Number(limit)} {what}", InputError.TooLarge);
}

/// <summary>Gathers errors and warnings, so that a person sees them all at once.</summary>
internal sealed class Notes
{
    private const int MostShown = 1_000;

    private readonly List<Problem> _errors = [];
    private readonly List<Problem> _warnings = [];
    private int _warningCount;

    public bool HasErrors => _errors.Count > 0;

    public void Error(Place place, string reason, Misspelling? slip = null)
    {
        _errors.Add(place.Say(reason) with { Misspelling = slip });
        if (_errors.Count == MostShown)
        {
            throw new InputException(
                InputError.Invalid, [.. _errors, new($"reading stopped after {Prose.Number(MostShown)} problems")]);
        }
    }

    public void Warn(Place place, string reason, Misspelling? slip = null)
    {
        if (++_warningCount <= MostShown)
        {
            _warnings.Add(place.Say(reason) with { Misspelling = slip });
        }
    }

    /// <summary>Throws if there were errors, and otherwise returns the warnings.</summary>
    public ImmutableArray<Problem> Finish()
    {
        if (HasErrors)
        {
            var inOrder =
                _errors.GroupBy(error => (error.File, error.Sheet)).SelectMany(file => file.OrderBy(e => e.Row ?? e.Line));
            throw new InputException(InputError.Invalid, [.. inOrder]);
        }

        return _warningCount > MostShown
            ? [.. _warnings, new($"and {Prose.Number(_warningCount - MostShown)} more warnings")]
            : [.. _warnings];
    }
}
