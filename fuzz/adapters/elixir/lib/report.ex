defmodule Adapter.Report do
  @moduledoc """
  The parts of a bug report, in Elixir's syntax. What Elixir cannot say exactly is left out.
  """
  alias Adapter.{Peer, Program, Protocol, Queries, Source, Types}

  @spec parts(Protocol.tree(), Peer.t()) :: map
  def parts(%{"query" => query} = request, peer) do
    program = Queries.program(query, peer)

    script =
      Enum.join(["import Module.Types.Descr" | Program.preamble(program)] ++ [show(query["kind"], program)], "\n")

    witness = Protocol.attempt(fn -> %{witness: value(request["witness"])} end)
    expected = Protocol.attempt(fn -> %{expected: expected(request["expected"], program)} end)
    witness |> Map.merge(expected) |> Map.take([:witness, :expected]) |> Map.put(:script, script)
  end

  defp show("simplify", %{code: {:to_quoted, [], arguments}}),
    do: "IO.puts(#{Source.text({:to_quoted_string, [], arguments})})"

  defp show(_kind, %{code: {function, [], _} = code, equations: equations}) do
    if String.ends_with?(Atom.to_string(function), "?") or equations != [] do
      "IO.inspect(#{Source.text(code)})"
    else
      """
      case #{Source.text(code)} do
      #{clause(function)}
        other -> IO.inspect(other)
      end\
      """
    end
  end

  defp clause(:map_update), do: "  {_, type, _} -> IO.puts(to_quoted_string(type))"

  defp clause(function) when function in [:tuple_insert_at, :tuple_delete_at, :lower_bound, :upper_bound],
    do: "  type when is_descr(type) -> IO.puts(to_quoted_string(type))"

  defp clause(_function),
    do: "  {tag, type} when is_descr(type) -> IO.puts(\"{\#{inspect(tag)}, \#{to_quoted_string(type)}}\")"

  defp expected(holds, %{code: {:compatible_intersection, _, _}}) when is_boolean(holds),
    do: if(holds, do: "{:ok, _}", else: "{:error, _}")

  defp expected(holds, _program) when is_boolean(holds), do: to_string(holds)
  defp expected(%{} = type, program), do: type |> Program.new(program.peer, :opt, &Types.code/2) |> Program.text()
  defp expected(nil, _program), do: Protocol.unsupported("each operator has refusals of its own")

  defp value(%{"kind" => "int", "value" => digits}), do: digits

  defp value(%{"kind" => "float", "value" => number}),
    do: inspect(number / 1)

  defp value(%{"kind" => "string", "value" => text}),
    do: inspect(text, binaries: :as_strings, printable_limit: :infinity)

  defp value(%{"kind" => "atom", "value" => name}), do: inspect(Types.atom(name))
  defp value(%{"kind" => "other"}), do: "self()"
  defp value(%{"kind" => "empty-list"}), do: "[]"
  defp value(%{"kind" => "tuple", "components" => components}), do: "{#{Enum.map_join(components, ", ", &value/1)}}"
  defp value(%{"kind" => "cons"} = cell), do: "[#{items(cell)}]"

  defp value(%{"kind" => kind, "fields" => fields} = record) when kind in ["record", "map"] do
    keyed = for entry <- record["entries"] || [], do: "#{value(entry["key"])} => #{value(entry["value"])}"

    labelled =
      for %{"label" => label, "value" => held} <- fields,
          held["kind"] != "absent",
          do: "#{Macro.inspect_atom(:key, Types.atom(label))} #{value(held)}"

    "%{#{Enum.join(keyed ++ labelled, ", ")}}"
  end

  defp value(_element), do: Protocol.unsupported("a set of pairs is no Elixir function")

  defp items(%{"head" => head, "tail" => %{"kind" => "empty-list"}}), do: value(head)
  defp items(%{"head" => head, "tail" => %{"kind" => "cons"} = tail}), do: "#{value(head)}, #{items(tail)}"
  defp items(%{"head" => head, "tail" => tail}), do: "#{value(head)} | #{value(tail)}"
end
