%% Reads etylizer's ast:ty() back as the protocol's trees.
-module(etylizer_trees).

-export([scope/2, tree/2, variable/2]).
-export_type([scope/0]).

-type ty() :: etylizer_types:ty().
%% A set of keys that no map type tells apart: one label, the other keys of a domain, or all the rest.
-type keys() :: {label, atom()} | atom | int | float | string | rest.

-record(scope, {texts :: #{atom() => binary()}, arities :: [arity()], bound = [] :: [{atom() | [], binary()}]}).
-opaque scope() :: #scope{}.

-define(ANY, #{kind => any}).
-define(NONE, #{kind => none}).

%% `Types` is any term that holds all the types of a query and of its answer.
-spec scope(etylizer_types:names(), term()) -> scope().
scope(Names, Types) ->
    #scope{
        texts = maps:from_list([{Atom, Text} || {Text, Atom} <- maps:to_list(Names)]),
        arities = lists:usort([length(Parameters) || {fun_full, Parameters, _} <- tuples_of(Types, [])])
    }.

-spec tuples_of(term(), [tuple()]) -> [tuple()].
tuples_of(Term, Found) when is_tuple(Term) -> tuples_of(tuple_to_list(Term), [Term | Found]);
tuples_of([Term | Terms], Found) -> tuples_of(Terms, tuples_of(Term, Found));
tuples_of(_, Found) -> Found.

-spec variable(atom(), scope()) -> binary().
variable(Name, Scope) -> <<"'", (text(Name, Scope))/binary>>.

-spec text(atom(), scope()) -> binary().
text(Atom, #scope{texts = Texts}) -> maps:get(Atom, Texts, atom_to_binary(Atom)).

-spec tree(ty(), scope()) -> protocol:fields().
tree(Ty, Scope) ->
    One = fun(Operand) -> tree(Operand, Scope) end,
    All = fun(Operands) -> lists:map(One, Operands) end,
    case Ty of
        {predef, integer} -> #{kind => int};
        {predef, Kind} when Kind =:= any; Kind =:= none; Kind =:= atom; Kind =:= float -> #{kind => Kind};
        {predef, Kind} when Kind =:= pid; Kind =:= port; Kind =:= reference -> unnamed(Kind, Scope);
        {fun_simple} -> unnamed(function, Scope);
        {bitstring} -> #{kind => string};
        {empty_list} -> #{kind => 'empty-list'};
        {singleton, Atom} when is_atom(Atom) -> #{kind => 'atom-literal', value => text(Atom, Scope)};
        {singleton, Integer} -> #{kind => 'int-literal', value => integer_to_binary(Integer)};
        {range, Low, High} -> #{kind => interval, low => bound(Low), high => bound(High)};
        {predef_alias, pos_integer} -> One({range, 1, '*'});
        {predef_alias, neg_integer} -> One({range, '*', -1});
        {var, Name} -> #{kind => variable, name => variable(Name, Scope)};
        {Kind, Members} when Kind =:= union; Kind =:= intersection -> #{kind => Kind, members => All(Members)};
        {negation, Operand} -> #{kind => complement, operand => One(Operand)};
        {fun_full, Parameters, Codomain} -> arrow(All(Parameters), One(Codomain));
        {tuple_any} -> #{kind => tuple, components => [], tail => open};
        {tuple, Components} -> #{kind => tuple, components => All(Components), tail => closed};
        {cons, Head, Tail} -> #{kind => cons, head => One(Head), tail => One(Tail)};
        {list, Item} -> #{kind => list, item => One(Item)};
        {nonempty_list, Item} -> #{kind => 'nonempty-list', item => One(Item), last => One({empty_list})};
        {nonempty_improper_list, Item, {predef, any} = Last} -> One({cons, Item, Last});
        %% No variable of etylizer's is named [], so none is captured.
        {nonempty_improper_list, Item, Last} -> One({mu, {mu_var, []}, {cons, Item, {union, [{mu_var, []}, Last]}}});
        {map_any} -> #{kind => record, fields => [], tail => open};
        {map, Associations} -> map(Associations, Scope);
        {mu, {mu_var, Name}, Body} -> recursive(Name, Body, Scope);
        {mu_var, Name} -> reference(Name, Scope);
        _ -> protocol:unsupported("the answer has ~0tP, which the adapter cannot read", [Ty, 10])
    end.

-spec bound(integer() | '*') -> binary() | null.
bound('*') -> null;
bound(Integer) -> integer_to_binary(Integer).

-spec arrow([protocol:fields()], protocol:fields()) -> protocol:fields().
arrow(Parameters, Codomain) -> #{kind => 'nary-arrow', parameters => Parameters, codomain => Codomain}.

-spec recursive(atom() | [], ty(), scope()) -> protocol:fields().
recursive(Variable, Body, #scope{bound = Bound} = Scope) ->
    Name = <<"X", (integer_to_binary(length(Bound)))/binary>>,
    Inner = Scope#scope{bound = [{Variable, Name} | Bound]},
    #{kind => recursive, body => reference(Variable, Inner), definitions => #{Name => tree(Body, Inner)}}.

-spec reference(atom() | [], scope()) -> protocol:fields().
reference(Variable, #scope{bound = Bound}) ->
    case lists:keyfind(Variable, 1, Bound) of
        {_, Name} -> #{kind => reference, name => Name};
        false -> protocol:malformed("the answer has the variable ~tw outside any mu that binds it", [Variable])
    end.

%% The language has no pids, ports or references, and no type of all functions. But a query cannot tell these from the
%% functions of the arities that it does not mention, so those stand in for them. The four stay disjoint and inhabited,
%% and still fill `any`: a right answer is read as a right one, and a wrong answer as a wrong one.
-spec unnamed(function | pid | port | reference, scope()) -> protocol:fields().
unnamed(Kind, #scope{arities = Arities} = Scope) ->
    [Function, Pid, Port | _] = lists:seq(0, length(Arities) + 2) -- Arities,
    Functions = fun(Arity) -> arrow(lists:duplicate(Arity, ?NONE), ?ANY) end,
    case Kind of
        function -> #{kind => union, members => lists:map(Functions, [Function | Arities])};
        pid -> Functions(Pid);
        port -> Functions(Port);
        reference ->
            Basic = [{predef, Name} || Name <- [integer, float, atom, pid, port]],
            Cell = {cons, {predef, any}, {predef, any}},
            Others = [{bitstring}, {empty_list}, Cell, {tuple_any}, {map_any}, {fun_simple}],
            tree({negation, {union, Basic ++ Others}}, Scope)
    end.

-spec map([{atom(), ty(), ty()}], scope()) -> protocol:fields().
map(Associations, Scope) ->
    KeyParts = tuples_of([Key || {_, Key, _} <- Associations], []),
    Labels = lists:usort([Atom || {singleton, Atom} <- KeyParts, is_atom(Atom)]),
    Domains = [atom, int, float, string],
    AllKeys = [{label, Label} || Label <- Labels] ++ Domains ++ [rest],
    Held = [{Kind, [Keys || Keys <- AllKeys, holds(Key, Keys)], Type} || {Kind, Key, Type} <- Associations],
    %% The leftmost association of a key gives its type.
    TypeOf = fun(Keys) -> hd([Type || {_, Own, Type} <- Held, lists:member(Keys, Own)] ++ [{predef, none}]) end,
    Required = [required_label(Own) || {map_field_req, Own, _} <- Held],
    Rest = TypeOf(rest),
    Map = #{
        kind => map,
        fields => [
            #{label => text(Label, Scope), optional => not lists:member(Label, Required),
                type => tree(TypeOf({label, Label}), Scope)}
         || Label <- Labels
        ],
        domains => [#{key => Domain, type => tree(TypeOf(Domain), Scope)} || Domain <- Domains, TypeOf(Domain) =/= Rest]
    },
    case Rest of
        {predef, none} -> Map#{tail => closed};
        {predef, any} -> Map#{tail => open};
        _ -> Map#{tail => rest, rest => tree(Rest, Scope)}
    end.

-spec required_label([keys()]) -> atom().
required_label([{label, Label}]) -> Label;
required_label(_) -> protocol:unsupported("the answer has a map that requires a key other than one label", []).

-spec holds(ty(), keys()) -> boolean().
holds({predef, any}, _) -> true;
holds({predef, none}, _) -> false;
holds({predef, atom}, Keys) -> Keys =:= atom orelse is_tuple(Keys);
holds({predef, integer}, Keys) -> Keys =:= int;
holds({predef, float}, Keys) -> Keys =:= float;
holds({bitstring}, Keys) -> Keys =:= string;
holds({singleton, Atom}, Keys) when is_atom(Atom) -> Keys =:= {label, Atom};
holds({negation, Operand}, Keys) -> not holds(Operand, Keys);
holds({union, Members}, Keys) -> lists:member(true, [holds(Member, Keys) || Member <- Members]);
holds({intersection, Members}, Keys) -> not lists:member(false, [holds(Member, Keys) || Member <- Members]);
holds(Key, _) -> protocol:unsupported("the answer has a map with the keys ~0tP, which are no key domain", [Key, 10]).
