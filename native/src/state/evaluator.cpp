#include "state/evaluator.hpp"

namespace scree {

void Evaluator::load(Doubles assignment) {
  loads++;
  record_.secure();
  graph_.load(assignment);
  penalties_.reset();
  record_.land(penalties_.violation);
  groups_.load();
  families_.load();
  if (penalties_.violation == 0) pool_.consider();
  readObjectives();
}

void Evaluator::concentrate(int focus, Doubles limits) {
  objectives_.concentrate(focus, limits);
  readObjectives();
  penalties_.rescale(objectives_.unit());
}

double Evaluator::evaluate() {
  graph_.propagate();
  penalties_.assess();
  cost = penalties_.price * penalties_.delta + objectiveCost();
  return cost;
}

bool Evaluator::conclude(bool taken, bool sampled) {
  objectives_.samplePending(sampled);
  if (penalties_.nextViolation == 0) pool_.consider();
  if (taken) commit();
  else graph_.rollback();
  if (penalties_.countMove(objectives_.overLimit)) penalties_.review(objectives_.unit());
  return taken;
}

void Evaluator::commit() {
  record_.pass(penalties_.nextViolation);
  penalties_.commit();
  groups_.commit();
  families_.commit();
  graph_.commit();
  readObjectives();
}

void Evaluator::readObjectives() {
  version++;
  objectives_.read(penalties_.broken.empty());
}

}  // namespace scree
