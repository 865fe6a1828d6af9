using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace Rankmax;

/// <summary>
/// Remembers a value for each post that a document's lists name, without reading its id. Whoever makes a large document
/// numbers its posts, and each later step then looks an id up once, however many people rank it.
/// </summary>
/// <remarks>A value is recalled only for the very string that it was noted for, so a wrong number costs time and nothing else.</remarks>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class PostMemo
{
    // One list that was taken from a large market must not pay for a table of all its posts.
    private const int SlotsForANote = 64;

    private (string? Post, int Value)[] slots = [];
    private long notes;

    /// <summary>A choice whose post has a number from 1 up. It equals the same choice without one.</summary>
    public static Choice Numbered(string post, int rank, int number) => new(post, rank) { Number = number };

    /// <summary>The value that was noted for this choice's post, or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Recall(Choice choice) =>
        (uint)choice.Number < (uint)slots.Length && ReferenceEquals(slots[choice.Number].Post, choice.Post) ? slots[choice.Number].Value : 0;

    /// <summary>Notes a value for this choice's post. It may be forgotten, and is if the post has no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(Choice choice, int value)
    {
        if (choice.Number >= slots.Length && choice.Number < SlotsForANote * ++notes)
        {
            Array.Resize(ref slots, 2 * choice.Number);
        }

        if (choice.Number > 0 && choice.Number < slots.Length)
        {
            slots[choice.Number] = (choice.Post, value);
        }
    }
}
