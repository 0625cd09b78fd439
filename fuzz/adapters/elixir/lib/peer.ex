defmodule Adapter.Peer do
  @moduledoc """
  What one version of the module can do. Its interface changes from commit to commit, so this is read from its exports
  and from the shapes of a few replies, and never from its version or from whether an answer is right.
  """
  alias Adapter.Protocol

  @enforce_keys [:module, :domain_keys, :term]
  defstruct @enforce_keys

  @typedoc "`term` is the top type as it is stored when it is spelled out."
  @type t :: %__MODULE__{module: module, domain_keys: [atom], term: map}

  @needed [none: 0, term: 0, dynamic: 0, dynamic: 1, integer: 0, float: 0, binary: 0, atom: 0, atom: 1, pid: 0] ++
            [port: 0, reference: 0, fun: 0, empty_list: 0, list: 1, non_empty_list: 2, tuple: 1, open_tuple: 1] ++
            [closed_map: 1, open_map: 1, subtype?: 2, equal?: 2, empty?: 1, disjoint?: 2, compatible?: 2] ++
            [tuple_fetch: 2, tuple_insert_at: 3, tuple_delete_at: 2, list_hd: 1, list_tl: 1, to_quoted: 1]

  @connectives [union: 2, intersection: 2, difference: 2, negation: 1]

  @spec probe(module) :: t
  def probe(module) do
    peer = %__MODULE__{module: module, domain_keys: [], term: %{}}
    prefixes = if has?(peer, :union, 2), do: [""], else: ["opt_", "bare_"]
    connectives = for prefix <- prefixes, {name, arity} <- @connectives, do: {:"#{prefix}#{name}", arity}

    case for {name, arity} <- @needed ++ connectives, not has?(peer, name, arity), do: "#{name}/#{arity}" do
      [] -> %{peer | domain_keys: domain_keys(peer), term: term(module, :"#{hd(prefixes)}negation")}
      missing -> unknown("it lacks #{Enum.join(missing, ", ")}")
    end
  end

  @spec unknown(String.t()) :: no_return
  def unknown(why) do
    Protocol.cannot_start("the adapter does not know this Module.Types.Descr (#{why}): name a descr.ex from 1.18 on")
  end

  @spec has?(t, atom, arity) :: boolean
  def has?(peer, function, arity), do: function_exported?(peer.module, function, arity)

  @spec features(t) :: [String.t()]
  def features(peer) do
    ~w(intersection negation atom-literals records open-records optional-fields dynamic) ++
      ~w(tuples open-tuples lists improper-lists any-list-ends) ++
      only_if(has?(peer, :fun, 2), ~w(arrows arities)) ++
      only_if(peer.domain_keys != [], ~w(key-domains record-rests)) ++
      only_if(has?(peer, :recursive, 1), ~w(recursion))
  end

  @spec queries(t) :: [String.t()]
  def queries(peer) do
    ~w(subtype equivalent empty disjoint compatible fetch insert remove head tail simplify) ++
      only_if(has?(peer, :map_fetch, 2) or has?(peer, :map_fetch_key, 2), ~w(select put extend)) ++
      only_if(has?(peer, :map_delete, 2) or has?(peer, :map_update, 5), ~w(delete)) ++
      only_if(has?(peer, :lower_bound, 1) and has?(peer, :upper_bound, 1), ~w(lower upper assignable)) ++
      only_if(has?(peer, :fun_apply, 2), ~w(apply)) ++
      only_if(tells_domain?(peer), ~w(domain)) ++
      only_if(looks_up?(peer), ~w(lookup))
  end

  @doc "Whether the printer can be told to write `dynamic(integer())`, which it otherwise shortens to `integer()`."
  @spec prints_dynamic?(t) :: boolean
  def prints_dynamic?(%{module: descr} = peer) do
    has?(peer, :to_quoted, 2) and
      match?({:dynamic, _, _}, descr.to_quoted(descr.dynamic(descr.integer()), skip_dynamic_for_indivisible: false))
  end

  defp term(descr, negation) do
    Map.update!(apply(descr, negation, [descr.integer()]), :bitmap, &Bitwise.bor(&1, descr.integer().bitmap))
  end

  defp tells_domain?(%{module: descr} = peer) do
    has?(peer, :fun_apply, 2) and
      case descr.fun_apply(descr.fun([descr.integer()], descr.atom()), [descr.term()]) do
        refusal when is_tuple(refusal) -> match?([:badarg, [_] | _], Tuple.to_list(refusal))
        _ -> false
      end
  end

  # An earlier map_get/2 is `map[key]`, whose nil cannot be told from one that the map holds.
  defp looks_up?(%{module: descr} = peer) do
    has?(peer, :map_get, 2) and not match?({:ok_absent, _}, descr.map_get(descr.closed_map([]), descr.integer()))
  end

  defp domain_keys(%{module: descr} = peer) do
    cond do
      has?(peer, :to_domain_keys, 1) ->
        descr.to_domain_keys(descr.term())

      has?(peer, :open_map, 2) ->
        ~w(atom binary empty_list float fun integer list map pid port reference tuple)a

      true ->
        []
    end
  end

  defp only_if(condition, names), do: if(condition, do: names, else: [])
end
