%% Puts the protocol's queries to etylizer's src/erlang_types. Implements the callbacks of `protocol`.
-module(etylizer_adapter).

-export([start/1, translate/1, ask/1, read/2, print/2]).

%% One expression is both evaluated and shown, so a finding has exactly what was asked.
-type expression() ::
    {call, module(), atom(), [expression()]} | {pair, expression(), expression()} | [expression()] | {term, term()}.
-type question() :: {Kind :: binary(), expression(), etylizer_types:names()}.

-spec start([string()]) -> protocol:fields().
start(Arguments) ->
    {Version, Missing} = etylizer_modules:load(Arguments),
    Queries = [subtype, equivalent, empty, disjoint, solvable] ++ [Kind || Missing =:= [], Kind <- [simplify, tally]],
    probe(Queries),
    Caveat = [protocol:text(" (no tally or simplify, for lack of the modules ~w)", [Missing]) || Missing =/= []],
    #{
        name => etylizer,
        version => iolist_to_binary([Version, Caveat]),
        queries => Queries,
        features => [
            intersection, negation, 'atom-literals', 'int-literals', intervals, records, 'open-records',
            'optional-fields', arrows, recursion, 'type-variables', tuples, lists, 'improper-lists', 'any-list-ends',
            cons, arities, 'key-domains', 'record-rests'
        ],
        %% ask/1 empties etylizer's global tables before each query.
        stateless => true
    }.

%% Each form of type must be accepted, and each answer have the known shape. Whether it is right is not asked here.
-spec probe([atom()]) -> ok.
probe(Queries) ->
    Int = {predef, integer},
    Forms = [
        {predef, float}, {bitstring}, {empty_list}, {singleton, a}, {range, 0, '*'}, {var, a}, {negation, Int},
        {union, [Int]}, {intersection, [Int]}, {fun_full, [Int], Int}, {tuple, [Int]}, {cons, Int, Int}, {list, Int},
        {nonempty_list, Int}, {nonempty_improper_list, Int, Int}, {map_any},
        {map, [{map_field_req, {singleton, a}, Int}]}, {mu, {mu_var, x}, {tuple, [{mu_var, x}]}}
    ],
    Problem = [[{pair, parse({var, a}), parse(Int)}], {term, #{}}],
    Questions = [{<<"empty">>, {call, ty_node, is_empty, [parse(Form)]}, #{}} || Form <- Forms] ++ [
        {<<"simplify">>, parse(Int), #{}},
        {<<"solvable">>, {call, etally, is_tally_satisfiable, Problem}, #{}},
        {<<"tally">>, {call, etally, tally, Problem}, #{}}
    ],
    lists:foreach(fun try_out/1, [Q || {Kind, _, _} = Q <- Questions, lists:member(binary_to_atom(Kind), Queries)]).

-spec try_out(question()) -> term().
try_out(Question) ->
    try
        read(Question, ask(Question))
    catch
        _:Reason -> protocol:cannot_start(
            "this etylizer fails on ~ts with ~0tP; the adapter knows the interface of commit 4e1bac2",
            [native(Question), Reason, 10])
    end.

-spec translate(protocol:tree()) -> {question(), binary()}.
translate(#{<<"kind">> := Kind} = Query) ->
    Names = etylizer_types:names(Query),
    Sides = fun() -> [operand(<<"left">>, Query, Names), operand(<<"right">>, Query, Names)] end,
    Expression =
        case Kind of
            <<"subtype">> -> {call, ty_node, leq, Sides()};
            <<"equivalent">> -> {call, ty, is_equivalent, Sides()};
            <<"disjoint">> -> {call, ty_node, is_empty, [{call, ty_node, intersect, Sides()}]};
            <<"empty">> -> {call, ty_node, is_empty, [operand(<<"term">>, Query, Names)]};
            <<"simplify">> -> operand(<<"term">>, Query, Names);
            <<"solvable">> -> {call, etally, is_tally_satisfiable, problem(Query, Names)};
            <<"tally">> -> {call, etally, tally, problem(Query, Names)};
            _ -> protocol:unsupported("etylizer has no ~ts", [Kind])
        end,
    Question = {Kind, Expression, Names},
    {Question, native(Question)}.

-spec operand(binary(), protocol:tree(), etylizer_types:names()) -> expression().
operand(Key, Tree, Names) -> parse(etylizer_types:type(map_get(Key, Tree), Names)).

-spec parse(etylizer_types:ty()) -> expression().
parse(Ty) -> {call, ty_parser, parse, [{term, Ty}]}.

-spec problem(protocol:tree(), etylizer_types:names()) -> [expression()].
problem(#{<<"constraints">> := Constraints, <<"fixed">> := Fixed}, Names) ->
    Variables = [{call, ty_variable, new_with_name, [{term, etylizer_types:variable(Name, Names)}]} || Name <- Fixed],
    Monomorphic =
        case Variables of
            [] -> {term, #{}};
            _ -> {call, maps, from_keys, [Variables, []]}
        end,
    [lists:flatmap(fun(Constraint) -> inclusions(Constraint, Names) end, Constraints), Monomorphic].

-spec inclusions(protocol:tree(), etylizer_types:names()) -> [expression()].
inclusions(#{<<"kind">> := Kind} = Constraint, Names) ->
    Left = operand(<<"left">>, Constraint, Names),
    Right = operand(<<"right">>, Constraint, Names),
    [{pair, Left, Right} || Kind =/= <<"supertype">>] ++ [{pair, Right, Left} || Kind =/= <<"subtype">>].

-spec native(question()) -> binary().
native({<<"simplify">>, Expression, _}) -> protocol:text("ty_parser:unparse(~ts)", [show(Expression)]);
native({_, Expression, _}) -> protocol:text("~ts", [show(Expression)]).

-spec show(expression()) -> unicode:chardata().
show({call, Module, Function, Arguments}) -> io_lib:format("~w:~w(~ts)", [Module, Function, show_all(Arguments)]);
show({pair, Left, Right}) -> ["{", show_all([Left, Right]), "}"];
show({term, Term}) -> io_lib:format("~tw", [Term]);
show(Expressions) -> ["[", show_all(Expressions), "]"].

-spec show_all([expression()]) -> unicode:chardata().
show_all(Expressions) -> lists:join(", ", lists:map(fun show/1, Expressions)).

%% From left to right, as in the shell: the order in which types are parsed is the order of etylizer's diagrams.
-spec evaluate(expression()) -> term().
evaluate({call, Module, Function, Arguments}) -> apply(Module, Function, [evaluate(Argument) || Argument <- Arguments]);
evaluate({pair, Left, Right}) -> list_to_tuple([evaluate(Side) || Side <- [Left, Right]]);
evaluate({term, Term}) -> Term;
evaluate(Expressions) -> [evaluate(Expression) || Expression <- Expressions].

-spec ask(question()) -> term().
ask({Kind, Expression, _}) ->
    Ask = fun() ->
        case {Kind, evaluate(Expression)} of
            {<<"simplify">>, Node} -> unparse(ty_node, Node);
            {<<"tally">>, Solutions} when is_list(Solutions) -> lists:map(fun unparse_solution/1, Solutions);
            {_, Result} -> Result
        end
    end,
    evaluate({call, global_state, with_new_state, [{term, Ask}]}).

-spec unparse_solution(map()) -> [{etylizer_types:ty(), etylizer_types:ty()}].
unparse_solution(Solution) ->
    [{unparse(ty_variable, Key), unparse(ty_node, Node)} || {Key, Node} <- lists:sort(maps:to_list(Solution))].

%% ty_parser:unparse/1 is this call, but keeps each result as a persistent term, which nothing ever frees.
-spec unparse(ty_node | ty_variable, term()) -> etylizer_types:ty().
unparse(Module, Term) ->
    {Ty, _} = Module:unparse(Term, #{}),
    Ty.

-spec read(question(), term()) -> term().
read({<<"simplify">>, Expression, Names}, Ty) ->
    etylizer_trees:tree(Ty, etylizer_trees:scope(Names, [Expression, Ty]));
read({<<"tally">>, _, _}, {error, _}) ->
    [];
read({<<"tally">>, Expression, Names}, Solutions) ->
    Scope = etylizer_trees:scope(Names, [Expression, Solutions]),
    Binding = fun({{var, Name}, Ty}) -> {etylizer_trees:variable(Name, Scope), etylizer_trees:tree(Ty, Scope)} end,
    [maps:from_list(lists:map(Binding, Solution)) || Solution <- Solutions];
read(_, Answer) when is_boolean(Answer) ->
    Answer.

-spec print(script | witness | expected, protocol:tree()) -> binary().
print(script, #{<<"query">> := Query}) ->
    {{Kind, _, _}, Native} = translate(Query),
    protocol:text("%% In an Erlang shell with etylizer's modules on its path:~n"
        "global_state:with_new_state(fun() ->~n~ts~nend).", [script(Kind, Native)]);
print(witness, #{<<"query">> := Query, <<"witness">> := Witness}) ->
    protocol:text("~ts", [etylizer_values:value(Witness, etylizer_types:names(Query))]);
print(expected, #{<<"query">> := Query, <<"expected">> := Expected}) ->
    protocol:text("~tw", [expected(Expected, etylizer_types:names(Expected, etylizer_types:names(Query)))]);
print(Part, _) ->
    protocol:unsupported("the request has no ~w", [Part]).

-spec script(binary(), binary()) -> unicode:chardata().
script(<<"tally">>, Native) ->
    ["    Result = ", Native, ",\n"
     "    Binding = fun({V, T}) -> {element(1, ty_variable:unparse(V, #{})), ty_parser:unparse(T)} end,\n"
     "    Solution = fun(S) -> lists:map(Binding, lists:sort(maps:to_list(S))) end,\n"
     "    case Result of {error, _} -> Result; _ -> lists:map(Solution, Result) end"];
script(_, Native) ->
    ["    ", Native].

%% The right answer, in the shape that ask/1 gives.
-spec expected(boolean() | protocol:tree() | [protocol:tree()], etylizer_types:names()) -> term().
expected(Answer, _) when is_boolean(Answer) ->
    Answer;
expected([], _) ->
    {error, []};
expected(Solutions, Names) when is_list(Solutions) ->
    Binding = fun({Name, Tree}) -> {{var, etylizer_types:variable(Name, Names)}, etylizer_types:type(Tree, Names)} end,
    [lists:map(Binding, lists:sort(maps:to_list(Solution))) || Solution <- Solutions];
expected(Tree, Names) ->
    etylizer_types:type(Tree, Names).
