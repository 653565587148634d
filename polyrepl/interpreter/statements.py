"""Compiles statements to Python syntax trees."""

import ast
from collections.abc import Container, Sequence

from polyrepl.interpreter.expressions import ExpressionCompiler, has_short_path, may_be_list
from polyrepl.interpreter.resolver import variable_of
from polyrepl.interpreter.scopes import PERMANENT_NAMES, key_of
from polyrepl.interpreter.unit import Unit, bind, keep, load, pack, support, support_key
from polyrepl.syntax import tree
from polyrepl.values.ranges import make_range


class StatementCompiler:
    """The code returns True if it ends at a `return`.

    An assignment to a part of a variable starts from `[]` if only a caller has that variable. To
    tell, whole assignments to the `watched` names are recorded in the frame.
    """

    def __init__(self, unit: Unit, watched: Container[str], is_repeated: bool) -> None:
        self.unit = unit
        self.expressions = ExpressionCompiler(unit, is_repeated)
        self._watched = watched
        self._loops = 0

    def block(self, lines: Sequence[tree.Line]) -> list[ast.stmt]:
        codes: list[ast.stmt] = []
        for line in lines:
            node = line.statement
            compile_node = getattr(self, f"_{type(node).__name__.lower()}")
            codes += [self.unit.at(node, code) for code in compile_node(node, line.shown)]
        return codes or [ast.Pass()]

    def _key(self, variable: tree.Name) -> str:
        if variable.name in PERMANENT_NAMES:
            raise self.unit.error(
                f"{variable.name} is a constant, and cannot be assigned", variable
            )
        key = key_of(variable.name)
        self.unit.assigned.add(key)
        return key

    def _set(self, variable: tree.Name, value: ast.expr) -> list[ast.stmt]:
        key = self._key(variable)
        marks = [ast.Expr(support("mark_own", key))] if variable.name in self._watched else []
        return [bind(key, value), *marks]

    def _evaluation(self, node: tree.Evaluation, shown: bool) -> list[ast.stmt]:
        self.unit.assigned.add(key_of("ans"))
        code = support("answer", self.expressions.results(node.value, 0), shown)
        if isinstance(node.value, tree.Name):
            name, key = node.value.name, key_of(node.value.name)
            mention = support("mention", name, load(key), shown)
            is_lookup = self.unit.dialect.bare_names_call
            exists = self.expressions.resolver.exists(key)
            code = ast.IfExp(exists, mention, code) if is_lookup else mention
            if name in self._watched:  # Scilab's way to take a copy of a caller's variable
                return [ast.Expr(code), ast.If(exists, [ast.Expr(support("mark_own", key))], [])]
        return [ast.Expr(code)]

    def _assignment(self, node: tree.Assignment, shown: bool) -> list[ast.stmt]:
        variables = [variable_of(target) for target in node.targets]
        match node.value:
            case tree.Assignment(targets=[target, *_]):
                then = tree.Assignment(node.start, node.end, node.targets, target)
                return self._assignment(node.value, False) + self._assignment(then, shown)
            case tree.Binary(left=target) if target is node.targets[0]:
                self.expressions.compute_subscripts_once(target)
            case tree.Subscript(target=tree.Name(name="resume")):
                names = self.unit.constant([variable.name for variable in variables])
                values = pack(self.expressions.subscripts(node.value))
                return [ast.Expr(support("resume", names, values))]
        codes: list[ast.stmt]
        has_lists = self.unit.dialect.comma_lists
        is_bracketed = node.start < node.targets[0].start and type(node.value) is not tree.Binary
        if has_lists and is_bracketed and any(map(may_be_list, node.targets)):
            codes = self._store_lists(node)
        elif len(variables) > 1 and variables == node.targets:
            codes = self._set_all(variables, self.expressions.results(node.value, len(variables)))
        elif len(variables) > 1:
            values = self.expressions.results(node.value, len(variables))
            codes = [ast.Expr(support("store_all", values, self._paths(node.targets)))]
        elif has_lists and isinstance(node.value, tree.Field):
            value = support("first", self.expressions.results(node.value, 1))
            codes = self._store(node.targets[0], self.unit.at(node.value, value))
        else:
            codes = self._store(node.targets[0], self.expressions.value(node.value))
        visible = [variable.name for variable in variables if shown and variable.name != "~"]
        return codes + [ast.Expr(support("show_variable", name)) for name in visible]

    def _paths(self, targets: list[tree.Node]) -> ast.expr:
        keys = [ast.Constant(self._key(variable_of(target))) for target in targets]
        return pack(map(pack, zip(keys, map(self.expressions.path, targets), strict=True)))

    def _store_lists(self, node: tree.Assignment) -> list[ast.stmt]:
        """`[c{1:n}] = f()` asks for as many results as the targets turn out to be."""
        written, single = self.unit.temporary(), self.unit.temporary()
        codes = [bind(written, self._paths(node.targets))]
        codes.append(bind(single, support("single_targets", load(written))))
        values = self.expressions.results(node.value, support("len", load(single)))
        return [*codes, ast.Expr(support("store_lists", values, load(single), load(written)))]

    def _set_all(self, variables: list[tree.Name], values: ast.expr) -> list[ast.stmt]:
        given = [(k, variable) for k, variable in enumerate(variables) if variable.name != "~"]
        name = self.unit.temporary()
        codes = [bind(name, support("at_least", values, len(variables)))]
        for k, variable in given:
            codes += self._set(variable, ast.Subscript(load(name), ast.Constant(k), ast.Load()))
        return [*codes, ast.Delete([ast.Name(name, ast.Del())])]

    def _store(self, target: tree.Node, value: ast.expr) -> list[ast.stmt]:
        match target:
            case tree.Name():
                return self._set(target, value)
            case tree.Subscript(target=tree.Name() as variable, in_braces=False):
                key, subscripts = self._key(variable), self.expressions.subscripts(target, True)
                if has_short_path(subscripts):
                    return [ast.Expr(support(f"store_{len(subscripts)}", value, key, *subscripts))]
        key = self._key(variable_of(target))
        return [ast.Expr(support("store_part", value, key, self.expressions.path(target)))]

    def _declaration(self, node: tree.Declaration, shown: bool) -> list[ast.stmt]:
        codes: list[ast.stmt] = []
        for variable, value in zip(node.variables, node.values, strict=True):
            self._key(variable)
            is_new = support(f"declare_{node.keyword}", variable.name)
            first = self._set(variable, self.expressions.value(value)) if value else []
            codes.append(ast.If(is_new, first or [ast.Pass()], []))
        return codes

    def _jump(self, node: tree.Jump, shown: bool) -> list[ast.stmt]:
        if node.keyword == "return":
            return [ast.Return(ast.Constant(True))]
        if not self._loops:
            return [ast.Pass()]  # as in Scilab, where real scripts do it
        return [ast.Break() if node.keyword == "break" else ast.Continue()]

    def _branches(self, tests: list[ast.expr], node: tree.If | tree.Select) -> list[ast.stmt]:
        """A `match` with guards is flat, where a long chain of `elif` would nest."""
        cases = [
            ast.match_case(ast.MatchAs(), test, self.block(clause.body))
            for test, clause in zip(tests, node.clauses, strict=True)
        ]
        cases.append(ast.match_case(ast.MatchAs(), None, self.block(node.otherwise)))
        return [ast.Match(ast.Constant(None), cases)]

    def _if(self, node: tree.If, shown: bool) -> list[ast.stmt]:
        return self._branches([self.expressions.condition(c.test) for c in node.clauses], node)

    def _select(self, node: tree.Select, shown: bool) -> list[ast.stmt]:
        subject = self.unit.temporary()
        tests = [
            support("matches", load(subject), self.expressions.value(c.test)) for c in node.clauses
        ]
        return [bind(subject, self.expressions.value(node.subject)), *self._branches(tests, node)]

    def _loop_body(self, lines: list[tree.Line]) -> list[ast.stmt]:
        self.expressions.is_repeated = True
        self._loops += 1
        body = self.block(lines)
        self._loops -= 1
        return body

    def _while(self, node: tree.While, shown: bool) -> list[ast.stmt]:
        body = self._loop_body(node.clause.body)
        return [ast.While(self.expressions.condition(node.clause.test), body, [])]

    def _dountil(self, node: tree.DoUntil, shown: bool) -> list[ast.stmt]:
        """The test stands at the top, where `continue` leads, and the first round skips it."""
        is_first = self.unit.temporary()
        body = [bind(is_first, ast.Constant(False)), *self._loop_body(node.body)]
        goes_on = ast.UnaryOp(ast.Not(), self.expressions.condition(node.test))
        loop = ast.While(ast.BoolOp(ast.Or(), [load(is_first), goes_on]), body, [])
        return [bind(is_first, ast.Constant(True)), loop]

    def _for(self, node: tree.For, shown: bool) -> list[ast.stmt]:
        values = node.values
        while isinstance(values, tree.Group) and len(values.items) == 1:
            values = values.items[0]
        name = self.unit.temporary()
        key = self._key(node.counter)
        if isinstance(values, tree.Range):
            rounds = support("range_rounds", *self.expressions.bounds(values))
            # As in Scilab and Octave, an empty range leaves its counter empty.
            empty = self.unit.constant(make_range(1.0, 1.0, 0.0))
            before, marks = self._set(node.counter, empty), []
        else:
            matrix = self.expressions.value(values)
            if self.unit.dialect.shaped_empties:  # with no round, the counter is the empty matrix
                matrix = keep(key, matrix)
            rounds = support("rounds", matrix)
            before, marks = [], self._set(node.counter, load(key))[1:]
        body = marks + self._loop_body(node.body)
        loop = ast.For(ast.Name(key, ast.Store()), load(name), body, [])
        return [bind(name, self.unit.at(values, rounds)), *before, loop]

    def _try(self, node: tree.Try, shown: bool) -> list[ast.stmt]:
        name = self.unit.temporary()
        record = support("caught" if node.caught else "record", load(name))
        handler = self._set(node.caught, record) if node.caught else [ast.Expr(record)]
        handler += self.block(node.handler)
        catch = ast.ExceptHandler(load(support_key("Exception")), name, handler)
        return [ast.Try(self.block(node.body), [catch], [], [])]

    def _protected(self, node: tree.Protected, shown: bool) -> list[ast.stmt]:
        return [ast.Try(self.block(node.body), [], [], self.block(node.cleanup))]

    def _function(self, node: tree.Function, shown: bool) -> list[ast.stmt]:
        variable = tree.Name(node.start, node.end, node.name)
        arguments = load("unit"), self.unit.constant(node)
        if not self.unit.dialect.functions_apart:
            return self._set(variable, support("define", *arguments))
        if self.unit.function:
            return self._set(variable, support("nested_function", *arguments))
        return [ast.Expr(support("define_apart", *arguments))]
