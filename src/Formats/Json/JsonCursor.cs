using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;

namespace Rankmax.Formats.Json;

/// <summary>Walks JSON tokens, and knows where it stands well enough to say so in a refusal.</summary>
/// <remarks>The path is kept in pieces and joined only for a refusal, so that sound input makes no garbage.</remarks>
internal ref struct JsonCursor(ReadOnlySpan<byte> json)
{
    private readonly ReadOnlySpan<byte> _json = json;
    private Utf8JsonReader _reader = new(json);
    private char[] _text = new char[256];
    private int _readerStart;

    /// <summary>The path of the list or the object that the cursor is in, or null at the top.</summary>
    private string? List { get; set; }

    /// <summary>The place in that list, or null if it is an object.</summary>
    public int? Index { get; set; }

    public string? Property { get; set; }

    public string? Key { get; set; }

    public readonly JsonTokenType Token => _reader.TokenType;

    /// <summary>All that follows the current token.</summary>
    public readonly ReadOnlySpan<byte> Rest => _json[(_readerStart + (int)_reader.BytesConsumed)..];

    private readonly string Path =>
        List is null ? Property ?? "" : $"{List}{(Index is null ? "" : $"[{Index}]")}{(Property is null ? "" : ".")}{Property}";

    /// <summary>Passes over the contents of the object just opened, which the caller has read from <see cref="Rest"/>.</summary>
    public void Skip(int length)
    {
        _readerStart += (int)_reader.BytesConsumed + length;
        _reader = new Utf8JsonReader(_json[_readerStart..], isFinalBlock: true, _reader.CurrentState);
    }

    /// <summary>Goes into the current property's list, at an index, or into its object. Returns where it was.</summary>
    public (string? List, int? Index, string? Property) Enter(int? index)
    {
        var outer = (List, Index, Property);
        (List, Index, Property) = (Path, index, null);
        return outer;
    }

    public void Leave((string? List, int? Index, string? Property) outer) => (List, Index, Property) = outer;

    /// <summary>Moves to the value of a property of the object just opened, or to the object's end if it has none.</summary>
    public bool Seek(string property)
    {
        while (Next() == JsonTokenType.PropertyName && !Text().SequenceEqual(property))
        {
            _reader.Skip();
        }

        Property = property;
        return Token == JsonTokenType.PropertyName && _reader.Read();
    }

    /// <summary>Refuses anything but one object of any shape, in valid Unicode and with no repeated key.</summary>
    public void CheckObject()
    {
        try
        {
            Next();
            Expect(JsonTokenType.StartObject, "an object");
            for (var open = new Stack<HashSet<string>>([[]]); _reader.Read();)
            {
                var text = Token is JsonTokenType.PropertyName or JsonTokenType.String ? Text().ToString() : "";
                switch (Token)
                {
                    case JsonTokenType.StartObject: open.Push([]); break;
                    case JsonTokenType.EndObject: open.Pop(); break;
                    case JsonTokenType.PropertyName:
                        (Property, Key) = open.Count == 1 ? (text, null) : (Property, text);
                        if (!open.Peek().Add(text))
                        {
                            throw Refuse("this key is given twice");
                        }

                        break;
                }
            }
        }
        catch (JsonException fault)
        {
            throw Malformed(fault);
        }
    }

    public JsonTokenType Next()
    {
        _reader.Read();
        return _reader.TokenType;
    }

    /// <summary>Makes the tokenizer object to anything after the value that was read.</summary>
    public void End() => _reader.Read();

    public readonly void Expect(JsonTokenType token, string wanted)
    {
        if (_reader.TokenType != token)
        {
            throw Unexpected(wanted);
        }
    }

    /// <summary>The current string or property name. It is valid until the next call.</summary>
    public ReadOnlySpan<char> Text()
    {
        if (_reader.ValueSpan.Length > _text.Length)
        {
            _text = new char[_reader.ValueSpan.Length * 2];
        }

        try
        {
            return _text.AsSpan(0, _reader.CopyString(_text));
        }
        catch (InvalidOperationException)
        {
            throw NotUnicode();
        }
    }

    /// <summary>The current string or property name, as a table knows it.</summary>
    public ref NameTable.Slot Name(NameTable names)
    {
        ref var slot = ref names.Find(_reader.ValueIsEscaped ? Encoding.UTF8.GetBytes(Text().ToArray()) : _reader.ValueSpan);
        if (Unsafe.IsNullRef(ref slot))
        {
            throw NotUnicode();
        }

        return ref slot;
    }

    public ReadOnlySpan<char> StringValue()
    {
        Expect(JsonTokenType.String, "a text in quotes");
        return Text();
    }

    public readonly bool BooleanValue() =>
        Token is JsonTokenType.True or JsonTokenType.False ? _reader.GetBoolean() : throw Unexpected("true or false");

    public DateTimeOffset TimeValue() =>
        Token == JsonTokenType.String && Text() is [.., 'Z'] or [.., '+' or '-', _, _, ':', _, _]
        && _reader.TryGetDateTimeOffset(out var time)
            ? time
            : throw Unexpected("a time with its zone, such as \"2027-01-11T09:30:00Z\"");

    public int Int32Value()
    {
        if (_reader.TokenType == JsonTokenType.Number && _reader.TryGetInt32(out var small))
        {
            return small;
        }

        var number = Int64Value();
        return number == (int)number ? (int)number : throw OutOfRange();
    }

    public long Int64Value()
    {
        Expect(JsonTokenType.Number, "a whole number");
        if (!_reader.TryGetDecimal(out var number) || number is > long.MaxValue or < long.MinValue)
        {
            throw OutOfRange();
        }

        return decimal.IsInteger(number) ? (long)number : throw Unexpected("a whole number");
    }

    /// <summary>A whole number that has a range of its own.</summary>
    public readonly long Int64Value(long least, long most, string noun) =>
        _reader.TokenType == JsonTokenType.Number && _reader.TryGetDecimal(out var number)
        && decimal.IsInteger(number) && number >= least && number <= most
            ? (long)number
            : throw Unexpected(FormattableString.Invariant($"a {noun}, which is a whole number from {least} to {most}"));

    public readonly InputException Refuse(string reason, InputError error = InputError.Invalid)
    {
        // What is not JSON at all is malformed, whatever else was wrong before its break.
        for (var rest = _reader; error == InputError.Invalid && rest.Read();)
        {
        }

        return new InputException(error, new Problem(reason)
        {
            Line = _json[..(_readerStart + (int)_reader.TokenStartIndex)].Count((byte)'\n') + 1,
            Field = Key is null ? Path : $"{Path}[{Ids.Quote(Key)}]",
        });
    }

    /// <summary>Restates the tokenizer's complaint without its advice to programmers.</summary>
    public readonly InputException Malformed(JsonException fault)
    {
        fault = _readerStart > 0 ? FindFault() ?? fault : fault;
        var cause = _json.Trim(" \t\r\n"u8).IsEmpty ? "it is empty" : fault.Message.Split(" LineNumber:")[0]
            .Replace(" which is not supported in this mode. Change the reader options", "", StringComparison.Ordinal);
        if (cause.StartsWith("Expected depth to be zero", StringComparison.Ordinal))
        {
            cause = "it ends before every bracket is closed";
        }

        return new InputException(
            InputError.Malformed,
            new Problem($"this is not valid JSON at byte {fault.BytePositionInLine + 1} of the line: {cause.TrimEnd('.')}")
            {
                Line = (int)(fault.LineNumber ?? 0) + 1,
            });
    }

    /// <summary>The tokenizer does not count what was skipped, so a fault's true place takes a fresh one.</summary>
    private readonly JsonException? FindFault()
    {
        try
        {
            for (var whole = new Utf8JsonReader(_json); whole.Read();)
            {
            }

            return null;
        }
        catch (JsonException fault)
        {
            return fault;
        }
    }

    private readonly InputException NotUnicode() => Refuse("the text is not valid Unicode in UTF-8", InputError.Malformed);

    private readonly InputException OutOfRange() => Refuse(
        FormattableString.Invariant(
            $"{Found()} is out of range: the limit is {Limits.Rank:N0} for a rank and {Limits.Capacity:N0} for a capacity"));

    private readonly InputException Unexpected(string wanted) => Refuse($"expected {wanted}, but found {Found()}");

    private readonly string Found()
    {
        var raw = Ids.Quote(Encoding.UTF8.GetString(_reader.ValueSpan[..Math.Min(_reader.ValueSpan.Length, 300)]));
        return _reader.TokenType switch
        {
            JsonTokenType.StartObject => "an object",
            JsonTokenType.StartArray => "a list",
            JsonTokenType.String => raw,
            _ => raw[1..^1],
        };
    }
}
