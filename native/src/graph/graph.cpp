#include "graph/graph.hpp"

#include "graph/graph-checker.hpp"

namespace scree {

Graph::Graph(const Program& given, Host* host)
    : InvariantContext(given, host),
      program(given),
      touchedConstraints(sizeOf(given.constraints.node)),
      touchedVariables(sizeOf(given.variables.node)),
      agenda_(given.nodes.level, given.levelCount),
      watches_(given.nodes, agenda_),
      records_(given.nodes.op.size()),
      befores_(given.nodes.op.size()) {
  for (int node = 0; node < sizeOf(records_); node++) {
    const Update update = updateOf(program.nodes, node);
    if (update == Update::GuardedSum) records_[node] = trail_.allocate(SUM_CELLS);
    // Some operators need their invariant even inside a lambda.
    const Op op = opOf(program.nodes, node);
    if (update != Update::Invariant && op != Op::Histogram && op < Op::Clashes) continue;
    records_[node] = sizeOf(invariants_);
    invariants_.push_back(createInvariant(*this, node));
  }
  operators.computeByInvariant = [this](int node) { return invariantOf(node).reset(); };
  trail_.open();
}

Graph::~Graph() = default;

void Graph::load(Doubles assignment) {
  const Nodes& nodes = program.nodes;
  for (Collection& collection : collections) collection.load(assignment);
  for (int node = 0; node < sizeOf(nodes.op); node++) {
    if (opOf(nodes, node) == Op::Variable) values[node] = assignment[program.variables.slot[recordOf(nodes, node)]];
    else resetNode(node);
  }
  watches_.reset(values);
  operators.work += 4 * std::ssize(nodes.op) + std::ssize(nodes.operands);
}

void Graph::resetNode(int node) {
  const Op op = opOf(program.nodes, node);
  const Update update = updateOf(program.nodes, node);
  if (op == Op::Constant) values[node] = program.nodes.parameter[node];
  else if (op == Op::Collection) values[node] = operators.collectionOf(node).count;
  else if (update == Update::Invariant) values[node] = invariants_[records_[node]]->reset();
  else if (update == Update::GuardedSum) values[node] = resetSum(node);
  else if (update != Update::InLambda) values[node] = operators.compute(node);
  trail_.commit();
}

const Spans& Graph::changesOf(int sequence) {
  if (opOf(program.nodes, sequence) == Op::Collection) return operators.collectionOf(sequence).changed;
  return *invariants_[records_[sequence]]->changed();
}

void Graph::setVariable(int variable, double value) {
  const int node = program.variables.node[variable];
  const double old = values[node];
  if (old == value) return;
  touchedVariables.add(variable);
  trail_.set(node, value);
  publish(node, old, value);
}

void Graph::edit(Collection& collection) {
  collection.seal();
  editedCollections.push_back(recordOf(program.nodes, collection.node));
  trail_.set(collection.node, collection.nextCount);
  watches_.wakePositions(collection.node, collection.changed);
  watches_.wakeValues(collection);
  publish(collection.node, 0, 0);
  operators.work += 20;
}

void Graph::propagate() {
  watches_.wakeRekeyed();
  for (int node = agenda_.take(); node >= 0; node = agenda_.take()) {
    operators.work += 8;
    const Update update = updateOf(program.nodes, node);
    double old = values[node];
    double value = old;
    switch (update) {
      case Update::ExactSum:
        old = befores_[node];
        break;
      case Update::GuardedSum: {
        const Sum sum(trail_, records_[node]);
        value = sum.unreliable() ? resetSum(node) : sum.total();
        break;
      }
      case Update::Invariant: {
        Invariant& invariant = *invariants_[records_[node]];
        value = invariant.update();
        const Spans* changed = invariant.changed();
        if (changed == nullptr || (changed->empty() && same(old, value))) break;
        trail_.set(node, value);
        watches_.wakePositions(node, *changed);
        publish(node, 0, 0);
        continue;
      }
      case Update::Watch:
        watches_.noteComputed(node, values);
        [[fallthrough]];
      default:
        value = operators.compute(node);
    }
    if (same(old, value)) continue;
    if (update != Update::ExactSum) trail_.set(node, value);
    publish(node, old, value);
  }
  if constexpr (CHECKED) {
    if (!checker_) checker_ = std::make_unique<GraphChecker>(*this);
    checker_->notePropagation();
  }
}

void Graph::commit() {
  for (const int index : editedCollections) operators.work += collections[index].commit();
  trail_.commit();
  watches_.commit(values);
  endMove(true);
}

void Graph::rollback() {
  for (const int index : editedCollections) collections[index].edited = false;
  trail_.rollback();
  watches_.rollback();
  endMove(false);
}

void Graph::endMove(bool committed) {
  for (const int invariant : awaiting_) invariants_[invariant]->end(committed);
  awaiting_.clear();
  touchedConstraints.clear();
  touchedVariables.clear();
  editedCollections.clear();
}

double Graph::resetSum(int node) {
  const Sum sum = operators.addUp(node);
  sum.store(trail_, records_[node]);
  return sum.total();
}

void Graph::publish(int node, double old, double value) {
  const Nodes& nodes = program.nodes;
  if (nodes.constraint[node] >= 0) touchedConstraints.add(nodes.constraint[node]);
  const int end = nodes.edgeStart[node + 1];
  operators.work += 3 * (end - nodes.edgeStart[node]);
  for (int edge = nodes.edgeStart[node]; edge < end; edge++) {
    const int target = nodes.edgeTargets[edge];
    const double weight = nodes.edgeWeights[edge];
    const bool woken = agenda_.add(target);
    const Update how = updateOf(nodes, target);
    if (how == Update::ExactSum) {
      if (woken) {
        befores_[target] = values[target];
        trail_.save(target);
      }
      // Two steps, each of which stays within the exact integers.
      values[target] = values[target] - weight * old + weight * value;
    } else if (how == Update::GuardedSum) {
      Sum sum(trail_, records_[target]);
      sum.remove(weight * old);
      sum.add(weight * value);
      sum.store(trail_, records_[target]);
    } else if (how == Update::Invariant) {
      invariants_[records_[target]]->notify(toInt(weight), old, value);
    }
  }
}

}  // namespace scree
