#pragma once

#include "portfolio/arm.hpp"
#include "state/search-parts.hpp"

namespace scree {

class BranchAndBound;
class MoveGenerator;

/** Builds the subsolvers that suit a program, and owns the parts that several of them use. */
class Registry {
 public:
  explicit Registry(SearchParts& parts);
  ~Registry();

  /** The arms must not outlive it. */
  std::vector<Arm> createArms();
  /** Whether there are moves made for this kind of model. */
  bool isSpecial();

 private:
  std::vector<Arm::Maker> specialists();
  MoveGenerator& moves();
  BranchAndBound& search();

  SearchParts& parts_;
  Decisions decisions_;
  std::unique_ptr<MoveGenerator> moves_;
  std::unique_ptr<BranchAndBound> search_;
};

}  // namespace scree
