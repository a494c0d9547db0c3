// The engine without Node, for sanitizers and profilers. It searches each program file that it is given.
#include <iostream>
#include <string>

#include "portfolio/probe.hpp"
#include "portfolio/search-pool.hpp"
#include "program-file.hpp"

namespace scree {
namespace {

constexpr int PROBE_STEPS = 200;

/** Takes bad moves too, which reaches states that a search would not. */
void wander(const Program& program) {
  EngineProbe probe(program, 0, nullptr);
  for (int step = 0; step < PROBE_STEPS; step++) {
    if (!probe.propose()) continue;
    if (step % 3 == 0) probe.rollback();
    else probe.commit();
  }
}

void search(const std::string& path, const Program& program, int threads, RunLimits limits) {
  SearchPool pool(program, 0, nullptr, 0, threads);
  pool.begin(limits);
  pool.runHere(0.1);
  pool.spawn(0);
  SharedIncumbent best;
  for (bool halted = false; !halted; std::this_thread::sleep_for(std::chrono::microseconds(200))) {
    halted = pool.finished() && pool.halt();
    if (SharedIncumbent better = pool.takeBest()) best = std::move(better);
  }
  std::cout << path << ": " << pool.iterations() << " iterations";
  if (program.directions.poolSize > 1) std::cout << ", " << pool.takeSolutions().size() << " solutions";
  // Complete search alone may end without an assignment.
  if (best) {
    std::cout << ", violation " << best->violation << ", objectives";
    for (const double objective : best->objectives) std::cout << ' ' << objective;
  }
  std::cout << (pool.proof().settled ? ", proved\n" : "\n");
}

}  // namespace
}  // namespace scree

int main(int count, char** given) {
  const std::vector<std::string> arguments(given + 1, given + count);
  if (arguments.size() < 4) {
    std::cerr << "usage: scree-engine THREADS MILLISECONDS ITERATIONS FILE...   (a limit may be inf)\n";
    return 2;
  }
  try {
    std::cout.precision(15);
    for (const std::string& path : std::span(arguments).subspan(3)) {
      const scree::LoadedProgram program(scree::readProgramFile(path), {});
      const auto isCall = [](int op) {
        return op >= static_cast<int>(scree::Op::CallArray) && op <= static_cast<int>(scree::Op::Custom);
      };
      const scree::Ints ops = program.get().nodes.op;
      if (std::any_of(ops.begin(), ops.end(), isCall)) throw std::runtime_error(path + " calls JavaScript");
      scree::wander(program.get());
      const scree::RunLimits limits{std::stod(arguments[1]), std::stod(arguments[2])};
      scree::search(path, program.get(), std::max(1, std::stoi(arguments[0])), limits);
    }
  } catch (const std::exception& error) {
    std::cerr << "scree-engine: " << error.what() << '\n';
    return 1;
  }
}
