defmodule Adapter.Json do
  @moduledoc """
  As much JSON as the protocol's requests and replies need, for an Elixir older than the module `JSON`.
  """

  @type t :: nil | boolean | integer | String.t() | [t] | %{optional(String.t() | atom) => t}

  @spec decode(String.t()) :: t
  def decode(text), do: text |> value() |> elem(0)

  @spec encode(t) :: iodata
  def encode(nil), do: "null"
  def encode(value) when is_boolean(value) or is_integer(value), do: to_string(value)
  def encode(text) when is_binary(text), do: [?", for(<<byte <- text>>, do: escape(byte)), ?"]
  def encode(list) when is_list(list), do: [?[, Enum.map_intersperse(list, ?,, &encode/1), ?]]

  def encode(map) do
    [?{, Enum.map_intersperse(map, ?,, fn {key, value} -> [encode(to_string(key)), ?:, encode(value)] end), ?}]
  end

  defp escape(byte) when byte < 0x20 or byte in [?", ?\\], do: ["\\u00", Base.encode16(<<byte>>)]
  defp escape(byte), do: byte

  # The harness writes no spaces, no numbers but integers, and no surrogate pairs.
  defp value("null" <> rest), do: {nil, rest}
  defp value("true" <> rest), do: {true, rest}
  defp value("false" <> rest), do: {false, rest}
  defp value("\"" <> rest), do: string(rest, "")
  defp value("[" <> rest), do: array(rest, [])
  defp value("{" <> rest), do: object(rest, %{})
  defp value(text), do: Integer.parse(text)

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
  defp string(<<byte, rest::binary>>, text), do: string(rest, <<text::binary, byte>>)
end
