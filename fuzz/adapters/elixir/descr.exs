Code.require_file("json.exs", __DIR__)
Code.require_file("trees.exs", __DIR__)

defmodule Adapter do
  @moduledoc """
  Elixir's `Module.Types.Descr`, 1.18 to 1.20: subtyping and the operators on maps.

      rowfuzz validate -- elixir descr.exs
      rowfuzz validate -- elixir -r path/to/another/descr.ex descr.exs VERSION
  """
  alias Adapter.{Json, Trees}
  alias Module.Types.Descr

  @spec serve(String.t()) :: :ok
  def serve(version) do
    Code.ensure_loaded!(Descr)
    :ok = :io.setopts(:standard_io, encoding: :latin1)

    for line <- IO.binstream(:stdio, :line), reduce: :ok do
      _ -> IO.binwrite([line |> Json.decode() |> respond(version) |> Json.encode(), ?\n])
    end
  end

  defp respond(%{"cmd" => "start"}, version) do
    features = ~w(intersection negation atom-literals records open-records optional-fields)
    arrows = if has?(:fun, 2), do: ["arrows"], else: []
    queries = ~w(subtype select delete extend)
    options = %{stateless: true, describes: true}
    Map.merge(options, %{name: "elixir", version: version, queries: queries, features: features ++ arrows})
  end

  defp respond(%{"cmd" => "describe", "id" => id, "query" => query}, _version),
    do: %{id: id, native: source(call(query))}

  defp respond(%{"id" => id, "query" => query}, _version) do
    code = call(query)
    Map.merge(%{id: id, native: source(code)}, outcome(query, code))
  end

  defp outcome(query, code) do
    require_same_meaning(query)
    %{answer: code |> evaluate() |> answer()}
  rescue
    error -> %{error: Exception.format(:error, error, Enum.take(__STACKTRACE__, 1))}
  catch
    {:unsupported, reason} -> %{unsupported: reason}
  end

  defp call(%{"kind" => "subtype"} = query),
    do: {:subtype?, [], Enum.map([query["left"], query["right"]], &Trees.to_code/1)}

  defp call(%{"kind" => kind, "record" => record, "label" => label} = query) do
    {map, key} = {Trees.to_code(record), String.to_atom(label)}

    case {kind, has?(:map_fetch_key, 2)} do
      {"select", false} -> {:map_fetch, [], [map, key]}
      {"select", true} -> {:map_fetch_key, [], [map, key]}
      {"delete", false} -> {:map_delete, [], [map, key]}
      {"delete", true} -> {:map_update, [], [map, {:atom, [], [[key]]}, {:not_set, [], []}, false, true]}
      {"extend", false} -> {:map_put, [], [map, key, Trees.to_code(query["value"])]}
      {"extend", true} -> {:map_put_key, [], [map, key, Trees.to_code(query["value"])]}
    end
  end

  defp require_same_meaning(%{"kind" => "subtype"}), do: :ok

  defp require_same_meaning(%{"kind" => kind, "record" => record, "label" => label}) do
    map = evaluate(Trees.to_code(record))
    lacking = {:open_map, [], [[{String.to_atom(label), {:not_set, [], []}}]]}

    cond do
      evaluate({:empty?, [], [map]}) ->
        throw({:unsupported, "Elixir rejects an operand without values on purpose"})

      kind == "extend" and not evaluate({:subtype?, [], [map, lacking]}) ->
        throw({:unsupported, "map_put also overwrites"})

      true ->
        :ok
    end
  end

  defp answer(holds) when is_boolean(holds), do: holds
  defp answer(refusal) when refusal in [:badmap, :badkey], do: nil
  defp answer({:error, _errors}), do: throw({:unsupported, "map_update gives no type"})
  defp answer({_status, descr}), do: Trees.from_descr(descr)
  defp answer({_old_value, descr, _errors}), do: Trees.from_descr(descr)

  # Here `none -> t` is every function, whatever t is. Elixir's algorithm follows a model that tells such types apart.
  defp evaluate({:fun, [], [[domain], codomain]}) when codomain != {:term, [], []} do
    domain = evaluate(domain)
    if evaluate({:empty?, [], [domain]}), do: throw({:unsupported, "an arrow with an empty domain"})
    apply(Descr, :fun, [[domain], evaluate(codomain)])
  end

  defp evaluate({function, [], arguments}), do: apply(Descr, function, evaluate(arguments))
  defp evaluate(list) when is_list(list), do: Enum.map(list, &evaluate/1)
  defp evaluate({key, type}), do: {key, evaluate(type)}
  defp evaluate(value), do: value

  # Macro.to_string/1 would take longer than the query.
  defp source({function, [], [[{_, _} | _] = fields]}), do: "#{function}(#{list(fields)})"
  defp source({function, [], arguments}), do: "#{function}(#{list(arguments)})"
  defp source(items) when is_list(items), do: "[#{list(items)}]"
  defp source({key, type}), do: "#{Macro.inspect_atom(:key, key)} #{source(type)}"
  defp source(atom), do: Macro.inspect_atom(:literal, atom)
  defp list(items), do: Enum.map_join(items, ", ", &source/1)

  defp has?(function, arity), do: function_exported?(Descr, function, arity)
end

Adapter.serve(List.first(System.argv(), System.version()))
