defmodule Adapter.Types do
  @moduledoc """
  The calls that build a type. Binaries stand for the strings, and pids, ports and the like for the values of no
  named type.
  """
  alias Adapter.{Peer, Program, Protocol}

  @typedoc "`family` picks the connectives where there are two families. `nodes` is what a reference is taken from."
  @type style :: %{peer: Peer.t(), family: :opt | :bare, nodes: :nodes | :recur}

  @keys %{"atom" => :atom, "int" => :integer, "float" => :float, "string" => :binary}
  @basic Map.merge(@keys, %{"none" => :none, "any" => :term, "dynamic" => :dynamic, "empty-list" => :empty_list})
  @connectives %{"union" => :union, "intersection" => :intersection, "difference" => :difference}

  @spec code(Protocol.tree(), style) :: Program.code()
  def code(%{"kind" => kind}, _style) when is_map_key(@basic, kind), do: {@basic[kind], [], []}
  def code(%{"kind" => "atom-literal", "value" => name}, _style), do: {:atom, [], [[atom(name)]]}
  def code(%{"kind" => "reference", "name" => name}, style), do: {:unfold, [], [{:node, style.nodes, atom(name)}]}
  def code(%{"kind" => "complement", "operand" => type}, style), do: {named(:negation, style), [], [code(type, style)]}

  def code(%{"kind" => kind, "members" => members}, style) do
    connective = named(@connectives[kind], style)
    members |> Enum.map(&code(&1, style)) |> Enum.reduce(&{connective, [], [&2, &1]})
  end

  def code(%{"kind" => "arrow", "domain" => domain} = arrow, style), do: arrow([domain], arrow["codomain"], style)
  def code(%{"kind" => "nary-arrow"} = arrow, style), do: arrow(arrow["parameters"], arrow["codomain"], style)
  def code(%{"kind" => "list", "item" => item}, style), do: {:list, [], [operand(item, style)]}

  def code(%{"kind" => "nonempty-list", "item" => item, "last" => last}, style),
    do: {:non_empty_list, [], [operand(item, style), operand(last, style)]}

  def code(%{"kind" => "tuple", "tail" => tail, "components" => components}, style) when tail != "rest",
    do: {if(tail == "open", do: :open_tuple, else: :tuple), [], [Enum.map(components, &operand(&1, style))]}

  def code(%{"kind" => kind, "tail" => tail, "fields" => fields} = record, style) when kind in ["record", "map"] do
    fields = for field <- fields, do: {atom(field["label"]), field(field, style)}
    {if(tail == "open", do: :open_map, else: :closed_map), [], [domains(record, style) ++ fields]}
  end

  def code(%{"kind" => kind}, _style), do: Protocol.unsupported("Elixir has no such #{kind}")

  @spec atom(String.t()) :: atom
  def atom(name) do
    String.to_atom(name)
  rescue
    SystemLimitError -> Protocol.unsupported("an atom has at most 255 characters")
  end

  defp named(connective, style) do
    if Peer.has?(style.peer, :union, 2), do: connective, else: :"#{style.family}_#{connective}"
  end

  defp operand(%{"kind" => "reference", "name" => name}, %{nodes: :recur}), do: {:node, :recur, atom(name)}
  defp operand(type, style), do: code(type, style)

  defp arrow(parameters, codomain, style) do
    unless Peer.has?(style.peer, :fun, 2), do: Protocol.unsupported("this version has no arrows")
    {:fun, [], [Enum.map(parameters, &operand(&1, style)), operand(codomain, style)]}
  end

  defp field(%{"optional" => optional, "type" => type}, style) do
    cond do
      not Peer.has?(style.peer, :if_set, 1) -> {operand(type, style), optional}
      not optional -> operand(type, style)
      type["kind"] == "none" -> {:not_set, [], []}
      true -> {:if_set, [], [operand(type, style)]}
    end
  end

  defp domains(%{"kind" => "record"}, _style), do: []
  defp domains(_map, %{peer: %{domain_keys: []}}), do: Protocol.unsupported("this version has no key domains")

  defp domains(%{"domains" => domains} = map, %{peer: peer} = style) do
    listed = for %{"key" => key, "type" => type} <- domains, do: {[@keys[key]], operand(type, style)}
    unlisted = peer.domain_keys -- Enum.flat_map(listed, &elem(&1, 0))
    all = listed ++ for %{"rest" => rest} <- [map], do: {unlisted, operand(rest, style)}

    if Peer.has?(peer, :to_domain_keys, 1),
      do: all,
      else: for({keys, type} <- all, key <- keys, do: {{:domain_key, key}, type})
  end
end
