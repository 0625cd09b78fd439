defmodule Adapter.Json do
  @moduledoc """
  As much JSON as the protocol's requests and replies need, for an Elixir older than the module `JSON`.
  """

  @type t :: nil | boolean | number | String.t() | [t] | %{optional(String.t() | atom) => t}

  @spec decode(String.t()) :: t
  def decode(text), do: text |> value() |> elem(0)

  @spec encode(t) :: iodata
  def encode(nil), do: "null"
  def encode(value) when is_boolean(value) or is_integer(value), do: to_string(value)

  def encode(text) when is_binary(text) do
    if plain(text, 0) == byte_size(text), do: [?", text, ?"], else: [?", for(<<byte <- text>>, do: escape(byte)), ?"]
  end

  def encode(list) when is_list(list), do: [?[, Enum.map_intersperse(list, ?,, &encode/1), ?]]

  def encode(map) do
    [?{, Enum.map_intersperse(map, ?,, fn {key, value} -> [encode(to_string(key)), ?:, encode(value)] end), ?}]
  end

  defp escape(byte) when byte < 0x20 or byte in [?", ?\\], do: ["\\u00", Base.encode16(<<byte>>)]
  defp escape(byte), do: byte

  # How many bytes at the start need no escape.
  defp plain(<<byte, rest::binary>>, count) when byte >= 0x20 and byte not in [?", ?\\], do: plain(rest, count + 1)
  defp plain(_text, count), do: count

  # The harness writes no spaces and no surrogate pairs.
  defp value("null" <> rest), do: {nil, rest}
  defp value("true" <> rest), do: {true, rest}
  defp value("false" <> rest), do: {false, rest}
  defp value("\"" <> rest), do: string(rest, "")
  defp value("[" <> rest), do: array(rest, [])
  defp value("{" <> rest), do: object(rest, %{})

  defp value(text) do
    with {_whole, <<next, _::binary>>} when next in ~c".eE" <- Integer.parse(text), do: Float.parse(text)
  end

  defp array("]" <> rest, items), do: {Enum.reverse(items), rest}
  defp array("," <> rest, items), do: array(rest, items)
  defp array(text, items), do: with({item, rest} <- value(text), do: array(rest, [item | items]))

  defp object("}" <> rest, map), do: {map, rest}
  defp object("," <> rest, map), do: object(rest, map)

  defp object(text, map) do
    {key, ":" <> rest} = value(text)
    {item, rest} = value(rest)
    object(rest, Map.put(map, key, item))
  end

  @escapes %{?b => ?\b, ?f => ?\f, ?n => ?\n, ?r => ?\r, ?t => ?\t}

  defp string("\"" <> rest, text), do: {text, rest}

  defp string(<<"\\u", hex::binary-4, rest::binary>>, text),
    do: string(rest, <<text::binary, String.to_integer(hex, 16)::utf8>>)

  defp string(<<?\\, byte, rest::binary>>, text), do: string(rest, <<text::binary, Map.get(@escapes, byte, byte)>>)

  defp string(source, text) do
    count = max(plain(source, 0), 1)
    run = binary_part(source, 0, count)
    string(binary_part(source, count, byte_size(source) - count), if(text == "", do: run, else: text <> run))
  end
end
