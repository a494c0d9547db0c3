#include "util/random.hpp"

#include <doctest/doctest.h>

#include <array>

namespace scree {

TEST_CASE("a random series depends on its seed and its stream, and on nothing else") {
  const auto series = [](std::int64_t seed, int stream) {
    Random random(seed, stream);
    return std::array{random.bits(), random.bits(), random.bits()};
  };
  CHECK(series(1, 0) == series(1, 0));
  CHECK(series(1, 0) != series(2, 0));
  CHECK(series(1, 0) != series(1, 1));
  CHECK(series(1, 0) != series(1 + (std::int64_t{1} << 32), 0));
}

TEST_CASE("a random integer takes each value below its bound about as often") {
  Random random(1, 0);
  std::array<int, 7> counts{};
  for (int i = 0; i < 70'000; i++) counts.at(random.below(7))++;
  for (const int count : counts) CHECK(count == doctest::Approx(10'000).epsilon(0.05));
}

}  // namespace scree
