"""Usage: run_highs.py FILE SECONDS THREADS SEED. Prints the result of HiGHS as JSON."""

import json
import resource
import sys

import highspy

# Its default gap of 1e-4 would be no proof.
PROVING_GAP = 1e-6

path, seconds, threads, seed = sys.argv[1:]
solver = highspy.Highs()
solver.setOptionValue("output_flag", False)
solver.setOptionValue("mip_rel_gap", PROVING_GAP)
solver.setOptionValue("time_limit", float(seconds))
solver.setOptionValue("threads", int(threads))
solver.setOptionValue("random_seed", int(seed) % 2**31)
if solver.readModel(path) == highspy.HighsStatus.kError:
    sys.exit("HiGHS cannot read the file")
solver.run()

info = solver.getInfo()
found = info.primal_solution_status == highspy.kSolutionStatusFeasible
proofs = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
}
status = proofs.get(solver.getModelStatus(), "feasible" if found else "unknown")
# Linux counts kilobytes, and macOS bytes.
memory = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
objectives = [info.objective_function_value] if status in ("optimal", "feasible") else []
print(json.dumps({"status": status, "objectives": objectives, "peakMemory": memory}))
