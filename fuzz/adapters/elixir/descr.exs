# Elixir's `Module.Types.Descr`, from 1.18 on.
#
#     elixir descr.exs [DESCR_EX | CHECKOUT] [VERSION]
#
# The harness starts a child many times, and compiling takes seconds. So this file defines no module, and what it
# compiles is kept in the user's cache folder, under a digest of the source.

# `elixir -r descr.ex` has replaced the module on which the host's compiler relies, so that one is put back.
required =
  if :code.is_loaded(Module.Types.Descr) == {:file, []} do
    source = Module.Types.Descr.module_info(:compile)[:source]
    :code.purge(Module.Types.Descr)
    :code.delete(Module.Types.Descr)
    List.to_string(source)
  end

files = for name <- Enum.sort(File.ls!(Path.join(__DIR__, "lib"))), do: Path.join([__DIR__, "lib", name])
adapter = {System.version(), :erlang.system_info(:version), Enum.map(files, &File.read!/1)}

# An empty or relative setting would have code loaded from the working directory.
cache =
  [System.get_env("XDG_CACHE_HOME"), System.user_home() && System.user_home() <> "/.cache"]
  |> Enum.find(&(&1 && Path.type(&1) == :absolute))

load = fn source, compile ->
  digest = {adapter, source} |> :erlang.term_to_binary() |> :erlang.md5() |> Base.encode16()
  path = cache && Path.join([cache, "roworacle", "elixir", digest])

  try do
    for {module, beam} <- :erlang.binary_to_term(File.read!(path)),
        do: {:module, _} = :code.load_binary(module, [], beam)
  rescue
    _not_cached ->
      modules = compile.()

      # Another child may be reading, so the file appears whole or not at all. Without a cache, all is only slower.
      with true <- is_binary(path),
           :ok <- File.mkdir_p(Path.dirname(path)),
           draft = "#{path}.#{System.pid()}",
           :ok <- File.write(draft, :erlang.term_to_binary(modules)),
           do: File.rename(draft, path)
  end
end

load.(:adapter, fn -> files |> Enum.map_join(&File.read!/1) |> Code.compile_string() end)
apply(Adapter, :main, [System.argv(), required, load])
