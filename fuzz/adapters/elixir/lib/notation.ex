defmodule Adapter.Notation do
  @moduledoc """
  Reads a type in Elixir's notation, as `to_quoted` gives it, into a tree.

  No query tells apart pids, ports, references, odd bitstrings and the functions of an arity that it does not mention.
  So a right answer has all of them or none, and `fun()` can stand for them all.
  """
  alias Adapter.{Peer, Protocol}

  @keys %{atom: "atom", integer: "int", float: "float", binary: "string"}
  @basic Map.merge(@keys, %{
           none: "none",
           term: "any",
           dynamic: "dynamic",
           empty_list: "empty-list",
           bitstring: "string"
         })
  @unnamed [:pid, :port, :reference, :bitstring, :fun]
  @term {:term, [], []}

  @spec tree(Macro.t(), Peer.t()) :: map
  def tree(quoted, peer) do
    require_all_or_none(quoted, Enum.filter(@unnamed, &Peer.has?(peer, &1, 0)))
    read(quoted)
  end

  defp require_all_or_none(type, kinds) do
    for bound <- [:lower, :upper], not match?([_], Enum.uniq(for kind <- kinds, do: holds?(type, kind, bound))) do
      raise "the answer has only some of #{Enum.map_join(kinds, ", ", &"#{&1}()")}"
    end

    Enum.each(operands(type), &require_all_or_none(&1, kinds))
  end

  # Those of the outermost constructors.
  defp operands({name, _, members}) when name in [:or, :and, :not, :dynamic], do: Enum.flat_map(members, &operands/1)
  defp operands({name, _, types}) when name in [:list, :non_empty_list, :{}, :if_set], do: types
  defp operands({:__block__, _, [[{:->, _, [parameters, result]}]]}), do: [result | parameters]
  defp operands({:%, _, [_name, map]}), do: operands(map)
  defp operands({:%{}, _, entries}), do: for({_key, type} <- entries, do: type)
  defp operands(_leaf), do: []

  defp holds?({:or, _, members}, kind, bound), do: Enum.any?(members, &holds?(&1, kind, bound))
  defp holds?({:and, _, members}, kind, bound), do: Enum.all?(members, &holds?(&1, kind, bound))
  defp holds?({:not, _, members}, kind, :lower), do: not holds?({:or, [], members}, kind, :upper)
  defp holds?({:not, _, members}, kind, :upper), do: not holds?({:or, [], members}, kind, :lower)
  defp holds?({:dynamic, _, members}, kind, bound), do: bound == :upper and holds?({:and, [], members}, kind, bound)
  defp holds?({name, _, _}, kind, _bound), do: name in [kind, :term]

  defp read({name, _, []}) when is_map_key(@basic, name), do: %{kind: @basic[name]}
  defp read({name, _, []}) when name in [:pid, :port, :reference], do: %{kind: "none"}
  defp read({:boolean, _, []}), do: %{kind: "union", members: [atom(true), atom(false)]}
  defp read({:node, _variable, name}), do: %{kind: "reference", name: Atom.to_string(name)}
  defp read({:or, _, _} = union), do: %{kind: "union", members: members(union, :or, [])}
  defp read({:and, _, _} = meet), do: %{kind: "intersection", members: members(meet, :and, [])}
  defp read({:not, _, [operand]}), do: %{kind: "complement", operand: read(operand)}
  defp read({:not, _, members}), do: read({:not, [], [{:or, [], members}]})
  defp read({:dynamic, _, [bound]}), do: %{kind: "intersection", members: [%{kind: "dynamic"}, read(bound)]}

  defp read({:fun, _, []}) do
    basic = for name <- [:atom, :integer, :float, :binary, :empty_list, :map], do: {name, [], []}
    read({:not, [], [{:{}, [], [{:..., [], nil}]}, {:non_empty_list, [], [@term, @term]} | basic]})
  end

  defp read({:__block__, _, [[{:->, _, [parameters, result]}]]}),
    do: %{kind: "nary-arrow", parameters: Enum.map(parameters, &read/1), codomain: read(result)}

  defp read({kind, _, _} = literal) when kind in [:__block__, :__aliases__], do: atom(name(literal))
  defp read({:list, _, [item]}), do: %{kind: "list", item: read(item)}
  defp read({:list, _, [item, last]}), do: read({:or, [], [{:empty_list, [], []}, {:non_empty_list, [], [item, last]}]})
  defp read({:non_empty_list, _, [item]}), do: read({:non_empty_list, [], [item, {:empty_list, [], []}]})
  defp read({:non_empty_list, _, [item, last]}), do: %{kind: "nonempty-list", item: read(item), last: read(last)}

  defp read({:{}, _, components}) do
    {dots, components} = Enum.split_with(components, &match?({:..., _, _}, &1))
    %{kind: "tuple", components: Enum.map(components, &read/1), tail: if(dots == [], do: "closed", else: "open")}
  end

  defp read({:empty_map, _, []}), do: read({:%{}, [], []})
  defp read({:map, _, []}), do: read({:%{}, [], [{:..., [], nil}]})

  defp read({:non_struct_map, _, []}),
    do: read({:%{}, [], [{:..., [], nil}, struct_field({:if_set, [], [{:not, [], [{:atom, [], []}]}]})]})

  defp read({:%, _, [struct, {:%{}, _, entries}]}) do
    if Code.ensure_loaded?(name(struct)) and function_exported?(name(struct), :__struct__, 0),
      do: Protocol.unsupported("the printer leaves out fields of a struct that exists")

    read({:%{}, [], [struct_field(struct) | entries]})
  end

  defp read({:%{}, _, [{:..., _, _} | entries]}), do: %{kind: "record", fields: fields(entries), tail: "open"}

  defp read({:%{}, _, entries}) do
    {fields, domains} = Enum.split_with(entries, fn {{kind, _, _}, _} -> kind in [:__block__, :__aliases__] end)
    Map.merge(%{kind: "map", fields: fields(fields)}, domains(domains))
  end

  defp read({name, _, _}) when name in [:if_set, :not_set], do: raise("the answer has #{name}() where a type belongs")
  defp read({name, _, _}), do: Protocol.unsupported("the adapter cannot read #{name}() back")

  defp members({operator, _, operands}, operator, rest), do: List.foldr(operands, rest, &members(&1, operator, &2))
  defp members(quoted, _operator, rest), do: [read(quoted) | rest]

  defp atom(name), do: %{kind: "atom-literal", value: Atom.to_string(name)}
  defp name({:__block__, _, [name]}), do: name
  defp name({:__aliases__, _, segments}), do: Module.concat(segments)

  defp struct_field(type), do: {{:__block__, [], [:__struct__]}, type}

  defp fields(entries) do
    for {key, field} <- entries do
      optional = match?({name, _, _} when name in [:if_set, :not_set], field)
      %{label: Atom.to_string(name(key)), optional: optional, type: value(field)}
    end
  end

  defp value({:not_set, _, []}), do: %{kind: "none"}
  defp value({:if_set, _, [type]}), do: read(type)
  defp value(type), do: read(type)

  defp domains([]), do: %{domains: [], tail: "closed"}

  defp domains(entries) do
    types = Map.new(entries, fn {{key, _, _}, type} -> {key, value(type)} end)
    types = if types[:bitstring], do: Map.put_new(types, :binary, types.bitstring), else: types
    at = &Map.get(types, &1, %{kind: "none"})

    case Enum.uniq(Enum.map([:pid, :port, :reference, :fun, :tuple, :map, :list], at)) do
      [rest] -> %{domains: for({key, name} <- @keys, do: %{key: name, type: at.(key)}), tail: "rest", rest: rest}
      _ -> Protocol.unsupported("the answer tells apart key domains that make up one rest")
    end
  end
end
