defmodule Adapter.Representation do
  @moduledoc """
  Writes a type in Elixir's notation from the way it is stored. Elixir's own printer is not used, so that a slip of
  that is not blamed on an operator.
  """
  alias Adapter.Peer

  @bits ~w(integer float binary empty_list pid port reference bitstring_no_binary fun)a
  @none {:none, [], []}

  @spec quoted(term, Peer.t()) :: Macro.t()
  def quoted(:term, _peer), do: {:term, [], []}

  def quoted({id, state, _generator}, _peer) when is_reference(id),
    do: {:node, :nodes, Enum.find_value(state, fn {name, {other, _}} -> if other == id, do: name end)}

  def quoted(%{optional: _} = field, peer), do: optional(quoted(Map.delete(field, :optional), peer))

  # A type with the pids in it is nearly everything, and is shorter written by what it lacks.
  def quoted(%{} = type, %{term: term} = peer) do
    if Bitwise.band(Map.get(type, :bitmap, 0), peer.module.pid().bitmap) == 0 do
      any(parts(type, peer))
    else
      whole = for {kind, part} <- term, type[kind] == part, do: kind
      lacked = part(:bitmap, Bitwise.bxor(term.bitmap, type.bitmap), peer)
      partial = for kind <- Enum.sort(Map.keys(term)) -- [:bitmap | whole], do: top(kind)
      any([clause([{:term, [], []}], lacked ++ partial) | parts(Map.drop(type, [:bitmap | whole]), peer)])
    end
  end

  def quoted(other, _peer), do: raise("the answer has #{inspect(other)} where a type belongs")

  defp parts(type, peer), do: Enum.flat_map(Enum.sort(type), fn {kind, part} -> part(kind, part, peer) end)

  defp part(:dynamic, :term, _peer), do: [{:dynamic, [], []}]
  defp part(:dynamic, type, peer), do: [{:dynamic, [], [quoted(type, peer)]}]
  defp part(:atom, {:union, set}, _peer), do: for(name <- Enum.sort(:sets.to_list(set)), do: {:__block__, [], [name]})
  defp part(:atom, {:negation, set}, peer), do: [clause([{:atom, [], []}], part(:atom, {:union, set}, peer))]

  defp part(:bitmap, bits, peer) do
    for name <- @bits,
        Peer.has?(peer, name, 0),
        %{bitmap: bit} <- [apply(peer.module, name, [])],
        Bitwise.band(bits, bit) != 0,
        do: basic(name)
  end

  defp part(:fun, {:union, arities}, peer), do: Enum.flat_map(arities, fn {_arity, set} -> part(:fun, set, peer) end)
  defp part(:fun, {:negation, arities}, peer), do: [clause([top(:fun)], part(:fun, {:union, arities}, peer))]

  defp part(kind, set, peer) do
    for {kept, removed} <- clauses(set, [], []) do
      kept = if kept == [], do: [top(kind)], else: Enum.map(kept, &literal(kind, &1, peer))
      clause(kept, Enum.map(removed, &literal(kind, &1, peer)))
    end
  end

  # A set was a list of clauses, then a binary decision diagram, then one with a third branch, and then that with hashes.
  defp clauses(list, [], []) when is_list(list) do
    for clause <- list do
      with {left, right, removed} <- clause, do: {[{left, right}], removed}, else: (_ -> {[clause], []})
    end
  end

  defp clauses(top, kept, removed) when top in [:bdd_top, :fun_top], do: [{kept, removed}]
  defp clauses(bottom, _kept, _removed) when bottom in [:bdd_bot, :fun_bottom], do: []
  defp clauses({_, _} = literal, kept, removed), do: [{[literal | kept], removed}]
  defp clauses({hash, _, _} = literal, kept, removed) when is_integer(hash), do: [{[literal | kept], removed}]
  defp clauses({literal, yes, no}, kept, removed), do: clauses({literal, yes, :bdd_bot, no}, kept, removed)
  defp clauses({_hash, literal, yes, both, no}, kept, removed), do: clauses({literal, yes, both, no}, kept, removed)

  defp clauses({literal, yes, both, no}, kept, removed),
    do:
      clauses(yes, [literal | kept], removed) ++ clauses(both, kept, removed) ++ clauses(no, kept, [literal | removed])

  defp top(:list), do: {:non_empty_list, [], [{:term, [], []}, {:term, [], []}]}
  defp top(:tuple), do: {:{}, [], [{:..., [], nil}]}
  defp top(kind), do: {kind, [], []}

  defp literal(kind, {_hash, left, right}, peer), do: literal(kind, {left, right}, peer)
  defp literal(:list, {item, last}, peer), do: {:non_empty_list, [], [quoted(item, peer), quoted(last, peer)]}
  defp literal(:tuple, {tag, components}, peer), do: {:{}, [], Enum.map(components, &quoted(&1, peer)) ++ dots(tag)}

  defp literal(:fun, {parameters, result}, peer),
    do: {:__block__, [], [[{:->, [], [Enum.map(parameters, &quoted(&1, peer)), quoted(result, peer)]}]]}

  defp literal(:map, {tag, fields}, peer) do
    domains = for {key, type} <- if(is_atom(tag), do: [], else: Enum.sort(tag)), do: {domain(key), quoted(type, peer)}
    fields = for {key, field} <- Enum.sort(fields), do: {{:__block__, [format: :keyword], [key]}, field(field, peer)}
    {:%{}, [], dots(tag) ++ domains ++ fields}
  end

  defp field({type, true}, peer), do: optional(quoted(type, peer))
  defp field({type, false}, peer), do: quoted(type, peer)
  defp field(type, peer), do: quoted(type, peer)

  defp domain({:domain_key, key}), do: basic(key)
  defp domain(:bitstring), do: basic(:bitstring_no_binary)
  defp domain(key), do: basic(key)

  defp basic(:bitstring_no_binary), do: clause([basic(:bitstring)], [basic(:binary)])
  defp basic(name), do: {name, [], []}

  defp optional(@none), do: {:not_set, [], []}
  defp optional(type), do: {:if_set, [], [type]}

  defp dots(tag), do: if(tag == :open, do: [{:..., [], nil}], else: [])
  defp clause(kept, removed), do: Enum.reduce(kept ++ Enum.map(removed, &{:not, [], [&1]}), &{:and, [], [&2, &1]})
  defp any([]), do: @none
  defp any(members), do: Enum.reduce(members, &{:or, [], [&2, &1]})
end
