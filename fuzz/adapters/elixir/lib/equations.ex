defmodule Adapter.Equations do
  @moduledoc """
  Rewrites a tree into one that means the same to Elixir's constructors, and takes its definitions out.
  """
  alias Adapter.Protocol

  @type definitions :: %{String.t() => Protocol.tree()}

  @connectives ~w(union intersection difference complement)
  @any %{"kind" => "any"}
  @cells %{"kind" => "nonempty-list", "item" => @any, "last" => @any}

  @spec extract(Protocol.tree()) :: {Protocol.tree(), definitions}
  def extract(tree) do
    {tree, definitions} = rewrite(tree, %{})

    if mentions?(definitions, "dynamic"),
      do: Protocol.unsupported("a recursive type is static to Elixir's constructors")

    {tree, Enum.reduce(definitions, definitions, fn {name, body}, all -> define(name, body, all) end)}
  end

  @doc "Whether a node of this kind occurs."
  @spec mentions?(term, String.t()) :: boolean
  def mentions?(%{"kind" => kind}, kind), do: true
  def mentions?(%{} = tree, kind), do: mentions?(Map.values(tree), kind)
  def mentions?([first | rest], kind), do: mentions?(first, kind) or mentions?(rest, kind)
  def mentions?(_leaf, _kind), do: false

  defp rewrite(%{"kind" => "recursive", "body" => body, "definitions" => own}, definitions) do
    {own, _} = children(own, %{}, &rewrite/2)
    rewrite(body, Map.merge(definitions, own))
  end

  defp rewrite(tree, definitions) do
    {tree, definitions} = children(tree, definitions, &rewrite/2)
    {end_without_cells(tree), definitions}
  end

  # Given an end that holds cells, non_empty_list/2 widens the items on purpose. Here such cells are ignored.
  defp end_without_cells(%{"kind" => "nonempty-list", "last" => last} = list) when list != @cells do
    no_cells = %{"kind" => "complement", "operand" => @cells}

    if may_hold_cells?(last),
      do: %{list | "last" => %{"kind" => "intersection", "members" => [last, no_cells]}},
      else: list
  end

  defp end_without_cells(tree), do: tree

  defp may_hold_cells?(%{"members" => members}), do: Enum.any?(members, &may_hold_cells?/1)
  defp may_hold_cells?(%{"kind" => kind}), do: kind in ~w(any dynamic complement list nonempty-list reference)

  # A connective unfolds its operands at once, so `X = (X | int,)` would never be built. `X | int` gets a name too.
  defp define(name, body, definitions) do
    {body, definitions} = delay(body, Map.put(definitions, name, body))
    Map.put(definitions, name, body)
  end

  defp delay(%{"kind" => kind} = tree, definitions) when kind in @connectives, do: children(tree, definitions, &delay/2)
  defp delay(constructor, definitions), do: children(constructor, definitions, &delay_operand/2)

  defp delay_operand(%{"kind" => kind} = operand, definitions) do
    if kind in @connectives and unfolds?(operand) do
      name = unused_name(definitions, map_size(definitions))
      {%{"kind" => "reference", "name" => name}, define(name, operand, definitions)}
    else
      delay(operand, definitions)
    end
  end

  defp unfolds?(%{"members" => members}), do: Enum.any?(members, &unfolds?/1)
  defp unfolds?(%{"operand" => operand}), do: unfolds?(operand)
  defp unfolds?(%{"kind" => kind}), do: kind == "reference"

  defp unused_name(definitions, number) do
    if is_map_key(definitions, "P#{number}"), do: unused_name(definitions, number + 1), else: "P#{number}"
  end

  defp children(tree, state, visit) do
    {pairs, state} =
      Enum.map_reduce(Map.to_list(tree), state, fn {key, value}, state ->
        {value, state} = child(value, state, visit)
        {{key, value}, state}
      end)

    {Map.new(pairs), state}
  end

  defp child(%{"kind" => _} = tree, state, visit), do: visit.(tree, state)
  defp child(%{} = field, state, visit), do: children(field, state, visit)
  defp child(list, state, visit) when is_list(list), do: Enum.map_reduce(list, state, &child(&1, &2, visit))
  defp child(leaf, state, _visit), do: {leaf, state}
end
