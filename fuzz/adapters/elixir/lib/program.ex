defmodule Adapter.Program do
  @moduledoc """
  A query as Elixir code. The same code is run and shown, so a report holds exactly what was asked.
  """
  alias Adapter.{Equations, Peer, Protocol, Source, Types}

  @enforce_keys [:peer, :code, :equations, :definitions]
  defstruct @enforce_keys

  @typedoc "Quoted calls of the peer, lists, pairs, constants, and `{:node, variable, name}` for a recursive type."
  @type code :: Macro.t() | {:node, :nodes | :recur, atom}
  @type t :: %__MODULE__{peer: Peer.t(), code: code, equations: [{atom, code}], definitions: Equations.definitions()}

  # In words. What the peer answers takes a small fraction of this, and an endless recursion reaches it in an instant.
  @deepest_stack 100_000

  @doc "`build` gives the code of the tree, once that is without its definitions."
  @spec new(Protocol.tree(), Peer.t(), :opt | :bare, (Protocol.tree(), Types.style() -> code)) :: t
  def new(tree, peer, family, build) do
    {tree, definitions} = Equations.extract(tree)

    if definitions != %{} and not Peer.has?(peer, :recursive, 1),
      do: Protocol.unsupported("this version has no recursion")

    # The opt_* connectives decide emptiness, and so would unfold the very equation that they are building.
    inside = %{peer: peer, family: :bare, nodes: :recur}
    equations = for {name, body} <- Enum.sort(definitions), do: {Types.atom(name), Types.code(body, inside)}
    code = build.(tree, %{peer: peer, family: family, nodes: :nodes})
    %__MODULE__{peer: peer, code: code, equations: equations, definitions: definitions}
  end

  @doc "The statements that must come before the code."
  @spec preamble(t) :: [String.t()]
  def preamble(%{equations: []}), do: []

  def preamble(%{equations: equations}) do
    generators =
      for {name, code} <- equations, do: "#{Macro.inspect_atom(:key, name)} fn recur -> #{Source.text(code)} end"

    ["nodes = recursive(%{#{Enum.join(generators, ", ")}})"]
  end

  @spec text(t) :: String.t()
  def text(program), do: Enum.join(preamble(program) ++ [Source.text(program.code)], "; ")

  @doc "The arguments of the outermost call, and what it gives."
  @spec run(t) :: {[term], term}
  def run(%{peer: %{module: descr}, code: {function, [], arguments}} = program) do
    nodes = nodes(descr, program.equations)
    arguments = evaluate(arguments, descr, &Map.fetch!(nodes, &1))
    {arguments, apply(descr, function, arguments)}
  end

  defp nodes(_descr, []), do: %{}

  # The peer hashes a node with all that its generator captures, so the code is kept beside it.
  defp nodes(descr, equations) do
    Process.put(__MODULE__, Map.new(equations))
    descr.recursive(Map.new(equations, fn {name, _code} -> {name, &generate(descr, name, &1)} end))
  end

  defp generate(descr, name, recur) do
    {:stack_size, depth} = Process.info(self(), :stack_size)
    if depth > @deepest_stack, do: raise("still unfolding a recursive type, with #{@deepest_stack} words on the stack")
    evaluate(Process.get(__MODULE__)[name], descr, recur)
  end

  defp evaluate({function, [], arguments}, descr, node), do: apply(descr, function, evaluate(arguments, descr, node))
  defp evaluate({:node, _variable, name}, _descr, node), do: node.(name)
  defp evaluate({left, right}, descr, node), do: {evaluate(left, descr, node), evaluate(right, descr, node)}
  defp evaluate(list, descr, node) when is_list(list), do: Enum.map(list, &evaluate(&1, descr, node))
  defp evaluate(constant, _descr, _node), do: constant
end
