// What packages/native-solver/src/addon.ts declares.
#include "portfolio/probe.hpp"
#include "portfolio/search-pool.hpp"
#include "values.hpp"

namespace scree::addon {
namespace {

using Call = const Napi::CallbackInfo&;

/**
 * An engine object with its program. `close` frees them at once. Otherwise the collector does, or the
 * end of the thread that made them, which thus waits for the engine's threads before their data goes.
 */
template <typename Self, typename Engine>
class Wrapper : public Napi::ObjectWrap<Self> {
 public:
  template <typename... Arguments>
  explicit Wrapper(Call call, Arguments... arguments)
      : Napi::ObjectWrap<Self>(call),
        program_(std::make_unique<BorrowedProgram>(call[0], call[1])),
        host_(call[3].IsObject() ? std::make_unique<ScriptHost>(call[3].As<Napi::Object>()) : nullptr),
        engine_(std::make_unique<Engine>(program_->get(), call[2].As<Napi::Number>().Int64Value(), host_.get(),
                                         arguments...)) {}

  void close(Call /*call*/) {
    engine_.reset();
    host_.reset();
    program_.reset();
  }

 protected:
  Engine& engine() {
    if (!engine_) throw std::logic_error("the engine has been closed");
    return *engine_;
  }

  const Program& program() const { return program_->get(); }

 private:
  std::unique_ptr<BorrowedProgram> program_;
  std::unique_ptr<ScriptHost> host_;
  std::unique_ptr<Engine> engine_;
};

class PoolWrapper final : public Wrapper<PoolWrapper, SearchPool> {
 public:
  explicit PoolWrapper(Call call) : Wrapper(call, integerOf(call[4]), std::max(1, integerOf(call[5]))) {}

  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "SearchPool",
                       {
                           InstanceMethod("begin", &PoolWrapper::begin),
                           InstanceMethod("runHere", &PoolWrapper::runHere),
                           InstanceMethod("spawn", &PoolWrapper::spawn),
                           InstanceMethod("lend", &PoolWrapper::lend),
                           InstanceMethod("halt", &PoolWrapper::halt),
                           InstanceMethod("finished", &PoolWrapper::finished),
                           InstanceMethod("iterations", &PoolWrapper::iterations),
                           InstanceMethod("started", &PoolWrapper::started),
                           InstanceMethod("proof", &PoolWrapper::proof),
                           InstanceMethod("takeBest", &PoolWrapper::takeBest),
                           InstanceMethod("offer", &PoolWrapper::offer),
                           InstanceMethod("takeSolutions", &PoolWrapper::takeSolutions),
                           InstanceMethod("close", &PoolWrapper::close),
                       });
  }

 private:
  void begin(Call call) { engine().begin({numberOf(call[0]), numberOf(call[1]), integerOf(call[2])}); }
  Napi::Value runHere(Call call) { return Napi::Value::From(call.Env(), engine().runHere(numberOf(call[0]))); }
  void spawn(Call call) { engine().spawn(std::max(0, integerOf(call[0]))); }
  void lend(Call call) { engine().lend(integerOf(call[0])); }
  Napi::Value halt(Call call) { return Napi::Value::From(call.Env(), engine().halt()); }
  Napi::Value finished(Call call) { return Napi::Value::From(call.Env(), engine().finished()); }
  Napi::Value iterations(Call call) { return Napi::Value::From(call.Env(), engine().iterations()); }
  Napi::Value started(Call call) { return Napi::Value::From(call.Env(), engine().started()); }

  Napi::Value proof(Call call) {
    const auto [settled, stopped, bound, branches, failures, restarts, solutions] = engine().proof();
    const std::array numbers{settled ? 1.0 : 0.0, stopped ? 1.0 : 0.0, bound, branches, failures, restarts, solutions};
    return arrayOf(call.Env(), numbers);
  }

  void offer(Call call) {
    SearchPool& pool = engine();
    pool.offer(unpacked(call[0], program()));
  }

  Napi::Value takeSolutions(Call call) {
    Napi::Array all = Napi::Array::New(call.Env());
    for (const Incumbent& member : engine().takeSolutions()) all[all.Length()] = packed(call.Env(), program(), member);
    return all;
  }

  Napi::Value takeBest(Call call) {
    const SharedIncumbent best = engine().takeBest();
    return best ? packed(call.Env(), program(), *best) : call.Env().Undefined();
  }
};

class ProbeWrapper final : public Wrapper<ProbeWrapper, EngineProbe> {
 public:
  explicit ProbeWrapper(Call call) : Wrapper(call) {}

  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Probe",
                       {
                           InstanceMethod("propose", &ProbeWrapper::propose),
                           InstanceMethod("pendingMove", &ProbeWrapper::pendingMove),
                           InstanceMethod("replay", &ProbeWrapper::replay),
                           InstanceMethod("commit", &ProbeWrapper::commit),
                           InstanceMethod("rollback", &ProbeWrapper::rollback),
                           InstanceMethod("breakTie", &ProbeWrapper::breakTie),
                           InstanceMethod("read", &ProbeWrapper::read),
                           InstanceMethod("values", &ProbeWrapper::values),
                       });
  }

 private:
  Napi::Value propose(Call call) { return Napi::Value::From(call.Env(), engine().propose()); }
  Napi::Value pendingMove(Call call) { return arrayOf(call.Env(), engine().pendingMove()); }
  void replay(Call call) { engine().replay(spanOf<double>(call[0])); }
  void commit(Call /*call*/) { engine().commit(); }
  void rollback(Call /*call*/) { engine().rollback(); }
  void breakTie(Call call) { engine().breakTie(integerOf(call[0])); }
  Napi::Value read(Call call) { return packed(call.Env(), program(), engine().read()); }
  Napi::Value values(Call call) { return arrayOf(call.Env(), engine().values()); }
};

Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  exports["SearchPool"] = PoolWrapper::define(env);
  exports["Probe"] = ProbeWrapper::define(env);
  return exports;
}

}  // namespace
}  // namespace scree::addon

using scree::addon::initialise;
NODE_API_MODULE(scree, initialise)
