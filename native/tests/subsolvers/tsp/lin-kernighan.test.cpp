#include "subsolvers/tsp/lin-kernighan.hpp"

#include <doctest/doctest.h>

#include "subsolvers/tsp/fixture.hpp"

namespace scree::tsp_test {

TEST_CASE("Lin-Kernighan finds the way around a circle, and counts and undoes its kicks") {
  constexpr int SIZE = 40;
  const Circle circle(SIZE);
  std::vector<int> neighbours;
  for (int city = 0; city < SIZE; city++) {
    for (const int offset : {1, -1, 2, -2, 3, -3, 4, -4}) neighbours.push_back((city + offset + SIZE) % SIZE);
  }
  Program program;
  program.tables.push_back(circle.table);
  std::int64_t work = 0;
  Random random(1, 0);
  LinKernighan search(program, {.neighbours = neighbours, .width = 8}, SIZE, work);
  const auto length = [&] { return checkedLength(search.tour, search.legs, SIZE); };
  const double best = circle.lengthOf(inOrder(SIZE));
  search.tour.load(shuffled(SIZE, random));
  for (int city = 0; city < SIZE; city++) search.activate(city);
  while (!search.idle()) search.improveNext();
  CHECK(length() == doctest::Approx(best));
  search.keep();
  for (int round = 0; round < 40; round++) {
    search.kick(random);
    CHECK(search.change > 0);
    if (round % 2 == 0) search.improveNext();
    CHECK(length() == doctest::Approx(best + search.change));
    search.undo();
    CHECK(length() == doctest::Approx(best));
  }
}

TEST_CASE("chains of several steps never lengthen a tour over random distances") {
  constexpr int SIZE = 40;
  constexpr int WIDTH = 6;
  Random random(1, 0);
  std::vector<double> legs(SIZE * SIZE);
  for (int a = 0; a < SIZE; a++) {
    for (int b = 0; b < a; b++) legs[a * SIZE + b] = legs[b * SIZE + a] = 1 + random.below(100);
  }
  std::vector<int> neighbours;
  for (int city = 0; city < SIZE; city++) {
    Tour others = inOrder(SIZE);
    std::stable_sort(others.begin(), others.end(),
                     [&](int a, int b) { return legs[city * SIZE + a] < legs[city * SIZE + b]; });
    neighbours.insert(neighbours.end(), others.begin() + 1, others.begin() + 1 + WIDTH);
  }
  Program program;
  program.tables.push_back({legs, program::Metric::Stored, program::Rounding::None, 1, SIZE, SIZE});
  std::int64_t work = 0;
  LinKernighan search(program, {.neighbours = neighbours, .width = WIDTH}, SIZE, work);
  search.tour.load(inOrder(SIZE));
  const double start = checkedLength(search.tour, search.legs, SIZE);
  for (int city = 0; city < SIZE; city++) search.activate(city);
  while (!search.idle()) {
    const double before = search.change;
    search.improveNext();
    CHECK(search.change <= before);
  }
  CHECK(checkedLength(search.tour, search.legs, SIZE) == start + search.change);
  CHECK(search.change < -start / 2);
}

}  // namespace scree::tsp_test
