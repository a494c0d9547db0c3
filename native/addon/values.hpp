#pragma once

#include <napi.h>

#include "host.hpp"
#include "state/incumbent.hpp"

namespace scree::addon {

template <typename T>
std::span<const T> spanOf(const Napi::Value& value) {
  const auto array = value.As<Napi::TypedArrayOf<T>>();
  return {array.Data(), array.ElementLength()};
}

inline Napi::Value arrayOf(Napi::Env env, Doubles numbers) {
  auto array = Napi::Float64Array::New(env, numbers.size());
  std::copy(numbers.begin(), numbers.end(), array.Data());
  return array;
}

inline double numberOf(const Napi::Value& value) { return value.As<Napi::Number>().DoubleValue(); }

inline int integerOf(const Napi::Value& value) { return value.As<Napi::Number>().Int32Value(); }

/** A program as the encoder gives it. Its large arrays stay JavaScript's, and are kept alive for it. */
class BorrowedProgram {
 public:
  BorrowedProgram(const Napi::Value& words, const Napi::Value& chunks)
      : chunks_(Napi::Persistent(chunks.As<Napi::Object>())),
        loaded_(spanOf<double>(words), chunksOf(chunks.As<Napi::Array>())) {}

  const Program& get() const { return loaded_.get(); }

 private:
  static std::vector<Chunk> chunksOf(const Napi::Array& arrays) {
    std::vector<Chunk> chunks;
    for (std::uint32_t index = 0; index < arrays.Length(); index++) {
      const Napi::Value array = arrays[index];
      if (array.As<Napi::TypedArray>().TypedArrayType() == napi_int32_array) chunks.emplace_back(spanOf<int>(array));
      else chunks.emplace_back(spanOf<double>(array));
    }
    return chunks;
  }

  Napi::ObjectReference chunks_;
  LoadedProgram loaded_;
};

/** core-model's `Host`. What its function throws passes through the engine as a C++ exception. */
class ScriptHost final : public Host {
 public:
  explicit ScriptHost(const Napi::Object& host)
      : array_(Napi::Persistent(host.Get("buffer").As<Napi::Float64Array>())),
        respond_(Napi::Persistent(host.Get("respond").As<Napi::Function>())) {
    buffer = {array_.Value().Data(), array_.Value().ElementLength()};
  }

  double respond(Request request, int subject, int length) override {
    const Napi::Env env = respond_.Env();
    const Napi::HandleScope scope(env);
    const auto number = [&](int value) { return Napi::Number::New(env, value); };
    return numberOf(respond_.Value().Call({number(static_cast<int>(request)), number(subject), number(length)}));
  }

 private:
  Napi::Reference<Napi::Float64Array> array_;
  Napi::FunctionReference respond_;
};

inline SharedIncumbent unpacked(const Napi::Value& value, const Program& program) {
  const Doubles numbers = spanOf<double>(value);
  if (numbers.size() != 1 + program.objectives.size() + program.start.size()) {
    throw std::invalid_argument("the assignment does not fit the program");
  }
  const auto assignment = numbers.begin() + 1 + sizeOf(program.objectives);
  return std::make_shared<Incumbent>(
      Incumbent{{numbers[0], {numbers.begin() + 1, assignment}}, {assignment, numbers.end()}});
}

/** The violation, the objectives and the assignment in one array, which is the cheapest thing to hand over. */
inline Napi::Value packed(Napi::Env env, const Program& program, const Incumbent& incumbent) {
  auto array = Napi::Float64Array::New(env, 1 + incumbent.objectives.size() + incumbent.assignment.size());
  array[0] = incumbent.violation;
  double* next = std::copy(incumbent.objectives.begin(), incumbent.objectives.end(), array.Data() + 1);
  copyAssignment(program, incumbent.assignment, next);
  return array;
}

}  // namespace scree::addon
