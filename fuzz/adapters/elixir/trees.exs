defmodule Adapter.Trees do
  @moduledoc """
  Between the protocol's trees and `Module.Types.Descr`. Binaries stand for the strings, and pids, lists, tuples and
  the like for the values of no named type.
  """
  alias Module.Types.Descr
  @compile {:no_warn_undefined, Descr}

  @basic %{"none" => :none, "any" => :term, "int" => :integer, "float" => :float, "string" => :binary, "atom" => :atom}

  @doc "The calls that build a type, as quoted code."
  @spec to_code(map) :: Macro.t()
  def to_code(%{"kind" => kind}) when is_map_key(@basic, kind), do: {@basic[kind], [], []}
  def to_code(%{"kind" => "atom-literal", "value" => name}), do: {:atom, [], [[String.to_atom(name)]]}
  def to_code(%{"kind" => "complement", "operand" => operand}), do: {:negation, [], [to_code(operand)]}
  def to_code(%{"kind" => "arrow"} = arrow), do: {:fun, [], [[to_code(arrow["domain"])], to_code(arrow["codomain"])]}

  def to_code(%{"kind" => "record", "fields" => fields, "tail" => tail}) do
    {:"#{tail}_map", [], [Enum.map(fields, &{String.to_atom(&1["label"]), field_code(&1)})]}
  end

  def to_code(%{"kind" => operator, "members" => members}) do
    members |> Enum.map(&to_code/1) |> Enum.reduce(&{String.to_atom(operator), [], [&2, &1]})
  end

  defp field_code(%{"optional" => true, "type" => %{"kind" => "none"}}), do: {:not_set, [], []}
  defp field_code(%{"optional" => true, "type" => type}), do: {:if_set, [], [to_code(type)]}
  defp field_code(%{"type" => type}), do: to_code(type)

  @doc """
  Reads the representation itself, so that a slip of Elixir's printer is not blamed on an operator.
  Throws `{:unsupported, reason}` on a type with arrows in it.
  """
  @spec from_descr(term) :: map
  def from_descr(:term), do: %{kind: "any"}

  def from_descr(descr) do
    flat = Map.drop(descr, [:atom, :map, :optional])

    basics =
      for kind <- ["int", "float", "string"], Descr.subtype?(apply(Descr, @basic[kind], []), flat), do: %{kind: kind}

    combine("union", basics ++ atoms(descr[:atom]) ++ maps(descr[:map]) ++ others(flat))
  end

  defp atoms(nil), do: []

  defp atoms({:union, set}),
    do: for(name <- :sets.to_list(set), do: %{kind: "atom-literal", value: Atom.to_string(name)})

  defp atoms({:negation, set}), do: [combine("difference", [%{kind: "atom"} | atoms({:union, set})])]

  # A disjunctive normal form in 1.18, and a decision diagram since.
  defp maps(nil), do: []
  defp maps(dnf) when is_list(dnf), do: for({tag, fields, removed} <- dnf, do: clause([{tag, fields}], removed))
  defp maps(bdd), do: for({kept, removed} <- Descr.bdd_to_dnf(bdd), do: clause(kept, removed))

  defp clause([], removed), do: clause([{:open, []}], removed)

  defp clause(kept, removed) do
    combine("difference", [combine("intersection", Enum.map(kept, &record/1)) | Enum.map(removed, &record/1)])
  end

  defp record({_hash, tag, fields}), do: record({tag, fields})

  defp record({tag, fields}) when tag in [:open, :closed] do
    fields =
      for {key, type} <- fields do
        %{label: Atom.to_string(key), optional: match?(%{optional: _}, type), type: from_descr(type)}
      end

    %{kind: "record", fields: fields, tail: Atom.to_string(tag)}
  end

  defp others(flat) do
    named =
      Enum.reduce([Descr.integer(), Descr.float(), Descr.binary(), Descr.atom(), Descr.open_map()], &Descr.union/2)

    trees = [record({:open, []}) | for(kind <- ["int", "float", "string", "atom"], do: %{kind: kind})]

    cond do
      Descr.subtype?(flat, named) -> []
      Descr.subtype?(Descr.negation(named), flat) -> [%{kind: "complement", operand: combine("union", trees)}]
      true -> throw({:unsupported, "the adapter cannot read arrows back"})
    end
  end

  defp combine(_kind, [member]), do: member
  defp combine(kind, members), do: %{kind: kind, members: members}
end
