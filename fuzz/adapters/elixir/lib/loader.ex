defmodule Adapter.Loader do
  @moduledoc """
  Finds the module that the command line names. A `descr.ex` is compiled under another name, because a host from 1.18
  on calls its own copy while it compiles.
  """
  alias Adapter.Protocol

  @typedoc "Loads the modules of a source from the cache, or else compiles them with the function and keeps them."
  @type load :: (term, (-> [{module, binary}]) -> term)

  @in_checkout "lib/elixir/lib/module/types/descr.ex"
  @renamed Module.Types.DescrUnderTest

  @doc "The module and its version. `required` is the file that `elixir -r` was given, if any."
  @spec open([String.t()], Path.t() | nil, load) :: {module, String.t()}
  def open([], nil, _load), do: {host(), System.version()}
  def open([], required, load), do: open([required], nil, load)
  def open([version], required, load) when required != nil, do: open([required, version], nil, load)

  def open([word], nil, load) do
    if not File.exists?(word) and word =~ ~r/^v?\d[\w.+-]*$/ and Path.extname(word) != ".ex",
      do: {host(), word},
      else: open([word, version_of(source_in(word))], nil, load)
  end

  def open([path, version], _required, load), do: {compile(source_in(path), load), version}
  def open(_arguments, _required, _load), do: Protocol.cannot_start("give at most a descr.ex, and a version")

  defp host do
    if Code.ensure_loaded?(Module.Types.Descr),
      do: Module.Types.Descr,
      else: Protocol.cannot_start("Elixir #{System.version()} has no Module.Types.Descr: name a descr.ex from 1.18 on")
  end

  defp source_in(path), do: if(File.dir?(path), do: Path.join(path, @in_checkout), else: path)

  defp version_of(file) do
    case File.read(String.replace_suffix(Path.expand(file), @in_checkout, "VERSION")) do
      {:ok, <<digit, _::binary>> = version} when digit in ?0..?9 -> String.trim(version)
      _ -> file
    end
  end

  defp compile(file, load) do
    source = File.read!(file)

    unless String.contains?(source, "defmodule Module.Types.Descr do"),
      do: Protocol.cannot_start("#{file} does not define Module.Types.Descr: name Elixir's #{@in_checkout}")

    load.(source, fn -> source |> Code.string_to_quoted!() |> Macro.prewalk(&port/1) |> Code.compile_quoted(file) end)
    @renamed
  rescue
    error -> Protocol.cannot_start("Elixir #{System.version()} cannot load #{file}: #{Exception.message(error)}")
  end

  defp port({:__aliases__, _, [:Module, :Types, :Descr]}), do: @renamed

  # A descr.ex may call functions of a standard library that is newer than the host's.
  defp port({:., meta, [{:__aliases__, _, [name]}, function]} = call)
       when {name, function} in [Enum: :sum_by, Integer: :popcount, String: :to_unsafe_atom] do
    if Keyword.has_key?(Module.concat([name]).__info__(:functions), function),
      do: call,
      else: {:., meta, [__MODULE__, function]}
  end

  defp port(code), do: code

  @doc false
  @spec sum_by(Enumerable.t(), (term -> number)) :: number
  def sum_by(items, measure), do: items |> Enum.map(measure) |> Enum.sum()

  @doc false
  @spec popcount(non_neg_integer) :: non_neg_integer
  def popcount(bits), do: bits |> Integer.digits(2) |> Enum.sum()

  @doc false
  @spec to_unsafe_atom(String.t()) :: atom
  def to_unsafe_atom(name), do: String.to_atom(name)
end
