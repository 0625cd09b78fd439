defmodule Adapter.Source do
  @moduledoc """
  The text of quoted calls and types, on one line. `Macro.to_string/1` would take longer than the query.
  """

  @spec text(Adapter.Program.code()) :: String.t()
  def text(code), do: code |> write() |> IO.iodata_to_binary()

  defp write({:node, :recur, name}), do: ["recur.(", write(name), ")"]
  defp write({:node, _nodes, name}), do: ["nodes[", write(name), "]"]
  defp write({:or, _, [left, right]}), do: [write(left), " or ", write(right)]
  defp write({:and, _, [left, right]}), do: [tight(left, [:or]), " and ", tight(right, [:or])]
  defp write({:not, _, [operand]}), do: ["not ", tight(operand, [:or, :and])]
  defp write({:__block__, _, [[{:->, _, [from, to]}]]}), do: ["(", items(from), " -> ", write(to), ")"]
  defp write({:__block__, _, [literal]}), do: write(literal)
  defp write({:__aliases__, _, segments}), do: Enum.join(segments, ".")
  defp write({:..., _, _}), do: "..."
  defp write({:{}, _, components}), do: ["{", items(components), "}"]
  defp write({:%, _, [name, {:%{}, _, entries}]}), do: ["%", write(name), "{", entries(entries), "}"]
  defp write({:%{}, _, entries}), do: ["%{", entries(entries), "}"]
  defp write({function, _, [[{key, _} | _] = pairs]}) when is_atom(key), do: call(function, keywords(pairs))
  defp write({function, _, arguments}), do: call(function, items(arguments))
  defp write({left, right}), do: ["{", write(left), ", ", write(right), "}"]
  defp write([{key, _} | _] = pairs) when is_atom(key), do: ["[", keywords(pairs), "]"]
  defp write(list) when is_list(list), do: ["[", items(list), "]"]
  defp write(atom) when is_atom(atom), do: Macro.inspect_atom(:literal, atom)
  defp write(integer), do: Integer.to_string(integer)

  defp tight({operator, _, _} = code, looser),
    do: if(operator in looser, do: ["(", write(code), ")"], else: write(code))

  defp call(function, arguments), do: [Atom.to_string(function), "(", arguments, ")"]
  defp items(list), do: Enum.map_intersperse(list, ", ", &write/1)
  defp keywords(pairs), do: Enum.map_intersperse(pairs, ", ", fn {key, value} -> keyword(key, value) end)
  defp keyword(key, value), do: [Macro.inspect_atom(:key, key), " ", write(value)]

  defp entries(entries) do
    Enum.map_intersperse(entries, ", ", fn
      {{:__block__, [format: :keyword], [key]}, value} -> keyword(key, value)
      {key, value} -> [write(key), " => ", write(value)]
      dots -> write(dots)
    end)
  end
end
