%% Writes the protocol's trees as etylizer's ast:ty().
-module(etylizer_types).

-export([names/1, names/2, type/2, variable/2]).
-export_type([ty/0, names/0]).

-type ty() :: tuple().
%% The atom of each label, atom, variable and defined name.
-type names() :: #{binary() => atom()}.

-record(scope, {
    names :: names(),
    definitions = #{} :: #{binary() => protocol:tree()},
    bound = [] :: [binary()],
    unfoldings_left :: counters:counters_ref()
}).

-define(ANY, {predef, any}).
-define(UNFOLDINGS_PER_REFERENCE, 8).

%% A name is its own atom, unless it is too long for one or starts with `$`, as etylizer's own variables do.
-spec names(term()) -> names().
names(Trees) -> names(Trees, #{}).

%% Adds to the names that have their atoms already.
-spec names(term(), names()) -> names().
names(Trees, Known) ->
    Add = fun(Text, Names) -> maps:merge(#{Text => atom(Text, map_size(Names))}, Names) end,
    lists:foldl(Add, Known, lists:usort(lists:flatmap(fun texts/1, protocol:nodes_of(Trees)))).

-spec texts(protocol:tree()) -> [binary()].
texts(#{<<"kind">> := <<"atom-literal">>, <<"value">> := Text}) -> [Text];
texts(#{<<"kind">> := <<"variable">>, <<"name">> := <<"'", Text/binary>>}) -> [Text];
texts(#{<<"kind">> := <<"reference">>, <<"name">> := Text}) -> [Text];
texts(#{<<"label">> := <<Text/binary>>}) -> [Text];
texts(#{<<"fixed">> := [_ | _] = Variables}) -> [Text || <<"'", Text/binary>> <- Variables];
texts(_) -> [].

-spec atom(binary(), non_neg_integer()) -> atom().
atom(<<First, _/binary>> = Text, Index) when First =:= $$; byte_size(Text) > 255 ->
    list_to_atom("$name" ++ integer_to_list(Index));
atom(Text, _) ->
    binary_to_atom(Text).

-spec variable(binary(), names()) -> atom().
variable(<<"'", Text/binary>>, Names) -> map_get(Text, Names);
variable(Name, _) -> protocol:unsupported("etylizer has no variable like ~ts", [Name]).

-spec type(protocol:tree(), names()) -> ty().
type(Tree, Names) ->
    References = [Node || #{<<"kind">> := <<"reference">>} = Node <- protocol:nodes_of(Tree)],
    Left = counters:new(1, []),
    counters:put(Left, 1, ?UNFOLDINGS_PER_REFERENCE * length(References)),
    ty(Tree, #scope{names = Names, unfoldings_left = Left}).

-spec ty(protocol:tree(), #scope{}) -> ty().
ty(#{<<"kind">> := Kind} = Tree, #scope{names = Names} = Scope) ->
    Get = fun(Key) -> map_get(Key, Tree) end,
    One = fun(Key) -> ty(Get(Key), Scope) end,
    All = fun(Key) -> [ty(Operand, Scope) || Operand <- Get(Key)] end,
    case Kind of
        <<"any">> -> ?ANY;
        <<"none">> -> {predef, none};
        <<"int">> -> {predef, integer};
        <<"float">> -> {predef, float};
        <<"atom">> -> {predef, atom};
        <<"string">> -> {bitstring};
        <<"empty-list">> -> {empty_list};
        <<"atom-literal">> -> {singleton, map_get(Get(<<"value">>), Names)};
        <<"int-literal">> -> {singleton, binary_to_integer(Get(<<"value">>))};
        <<"interval">> -> {range, bound(Get(<<"low">>)), bound(Get(<<"high">>))};
        <<"variable">> -> {var, variable(Get(<<"name">>), Names)};
        <<"union">> -> {union, All(<<"members">>)};
        <<"intersection">> -> {intersection, All(<<"members">>)};
        <<"difference">> -> difference(All(<<"members">>));
        <<"complement">> -> {negation, One(<<"operand">>)};
        <<"arrow">> -> {fun_full, [One(<<"domain">>)], One(<<"codomain">>)};
        <<"nary-arrow">> -> {fun_full, All(<<"parameters">>), One(<<"codomain">>)};
        <<"tuple">> -> tuple(All(<<"components">>), Get(<<"tail">>));
        <<"cons">> -> {cons, One(<<"head">>), One(<<"tail">>)};
        <<"list">> -> {list, One(<<"item">>)};
        <<"nonempty-list">> -> nonempty_list(One(<<"item">>), One(<<"last">>));
        <<"record">> -> map(Tree, Scope);
        <<"map">> -> map(Tree, Scope);
        <<"recursive">> -> ty(Get(<<"body">>), Scope#scope{definitions = Get(<<"definitions">>)});
        <<"reference">> -> reference(Get(<<"name">>), Scope);
        _ -> protocol:unsupported("etylizer has no ~ts", [Kind])
    end.

-spec bound(binary() | null) -> integer() | '*'.
bound(null) -> '*';
bound(Digits) -> binary_to_integer(Digits).

-spec difference([ty(), ...]) -> ty().
difference([First | Others]) -> {intersection, [First | [{negation, Other} || Other <- Others]]}.

-spec tuple([ty()], binary()) -> ty().
tuple(Components, <<"closed">>) -> {tuple, Components};
tuple([], <<"open">>) -> {tuple_any};
tuple(_, _) -> protocol:unsupported("etylizer's tuples have one length", []).

%% For etylizer, the end of an improper list may be a further cell.
-spec nonempty_list(ty(), ty()) -> ty().
nonempty_list(Item, {empty_list}) ->
    {nonempty_list, Item};
nonempty_list(Item, Last) ->
    case is_constant(Last) of
        true -> {nonempty_improper_list, Item, Last};
        false -> {nonempty_improper_list, Item, difference([Last, {cons, ?ANY, ?ANY}])}
    end.

-spec is_constant(ty()) -> boolean().
is_constant({union, Members}) -> lists:all(fun is_constant/1, Members);
is_constant(Ty) -> Ty =/= ?ANY andalso lists:member(element(1, Ty), [predef, singleton, range, bitstring, empty_list]).

%% In a map type the leftmost association of a key counts, so the order is that of a record: labels, domains, rest.
-spec map(protocol:tree(), #scope{}) -> ty().
map(#{<<"fields">> := Fields, <<"tail">> := Tail} = Tree, #scope{names = Names} = Scope) ->
    Labels = [
        {association(Optional), {singleton, map_get(Label, Names)}, ty(Type, Scope)}
     || #{<<"label">> := Label, <<"optional">> := Optional, <<"type">> := Type} <- Fields
    ],
    Domains = [
        {map_field_opt, ty(#{<<"kind">> => Key}, Scope), ty(Type, Scope)}
     || #{<<"key">> := Key, <<"type">> := Type} <- maps:get(<<"domains">>, Tree, [])
    ],
    case {Labels ++ Domains, Tail} of
        {[], <<"open">>} -> {map_any};
        {Listed, <<"open">>} -> {map, Listed ++ [{map_field_opt, ?ANY, ?ANY}]};
        {Listed, <<"rest">>} -> {map, Listed ++ [{map_field_opt, ?ANY, ty(map_get(<<"rest">>, Tree), Scope)}]};
        {Listed, <<"closed">>} -> {map, Listed};
        _ -> protocol:unsupported("etylizer has no row variables", [])
    end.

-spec association(boolean()) -> map_field_opt | map_field_req.
association(true) -> map_field_opt;
association(false) -> map_field_req.

%% A `mu` binds one name, so mutual definitions are nested. That can take exponential room, and a time-out on such a
%% type would not be etylizer's fault.
-spec reference(binary(), #scope{}) -> ty().
reference(Name, #scope{names = Names, definitions = Definitions, bound = Bound, unfoldings_left = Left} = Scope) ->
    Variable = {mu_var, map_get(Name, Names)},
    case lists:member(Name, Bound) of
        true ->
            Variable;
        false ->
            counters:get(Left, 1) > 0 orelse protocol:unknown("the definitions grow too large as nested mu types", []),
            counters:sub(Left, 1, 1),
            {mu, Variable, ty(map_get(Name, Definitions), Scope#scope{bound = [Name | Bound]})}
    end.
