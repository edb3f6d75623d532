"""Simulated work by hand, to test the bands. It shares no code with the bound that sets them.

A worker rounds to three figures, at each arithmetic operation and each step or at a random share of them, takes
factors from the tables shown or from the two-piece formula, and reads plots anywhere within their stated slack.
"""

import ast
import math
import operator
import random
from dataclasses import replace

from problem_bank import Problem
from problem_bank.families.paper import on_paper
from problem_bank.sheet import Lookup, Reading, Sheet
from problem_bank.sheet.relations import names_in
from problem_bank.solver import solve_stages

OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
FUNCTIONS = {
    "log": math.log10,
    "ln": math.log,
    "exp": math.exp,
    "sqrt": math.sqrt,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "cot": lambda x: 1 / math.tan(math.radians(x)),
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "asind": lambda x: math.degrees(math.asin(x)),
    "acosd": lambda x: math.degrees(math.acos(x)),
    "atand": lambda x: math.degrees(math.atan(x)),
    "abs": abs,
    "min": min,
    "max": max,
}


class HandSheet(Sheet):
    def __init__(self, chance: random.Random, share: float):
        super().__init__()
        self.chance = chance
        self.share = share

    def jot(self, number):
        return float(f"{number:.2e}") if self.chance.random() < self.share else number

    def step(self, key, relation, title, reason, /, **options):
        step = self.steps[super().step(key, relation, title, reason, **options).source]
        units = relation.working_units(step.system)
        worked_in, shown_in = units[relation.result].factor, step.result.unit.factor
        numbers = dict(step.numbers)
        for name, index, value in step.terms():
            if index is None and value.unit.factor != units[name].factor:
                numbers[name] = self.jot(numbers[name])
        if isinstance(relation, Reading):
            si = relation.si + relation.slack * self.chance.uniform(-1, 1)
        elif isinstance(relation, Lookup):
            si = self.chance.choice(relation.readings(numbers)) * worked_in
        else:
            try:
                si = self.calculate(relation.tree, numbers) * worked_in
            except ZeroDivisionError:  # A difference has rounded to nothing. That is a miss only if it is asked for.
                si = math.inf
        result = replace(step.result, si=self.jot(si / shown_in) * shown_in)
        self.steps[step.key] = replace(step, result=result)
        return result

    def calculate(self, node, numbers):
        match node:
            case ast.Name(id=name):
                return math.pi if name == "pi" else numbers[name]
            case ast.Constant(value=number):
                return number
            case ast.UnaryOp(operand=operand):
                return -self.calculate(operand, numbers)
            case ast.BinOp(left=ast.Constant(value=left), op=op, right=ast.Constant(value=right)):
                return OPERATORS[type(op)](left, right)
            case ast.BinOp(left=left, op=op, right=right):
                return self.jot(OPERATORS[type(op)](self.calculate(left, numbers), self.calculate(right, numbers)))
            case ast.Call(func=ast.Name(id="deg"), args=[ast.Constant(value=number)]):
                return number
            case ast.Call(func=ast.Name(id="sum"), args=[body]):
                columns = {name: numbers[name] for name in names_in(body) if isinstance(numbers[name], list)}
                rows = (dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True))
                return sum(self.calculate(body, numbers | row) for row in rows)
            case ast.Call(func=ast.Name(id=name), args=arguments):
                return self.jot(FUNCTIONS[name](*(self.calculate(argument, numbers) for argument in arguments)))


def worst_share_of_band(problem: Problem, seed: int) -> float:
    """How much of its band the worst part used, over one worker who rounds everything and two who round at random."""
    # These workers draw with a pencil. The workbench has its own, in tests/problem_bank/topics/lab/hand.py.
    problem, chance, worst = on_paper(problem), random.Random(seed), 0.0
    for share in (1.0, 0.7, 0.4):
        solution = solve_stages(problem.question.stages, HandSheet(chance, share))
        for part in problem.numeric_parts:
            typed = float(f"{solution.value(part.key, part.unit):.2e}")
            worst = max(worst, abs(typed - part.answer) / part.margin)
    return worst
