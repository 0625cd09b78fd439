defmodule Adapter.Protocol do
  @moduledoc """
  The protocol's loop, for the adapters in Elixir. See docs/protocol.md.
  """
  alias Adapter.Json

  @typedoc "A request, a query or a term, as the harness sends it."
  @type tree :: %{String.t() => Json.t()}

  @typedoc """
  An adapter's own part. `translate` gives the query in the peer's syntax, and a function that asks exactly that and
  gives the fields of the reply. `print` gives the parts of a bug report.
  """
  @type peer :: %{greeting: map, translate: (tree -> {String.t(), (-> map)}), print: (tree -> map)}

  @doc "Starts the peer, and answers until the input ends."
  @spec serve((-> peer)) :: :ok
  def serve(start) do
    :ok = :io.setopts(:standard_io, encoding: :latin1)
    peer = start.()
    for line <- IO.binstream(:stdio, :line), reduce: :ok, do: (_ -> line |> Json.decode() |> respond(peer) |> write())
  catch
    {:cannot_start, reason} ->
      write(%{error: reason})
      System.halt(2)
  end

  @doc "The peer is missing, or is a version that the adapter does not know."
  @spec cannot_start(String.t()) :: no_return
  def cannot_start(reason), do: throw({:cannot_start, reason})

  @doc "The peer cannot express the query with its meaning intact."
  @spec unsupported(String.t()) :: no_return
  def unsupported(reason), do: throw({:unsupported, reason})

  @doc "The fields that `part` gives, or those that say why it gave none."
  @spec attempt((-> map)) :: map
  def attempt(part) do
    part.()
  catch
    {:unsupported, reason} -> %{unsupported: reason}
    kind, reason -> %{error: failure(kind, reason, __STACKTRACE__)}
  end

  defp respond(%{"cmd" => "start"}, peer), do: Map.merge(peer.greeting, %{describes: true, prints: true})

  defp respond(%{"cmd" => command, "id" => id, "query" => query} = request, peer) do
    attempt(fn ->
      {native, ask} = peer.translate.(query)

      case command do
        "run" -> attempt(ask)
        "print" -> peer.print.(request)
        "describe" -> %{}
      end
      |> Map.put(:native, native)
    end)
    |> Map.put(:id, id)
  end

  defp failure(kind, reason, stack) do
    banner = kind |> Exception.format_banner(reason, stack) |> String.slice(0, 300)

    case stack do
      [{module, function, arguments, _place} | _] ->
        arity = if is_list(arguments), do: length(arguments), else: arguments
        "#{banner} (in #{Exception.format_mfa(module, function, arity)})"

      _ ->
        banner
    end
  end

  defp write(reply), do: IO.binwrite(IO.iodata_to_binary([Json.encode(reply), ?\n]))
end
