"""Solves the integer model on standard input with CP-SAT, and prints the solution: cp_sat.py SETTINGS_AS_JSON."""
import json
import resource
import sys

from ortools.sat.python import cp_model

# CP-SAT wants whole costs. This keeps cents, and twelfths of an hour.
SCALE = 1200
# An expected cost is no whole number of anything, so it keeps more digits.
FINE_SCALE = 10_000 * SCALE


def scale_for(costs: list) -> int:
    return SCALE if all(abs(SCALE * cost - round(SCALE * cost)) < 1e-6 for cost in costs) else FINE_SCALE


def build(data: dict, scale: int) -> cp_model.CpModel:
    model = cp_model.CpModel()
    proto, matrix = model.Proto(), data["matrix"]
    for variable, (upper, cost) in enumerate(zip(data["colUpper"], data["colCost"])):
        proto.variables.add().domain.extend([0, upper])
        if cost:
            proto.objective.vars.append(variable)
            proto.objective.coeffs.append(round(scale * cost))
    for lower, upper, first, end in zip(data["rowLower"], data["rowUpper"], matrix["starts"], matrix["starts"][1:]):
        row = proto.constraints.add().linear
        row.vars.extend(matrix["indices"][first:end])
        row.coeffs.extend(matrix["values"][first:end])
        row.domain.extend([cp_model.INT_MIN if lower is None else lower, cp_model.INT_MAX if upper is None else upper])
    return model


class Trace(cp_model.CpSolverSolutionCallback):
    """Notes when each better solution was found."""

    def __init__(self, scale: int) -> None:
        super().__init__()
        self.scale = scale
        self.points: list[dict] = []

    def on_solution_callback(self) -> None:
        self.points.append({"seconds": self.WallTime(), "cost": self.ObjectiveValue() / self.scale})


def main(settings: dict) -> None:
    data = json.load(sys.stdin)
    scale = scale_for(data["colCost"])
    solver, trace = cp_model.CpSolver(), Trace(scale)
    for name, value in settings.items():
        setattr(solver.parameters, name, value)
    status = solver.Solve(build(data, scale), trace)
    if status == cp_model.MODEL_INVALID:
        sys.exit(solver.SolutionInfo())
    result = {"seconds": solver.WallTime(), "peakMegabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024}
    if status == cp_model.INFEASIBLE:
        result["refusal"] = "the model has no solution"
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        result["values"] = list(solver.ResponseProto().solution)
        result["trace"] = trace.points
    json.dump(result, sys.stdout)


if __name__ == "__main__":
    main(json.loads(sys.argv[1]))
