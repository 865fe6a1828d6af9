using System.Runtime.InteropServices;
using System.Text;

namespace Rankmax.Grains.Interfaces;

/// <summary>What format 1 could not say of a value.</summary>
internal enum Loss
{
    None,
    Dispensable,
    Essential,
}

/// <summary>Writes numbers in 7-bit groups. A text is spelt out once, and known by its number from then on.</summary>
internal sealed class ValueWriter(Stream stream, bool tagged) : BinaryWriter(stream, Utf8, leaveOpen: true)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private readonly Dictionary<string, int> texts = [];
    private readonly PostMemo posts = new();

    /// <summary>Whether records go on with their tagged fields.</summary>
    public bool Tagged => tagged;

    public Loss Loss { get; private set; }

    public void Lose(Loss loss) => Loss = loss > Loss ? loss : Loss;

    public ValueWriter Int(int value)
    {
        Write7BitEncodedInt(value);
        return this;
    }

    public ValueWriter Text(string value)
    {
        WriteText(value);
        return this;
    }

    public void Choice(Choice choice)
    {
        if (posts.Recall(choice) is > 0 and var number)
        {
            Int(number);
        }
        else
        {
            posts.Note(choice, WriteText(choice.Post));
        }

        Int(choice.Rank);
    }

    public void Bytes(byte[] value) => Int(value.Length).Write(value);

    private int WriteText(string value)
    {
        ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(texts, value, out var known);
        Int(number);
        if (!known)
        {
            number = texts.Count;
            Write(value);
        }

        return number;
    }
}

/// <summary>Reads what <see cref="ValueWriter"/> wrote.</summary>
internal sealed class ValueReader(Stream stream, bool tagged) : BinaryReader(stream, Encoding.UTF8, leaveOpen: true)
{
    private readonly List<string> texts = [];

    public bool Tagged => tagged;

    public int Int() => Read7BitEncodedInt();

    public string Text() => texts[ReadText() - 1];

    public Choice Choice()
    {
        var number = ReadText();
        return PostMemo.Numbered(texts[number - 1], Int(), number);
    }

    public byte[] Bytes() => ReadBytes(Int());

    private int ReadText()
    {
        if (Int() is > 0 and var number)
        {
            return number;
        }

        texts.Add(ReadString());
        return texts.Count;
    }
}
