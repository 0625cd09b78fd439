defmodule Adapter do
  @moduledoc """
  Puts `Module.Types.Descr` behind the protocol.
  """
  alias Adapter.{Answers, Loader, Notation, Peer, Program, Protocol, Queries, Report, Representation, Types}

  # All that a campaign draws when the command line names no file, and the user has not asked for more.
  @campaign_defaults ~w(subtype select delete extend) ++
                       ~w(intersection negation atom-literals records open-records optional-fields arrows)

  @spec main([String.t()], Path.t() | nil, Loader.load()) :: :ok
  def main(arguments, required, load) do
    # Spares most queries every garbage collection.
    Process.flag(:min_heap_size, 200_000)

    Protocol.serve(fn ->
      {module, version} = Loader.open(arguments, required, load)
      {peer, greeting} = probe(module)
      names_a_file? = required == nil and module != Module.Types.Descr
      greeting = if names_a_file?, do: greeting, else: Map.put(greeting, :campaign_defaults, @campaign_defaults)

      %{
        greeting: Map.merge(greeting, %{name: "elixir", version: version, stateless: true}),
        translate: &translate(&1, peer),
        print: &Report.parts(&1, peer)
      }
    end)
  end

  defp probe(module) do
    peer = Peer.probe(module)
    int = %{"kind" => "int"}
    record = %{"kind" => "record", "fields" => [%{"label" => "a", "optional" => true, "type" => int}], "tail" => "open"}
    tuple = %{"kind" => "tuple", "components" => [record, %{"kind" => "list", "item" => int}], "tail" => "closed"}

    # Only whether a type can be built and read back matters here, and not what comes of it.
    {_arguments, type} =
      %{"kind" => "complement", "operand" => tuple} |> Program.new(peer, :opt, &Types.code/2) |> Program.run()

    type |> Representation.quoted(peer) |> Notation.tree(peer)

    conventions = ~w(empty-is-undefined inhabited-arguments)
    {peer, %{queries: Peer.queries(peer), features: Peer.features(peer), conventions: conventions}}
  rescue
    error -> Peer.unknown(String.slice(Exception.message(error), 0, 200))
  end

  defp translate(query, peer) do
    program = Queries.program(query, peer)
    {Program.text(program), fn -> Answers.ask(query, program) end}
  end
end
