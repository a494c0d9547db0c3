// Made by `npm run generate` from packages/core-model/src/program.ts, which explains every name.
#pragma once

#include "reader.hpp"

namespace scree::program {

enum class Op : std::uint8_t {
  Constant,
  Argument,
  Variable,
  Collection,
  Linear,
  Prod,
  Min,
  Max,
  Abs,
  Div,
  IntDiv,
  Mod,
  Ceil,
  Floor,
  Round,
  Sqrt,
  Log,
  Exp,
  Pow,
  Cos,
  Sin,
  Tan,
  Piecewise,
  Rank,
  Iif,
  Leq,
  Eq,
  Excess,
  Shortfall,
  Gap,
  Index,
  TableAt,
  MatrixAt,
  Count,
  ListAt,
  IndexOf,
  CellAt,
  Array,
  Scan,
  Order,
  Owner,
  Histogram,
  CallArray,
  Call,
  Custom,
  Fold,
  PathSum,
  QuadraticSum,
  Clashes,
  Regular,
  Overload,
};

enum class Update : std::uint8_t {
  Recompute,
  ExactSum,
  GuardedSum,
  Watch,
  Invariant,
  InLambda,
};

enum class Reduce : std::uint8_t {
  Sum,
  Prod,
  Min,
  Max,
  Distinct,
};

enum class Access : std::uint8_t {
  Whole,
  Domain,
  Offset,
  ThroughList,
  ByValue,
};

enum class Request : std::uint8_t {
  Call,
  Reset,
  Change,
  Commit,
  BreakTie,
  Branch,
  Propagate,
  Audit,
};

enum class Method : std::uint8_t {
  Automatic,
  Annealing,
  Tabu,
  Guided,
  LateAcceptance,
  Adaptive,
};

struct Read {
  int source{};
  Access access{};
  int offset{};
  int list{};

  void readFrom(Reader& reader) {
    reader.read(access);
    reader.read(list);
    reader.read(offset);
    reader.read(source);
  }
};

struct Lambda {
  int argument{};
  int second{};
  Ints body{};
  int result{};

  void readFrom(Reader& reader) {
    reader.read(argument);
    reader.read(body);
    reader.read(result);
    reader.read(second);
  }
};

struct Fold {
  Reduce reduce{};
  Lambda lambda{};
  int collection{};
  int from{};
  int to{};
  double firstKey{};
  int keyCount{};
  bool pure{};
  double least{};
  double most{};
  std::vector<Read> reads{};

  void readFrom(Reader& reader) {
    reader.read(collection);
    reader.read(firstKey);
    reader.read(from);
    reader.read(keyCount);
    reader.read(lambda);
    reader.read(least);
    reader.read(most);
    reader.read(pure);
    reader.read(reads);
    reader.read(reduce);
    reader.read(to);
  }
};

struct Path {
  int table{};
  Lambda lambda{};
  bool symmetric{};

  void readFrom(Reader& reader) {
    reader.read(lambda);
    reader.read(symmetric);
    reader.read(table);
  }
};

struct QuadraticLayer {
  Doubles weights{};
  Doubles costs{};

  void readFrom(Reader& reader) {
    reader.read(costs);
    reader.read(weights);
  }
};

struct Quadratic {
  int size{};
  Doubles linear{};
  std::vector<QuadraticLayer> layers{};
  bool exact{};

  void readFrom(Reader& reader) {
    reader.read(exact);
    reader.read(layers);
    reader.read(linear);
    reader.read(size);
  }
};

struct Automaton {
  Ints from{};
  Doubles symbols{};
  Ints to{};
  Ints accepting{};
  int stateCount{};

  void readFrom(Reader& reader) {
    reader.read(accepting);
    reader.read(from);
    reader.read(stateCount);
    reader.read(symbols);
    reader.read(to);
  }
};

enum class Metric : std::uint8_t {
  Stored,
  Euclidean,
  Manhattan,
  Maximum,
  Haversine,
};

enum class Rounding : std::uint8_t {
  None,
  Nearest,
  Up,
  Down,
};

struct Table {
  Doubles data{};
  Metric metric{};
  Rounding rounding{};
  double scale{};
  int rows{};
  int columns{};

  void readFrom(Reader& reader) {
    reader.read(columns);
    reader.read(data);
    reader.read(metric);
    reader.read(rounding);
    reader.read(rows);
    reader.read(scale);
  }
};

struct Variables {
  Ints node{};
  Ints slot{};
  Doubles min{};
  Doubles max{};
  Ints values{};
  Ints continuous{};
  Ints group{};

  void readFrom(Reader& reader) {
    reader.read(continuous);
    reader.read(group);
    reader.read(max);
    reader.read(min);
    reader.read(node);
    reader.read(slot);
    reader.read(values);
  }
};

struct Group {
  Ints variables{};
  Doubles values{};

  void readFrom(Reader& reader) {
    reader.read(values);
    reader.read(variables);
  }
};

struct Family {
  Ints collections{};
  bool covering{};

  void readFrom(Reader& reader) {
    reader.read(collections);
    reader.read(covering);
  }
};

struct Collection {
  int node{};
  int slot{};
  int size{};
  int minCount{};
  int maxCount{};
  bool ordered{};
  bool pinned{};
  int family{};

  void readFrom(Reader& reader) {
    reader.read(family);
    reader.read(maxCount);
    reader.read(minCount);
    reader.read(node);
    reader.read(ordered);
    reader.read(pinned);
    reader.read(size);
    reader.read(slot);
  }
};

struct Constraints {
  Ints node{};
  Doubles unit{};
  Doubles worst{};

  void readFrom(Reader& reader) {
    reader.read(node);
    reader.read(unit);
    reader.read(worst);
  }
};

struct Objective {
  int node{};
  double bound{};
  bool integer{};

  void readFrom(Reader& reader) {
    reader.read(bound);
    reader.read(integer);
    reader.read(node);
  }
};

struct TourGuide {
  int objective{};
  double weight{};
  int collection{};
  int table{};
  bool symmetric{};
  bool closed{};
  bool alone{};
  Ints neighbours{};
  int width{};

  void readFrom(Reader& reader) {
    reader.read(alone);
    reader.read(closed);
    reader.read(collection);
    reader.read(neighbours);
    reader.read(objective);
    reader.read(symmetric);
    reader.read(table);
    reader.read(weight);
    reader.read(width);
  }
};

struct QuadraticGuide {
  int objective{};
  double weight{};
  int collection{};
  int quadratic{};

  void readFrom(Reader& reader) {
    reader.read(collection);
    reader.read(objective);
    reader.read(quadratic);
    reader.read(weight);
  }
};

struct WindowRule {
  Doubles amounts{};
  int width{};
  double limit{};
  double weight{};

  void readFrom(Reader& reader) {
    reader.read(amounts);
    reader.read(limit);
    reader.read(weight);
    reader.read(width);
  }
};

struct WindowGuide {
  int group{};
  Doubles values{};
  std::vector<WindowRule> rules{};

  void readFrom(Reader& reader) {
    reader.read(group);
    reader.read(rules);
    reader.read(values);
  }
};

struct Limit {
  Doubles amounts{};
  Doubles starts{};
  Doubles ends{};
  double rate{};
  double capacity{};
  bool running{};

  void readFrom(Reader& reader) {
    reader.read(amounts);
    reader.read(capacity);
    reader.read(ends);
    reader.read(rate);
    reader.read(running);
    reader.read(starts);
  }
};

struct Timing {
  int table{};
  Ints places{};
  double rate{};
  Doubles firsts{};
  Doubles ready{};
  Doubles service{};
  Doubles due{};
  Doubles prices{};
  Doubles lastDue{};
  Doubles lastPrices{};
  double longest{};
  Doubles leads{};
  Doubles trails{};

  void readFrom(Reader& reader) {
    reader.read(due);
    reader.read(firsts);
    reader.read(lastDue);
    reader.read(lastPrices);
    reader.read(leads);
    reader.read(longest);
    reader.read(places);
    reader.read(prices);
    reader.read(rate);
    reader.read(ready);
    reader.read(service);
    reader.read(table);
    reader.read(trails);
  }
};

struct VehicleType {
  Doubles starts{};
  Doubles visits{};
  Doubles ends{};
  double rate{};
  std::vector<Limit> limits{};
  std::vector<Timing> timings{};

  void readFrom(Reader& reader) {
    reader.read(ends);
    reader.read(limits);
    reader.read(rate);
    reader.read(starts);
    reader.read(timings);
    reader.read(visits);
  }
};

struct Routing {
  int objective{};
  Doubles weights{};
  bool complete{};
  Ints collections{};
  Ints types{};
  std::vector<VehicleType> vehicleTypes{};
  int table{};
  Ints places{};
  bool symmetric{};
  Ints neighbours{};
  int width{};
  Doubles absences{};
  Ints partners{};
  Ints pickups{};

  void readFrom(Reader& reader) {
    reader.read(absences);
    reader.read(collections);
    reader.read(complete);
    reader.read(neighbours);
    reader.read(objective);
    reader.read(partners);
    reader.read(pickups);
    reader.read(places);
    reader.read(symmetric);
    reader.read(table);
    reader.read(types);
    reader.read(vehicleTypes);
    reader.read(weights);
    reader.read(width);
  }
};

struct Arcs {
  Ints start{};
  Ints tasks{};
  Doubles lags{};

  void readFrom(Reader& reader) {
    reader.read(lags);
    reader.read(start);
    reader.read(tasks);
  }
};

struct Modes {
  Doubles duration{};
  Doubles release{};
  Doubles latest{};
  Ints absent{};
  Ints useStart{};
  Ints resources{};
  Ints places{};
  Doubles amounts{};
  Ints writeStart{};
  Ints variables{};
  Doubles values{};

  void readFrom(Reader& reader) {
    reader.read(absent);
    reader.read(amounts);
    reader.read(duration);
    reader.read(latest);
    reader.read(places);
    reader.read(release);
    reader.read(resources);
    reader.read(useStart);
    reader.read(values);
    reader.read(variables);
    reader.read(writeStart);
  }
};

struct Resource {
  double capacity{};
  bool machine{};
  int collection{};
  Doubles setups{};
  int width{};
  Doubles blocks{};

  void readFrom(Reader& reader) {
    reader.read(blocks);
    reader.read(capacity);
    reader.read(collection);
    reader.read(machine);
    reader.read(setups);
    reader.read(width);
  }
};

struct Scheduling {
  bool makespan{};
  Doubles tails{};
  Ints modeStart{};
  Arcs predecessors{};
  Arcs successors{};
  Modes modes{};
  std::vector<Resource> resources{};

  void readFrom(Reader& reader) {
    reader.read(makespan);
    reader.read(modeStart);
    reader.read(modes);
    reader.read(predecessors);
    reader.read(resources);
    reader.read(successors);
    reader.read(tails);
  }
};

struct Dimension {
  Doubles capacities{};
  Doubles weights{};

  void readFrom(Reader& reader) {
    reader.read(capacities);
    reader.read(weights);
  }
};

struct Packing {
  Ints collections{};
  Ints variables{};
  double firstBin{};
  std::vector<Dimension> dimensions{};
  Doubles costs{};
  bool ordered{};
  Ints conflictStart{};
  Ints conflicts{};
  bool complete{};

  void readFrom(Reader& reader) {
    reader.read(collections);
    reader.read(complete);
    reader.read(conflictStart);
    reader.read(conflicts);
    reader.read(costs);
    reader.read(dimensions);
    reader.read(firstBin);
    reader.read(ordered);
    reader.read(variables);
  }
};

enum class Rule : std::uint8_t {
  Clause,
  Row,
  Least,
  Product,
  Distinct,
  Hall,
  Circuit,
  Disjunctive,
  Cumulative,
  Value,
  Zero,
  User,
};

enum class Role : std::uint8_t {
  Free,
  Start,
  OrderedStart,
  Follower,
};

enum class Encoding : std::uint8_t {
  Elements,
  Members,
  Successors,
};

struct EncodedCollection {
  Encoding encoding{};
  Ints variables{};

  void readFrom(Reader& reader) {
    reader.read(encoding);
    reader.read(variables);
  }
};

struct Goal {
  int side{};
  double offset{};
  double scale{};

  void readFrom(Reader& reader) {
    reader.read(offset);
    reader.read(scale);
    reader.read(side);
  }
};

enum class VariableChoice : std::uint8_t {
  First,
  Random,
  SmallestDomain,
  LargestDomain,
  LowestMin,
  HighestMin,
  LowestMax,
  HighestMax,
  LargestRegret,
  MostConflicts,
  Path,
  Rank,
  User,
};

enum class ValueChoice : std::uint8_t {
  Min,
  Max,
  Centre,
  Random,
  LowerHalf,
  UpperHalf,
};

struct Branching {
  VariableChoice variable{};
  VariableChoice tie{};
  ValueChoice value{};
  Ints sides{};
  Doubles offsets{};

  void readFrom(Reader& reader) {
    reader.read(offsets);
    reader.read(sides);
    reader.read(tie);
    reader.read(value);
    reader.read(variable);
  }
};

struct Formula {
  Doubles lows{};
  Ints roles{};
  Ints kinds{};
  Ints starts{};
  Ints sides{};
  Doubles numbers{};
  Ints valueStarts{};
  Doubles values{};
  Ints valueSides{};
  std::vector<EncodedCollection> collections{};
  std::vector<Goal> goals{};
  Ints identity{};
  Ints orders{};
  std::vector<Branching> branchings{};

  void readFrom(Reader& reader) {
    reader.read(branchings);
    reader.read(collections);
    reader.read(goals);
    reader.read(identity);
    reader.read(kinds);
    reader.read(lows);
    reader.read(numbers);
    reader.read(orders);
    reader.read(roles);
    reader.read(sides);
    reader.read(starts);
    reader.read(valueSides);
    reader.read(valueStarts);
    reader.read(values);
  }
};

enum class Approach : std::uint8_t {
  Portfolio,
  Complete,
  Listing,
};

enum class Restarts : std::uint8_t {
  Automatic,
  None,
  Luby,
  Constant,
};

struct Nodes {
  Ints op{};
  Ints update{};
  Doubles parameter{};
  Ints level{};
  Ints capacity{};
  Ints constraint{};
  Ints operandStart{};
  Ints operands{};
  Doubles coefficients{};
  Ints edgeStart{};
  Ints edgeTargets{};
  Doubles edgeWeights{};

  void readFrom(Reader& reader) {
    reader.read(capacity);
    reader.read(coefficients);
    reader.read(constraint);
    reader.read(edgeStart);
    reader.read(edgeTargets);
    reader.read(edgeWeights);
    reader.read(level);
    reader.read(op);
    reader.read(operandStart);
    reader.read(operands);
    reader.read(parameter);
    reader.read(update);
  }
};

struct Directions {
  Method method{};
  Doubles parameters{};
  int poolSize{};
  bool breaksTies{};
  Approach approach{};
  Restarts restarts{};
  double restartScale{};
  double branchLimit{};
  double failureLimit{};
  double solutionLimit{};
  bool audited{};
  bool lending{};

  void readFrom(Reader& reader) {
    reader.read(approach);
    reader.read(audited);
    reader.read(branchLimit);
    reader.read(breaksTies);
    reader.read(failureLimit);
    reader.read(lending);
    reader.read(method);
    reader.read(parameters);
    reader.read(poolSize);
    reader.read(restartScale);
    reader.read(restarts);
    reader.read(solutionLimit);
  }
};

struct Program {
  Directions directions{};
  Nodes nodes{};
  int levelCount{};
  std::vector<Table> tables{};
  std::vector<Fold> folds{};
  std::vector<Path> paths{};
  std::vector<Quadratic> quadratics{};
  std::vector<Automaton> automata{};
  Variables variables{};
  std::vector<Collection> collections{};
  std::vector<Group> groups{};
  std::vector<Family> families{};
  Ints identity{};
  Constraints constraints{};
  std::vector<Objective> objectives{};
  std::vector<TourGuide> tourGuides{};
  std::vector<QuadraticGuide> quadraticGuides{};
  std::vector<WindowGuide> windowGuides{};
  std::vector<Routing> routings{};
  std::vector<Scheduling> schedulings{};
  std::vector<Packing> packings{};
  std::vector<Formula> formulas{};
  Doubles start{};
  double absoluteTolerance{};
  double relativeTolerance{};

  void readFrom(Reader& reader) {
    reader.read(absoluteTolerance);
    reader.read(automata);
    reader.read(collections);
    reader.read(constraints);
    reader.read(directions);
    reader.read(families);
    reader.read(folds);
    reader.read(formulas);
    reader.read(groups);
    reader.read(identity);
    reader.read(levelCount);
    reader.read(nodes);
    reader.read(objectives);
    reader.read(packings);
    reader.read(paths);
    reader.read(quadraticGuides);
    reader.read(quadratics);
    reader.read(relativeTolerance);
    reader.read(routings);
    reader.read(schedulings);
    reader.read(start);
    reader.read(tables);
    reader.read(tourGuides);
    reader.read(variables);
    reader.read(windowGuides);
  }
};

}  // namespace scree::program
