using Microsoft.AspNetCore.Components;

namespace Rankmax.Frontend.WebConsole;

/// <summary>A page or a part of one. It loads what it shows, and is then rendered once.</summary>
public abstract class ConsolePart : ComponentBase
{
    [CascadingParameter]
    public Visit Visit { get; set; } = null!;

    public override async Task SetParametersAsync(ParameterView parameters)
    {
        parameters.SetParameterProperties(this);
        await Load();
        StateHasChanged();
    }

    protected virtual Task Load() => Task.CompletedTask;
}
