defmodule Adapter.Queries do
  @moduledoc """
  The call that answers each query.

  Elixir has two ways to do some things: `opt_*` and `bare_*` connectives, and `compatible_intersection/2` and
  `compatible?/2`. A query that has the type `float` takes the second, and any other the first. A campaign draws plenty
  of both. Shrinking keeps a `float` that a fault needs, where almost any step would change a hash of the query.
  """
  alias Adapter.{Equations, Peer, Program, Protocol, Types}

  @relations %{"subtype" => :subtype?, "equivalent" => :equal?, "disjoint" => :disjoint?}

  @spec program(Protocol.tree(), Peer.t()) :: Program.t()
  def program(query, peer) do
    family = if Equations.mentions?(query, "float"), do: :bare, else: :opt
    program = Program.new(query, peer, family, &call(&1["kind"], &1, &2))

    if query["kind"] == "simplify" do
      if program.equations != [], do: Protocol.unsupported("the printer has no syntax for a recursive type")

      if Equations.mentions?(query, "dynamic") and not Peer.prints_dynamic?(peer),
        do: Protocol.unsupported("this version's printer leaves out some dynamic() on purpose")
    end

    program
  end

  defp call(kind, query, style) when is_map_key(@relations, kind),
    do: {@relations[kind], [], types(query, ~w(left right), style)}

  defp call("compatible", query, style) do
    first? = style.family == :opt and Peer.has?(style.peer, :compatible_intersection, 2)
    {if(first?, do: :compatible_intersection, else: :compatible?), [], types(query, ~w(left right), style)}
  end

  defp call("assignable", query, style) do
    [left, right] = types(query, ~w(left right), style)
    {:subtype?, [], [{:lower_bound, [], [left]}, {:upper_bound, [], [right]}]}
  end

  defp call("empty", query, style), do: {:empty?, [], types(query, ~w(term), style)}
  defp call("lower", query, style), do: {:lower_bound, [], types(query, ~w(term), style)}
  defp call("upper", query, style), do: {:upper_bound, [], types(query, ~w(term), style)}
  defp call("head", query, style), do: {:list_hd, [], types(query, ~w(cell), style)}
  defp call("tail", query, style), do: {:list_tl, [], types(query, ~w(cell), style)}
  defp call("fetch", query, style), do: {:tuple_fetch, [], types(query, ~w(tuple), style) ++ [query["index"]]}
  defp call("remove", query, style), do: {:tuple_delete_at, [], types(query, ~w(tuple), style) ++ [query["index"]]}

  defp call("insert", query, style),
    do: {:tuple_insert_at, [], query |> types(~w(tuple value), style) |> List.insert_at(1, query["index"])}

  defp call("simplify", query, style) do
    options = if Equations.mentions?(query, "dynamic"), do: [[skip_dynamic_for_indivisible: false]], else: []
    {:to_quoted, [], types(query, ~w(term), style) ++ options}
  end

  defp call("apply", query, style) do
    arguments = Map.get_lazy(query, "arguments", fn -> [query["argument"]] end)
    {:fun_apply, [], types(query, ~w(function), style) ++ [Enum.map(arguments, &Types.code(&1, style))]}
  end

  # A refused application tells the domain.
  defp call("domain", query, style), do: {:fun_apply, [], types(query, ~w(function), style) ++ [[{:term, [], []}]]}

  defp call("lookup", query, style),
    do: {:map_get, [], types(query, ~w(record), style) ++ [Types.code(%{"kind" => query["key"]}, style)]}

  defp call(kind, %{"record" => record, "label" => label} = query, %{peer: peer} = style) do
    {map, key} = {Types.code(record, style), Types.atom(label)}
    keyed? = Peer.has?(peer, :map_fetch_key, 2)

    cond do
      kind == "select" ->
        {if(keyed?, do: :map_fetch_key, else: :map_fetch), [], [map, key]}

      kind == "delete" and Peer.has?(peer, :map_delete, 2) ->
        {:map_delete, [], [map, key]}

      kind == "delete" and Peer.has?(peer, :not_set, 0) ->
        update(map, key, [{:not_set, [], []}])

      kind == "delete" ->
        update(map, key, [{:none, [], []}, true])

      kind == "extend" and Peer.has?(peer, :map_update, 6) ->
        update(map, key, types(query, ~w(value), style) ++ [false])

      kind == "extend" and Peer.has?(peer, :map_update, 5) ->
        update(map, key, types(query, ~w(value), style))

      true ->
        {if(keyed?, do: :map_put_key, else: :map_put), [], [map, key | types(query, ~w(value), style)]}
    end
  end

  # As the compiler types Map.put/3 and Map.delete/2: without the old value, and whether or not the key is there.
  defp update(map, key, field), do: {:map_update, [], [map, {:atom, [], [[key]]} | field] ++ [false, true]}

  defp types(query, operands, style), do: Enum.map(operands, &Types.code(query[&1], style))
end
