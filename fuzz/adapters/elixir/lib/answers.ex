defmodule Adapter.Answers do
  @moduledoc """
  Runs a query's program, and turns what it gives into the fields of a reply.
  """
  alias Adapter.{Notation, Program, Protocol, Representation, Source, Types}

  @spec ask(Protocol.tree(), Program.t()) :: map
  def ask(%{"kind" => kind} = query, %{peer: peer} = program) do
    {arguments, result} = Program.run(program)
    quoted = if kind == "simplify", do: result, else: quoted(result, peer)

    fn -> %{answer: answer(kind, query, arguments, result, quoted, program)} end
    |> Protocol.attempt()
    |> Map.put(:native_answer, quoted |> Source.text() |> shorten())
  end

  defp answer(_kind, _query, _arguments, holds, _quoted, _program) when is_boolean(holds), do: holds
  defp answer("compatible", _query, _arguments, {status, _type}, _quoted, _program), do: status == :ok

  defp answer(kind, _query, _arguments, _result, quoted, program) when kind in ~w(simplify lower upper),
    do: tree(quoted, program)

  defp answer(kind, query, arguments, result, _quoted, %{peer: peer} = program) do
    with type when type != nil <- exact(kind, query, arguments, result, peer),
         do: type |> Representation.quoted(peer) |> tree(program)
  end

  defp exact("domain", _query, [function, _], result, %{module: descr}) do
    if descr.empty?(function), do: Protocol.unsupported("Elixir refuses an empty function type on purpose")

    case if(is_tuple(result), do: Tuple.to_list(result)) do
      [:ok, _result] -> descr.term()
      [:badarg, [domain] | _] -> inhabited(domain, descr)
      _ -> nil
    end
  end

  defp exact("extend", query, [map | _], result, peer) do
    if type_in(result) != nil and not peer.module.subtype?(map, lacking(query["label"], peer)),
      do: Protocol.unsupported("Elixir also puts a key that may be there")

    inhabited(type_in(result), peer.module)
  end

  # Most operators refuse to give an empty type. Application and map_update do not, and none refuses to store one.
  defp exact(kind, _query, _arguments, result, peer) when kind in ~w(apply delete),
    do: inhabited(type_in(result), peer.module)

  defp exact(kind, _query, [_operand, _place, value], result, %{module: descr}) when kind in ~w(insert put),
    do: if(descr.empty?(value), do: inhabited(type_in(result), descr), else: type_in(result))

  # One flag says that either bound may be too short. It is a refusal only for the lower one.
  defp exact("fetch", _query, [%{dynamic: _} = tuple, index], {true, type}, %{module: descr}) do
    if descr.subtype?(Map.delete(tuple, :dynamic), descr.open_tuple(List.duplicate(descr.term(), index + 1))), do: type
  end

  defp exact(_kind, _query, _arguments, result, _peer), do: type_in(result)

  defp type_in({tag, _why}) when tag in [:error, :badarg, :badarity], do: nil
  defp type_in({:badarg, _domain, _empty?}), do: nil
  defp type_in({_tag, type}), do: type
  defp type_in({_old_value, type, errors}) when is_list(errors), do: type
  defp type_in(refusal) when is_atom(refusal) and refusal != :term, do: nil
  defp type_in(type), do: type

  defp inhabited(type, descr), do: if(type != nil and not descr.empty?(type), do: type)

  defp lacking(label, peer) do
    absent = %{"label" => label, "optional" => true, "type" => %{"kind" => "none"}}
    record = %{"kind" => "record", "fields" => [absent], "tail" => "open"}
    record |> Program.new(peer, :opt, &Types.code/2) |> Program.run() |> elem(1)
  end

  defp tree(quoted, %{equations: [], peer: peer}), do: Notation.tree(quoted, peer)

  defp tree(quoted, program),
    do: %{kind: "recursive", body: Notation.tree(quoted, program.peer), definitions: program.definitions}

  # The whole result, with each type in it written in Elixir's notation.
  defp quoted(type, peer) when type == :term or is_map(type) or is_reference(elem(type, 0)),
    do: Representation.quoted(type, peer)

  defp quoted(tuple, peer) when is_tuple(tuple), do: {:{}, [], quoted(Tuple.to_list(tuple), peer)}
  defp quoted(list, peer) when is_list(list), do: Enum.map(list, &quoted(&1, peer))
  defp quoted(constant, _peer), do: constant

  defp shorten(text) when byte_size(text) <= 1000, do: text
  defp shorten(text), do: String.slice(text, 0, 1000) <> " ..."
end
