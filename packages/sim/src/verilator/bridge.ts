// The C++ and the makefile that turn Verilator's output into a Node addon. The addon runs in this process, so every
// call is synchronous, and JavaScript reads and writes the model's variables in place.

/** Verilator includes this in every file, so that all that a design prints reaches the bridge. */
const header = `int hdl_printf(const char* format, ...);
#define VL_PRINTF hdl_printf
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL
`;

const source = String.raw`#include <algorithm>
#include <cstdarg>
#include <stdexcept>

#include "Vtop.h"
#include "Vtop__Syms.h"
#include "verilated_save.h"
#include "verilated_syms.h"

// Node-API is a stable binary interface. Declaring the few calls used saves finding Node's headers.
using Env = struct EnvTag*;
using Js = struct JsTag*;
using Call = struct CallTag*;
extern "C" {
int napi_get_cb_info(Env, Call, size_t*, Js*, Js*, void**);
int napi_create_function(Env, const char*, size_t, Js (*)(Env, Call), void*, Js*);
int napi_set_named_property(Env, Js, const char*, Js);
int napi_create_external_arraybuffer(Env, void*, size_t, void (*)(Env, void*, void*), void*, Js*);
int napi_create_buffer_copy(Env, size_t, const void*, void**, Js*);
int napi_get_buffer_info(Env, Js, void**, size_t*);
int napi_create_double(Env, double, Js*);
int napi_get_value_double(Env, Js, double*);
int napi_create_object(Env, Js*);
int napi_throw_error(Env, const char*, const char*);
}

namespace hdl {

struct Model {
  VerilatedContext context;
  std::unique_ptr<Vtop> top;
  std::string output;

  char* state() { return reinterpret_cast<char*>(top->rootp->vlSymsp); }
};

thread_local Model* current = nullptr;

Model& enter(void* model) {
  current = static_cast<Model*>(model);
  Verilated::threadContextp(&current->context);
  return *current;
}

struct Saver : VerilatedSerialize {
  std::string bytes;

  void flush() override {
    bytes.append(m_bufp, m_cp);
    m_cp = m_bufp;
  }
};

struct Restorer : VerilatedDeserialize {
  std::string bytes;
  size_t taken = 0;

  Restorer() { m_endp = m_bufp; }
  void fill() override {
    const size_t left = m_endp - m_cp;
    std::memmove(m_bufp, m_cp, left);
    taken += bytes.copy(reinterpret_cast<char*>(m_bufp) + left, bufferSize() - left, taken);
    m_cp = m_bufp;
    m_endp = m_bufp + bufferSize();
  }
};

struct Request {
  Env env;
  Js arguments[3];

  double number(int position) {
    double value = 0;
    napi_get_value_double(env, arguments[position], &value);
    return value;
  }
  std::string bytes(int position) {
    void* data = nullptr;
    size_t size = 0;
    napi_get_buffer_info(env, arguments[position], &data, &size);
    return std::string(static_cast<char*>(data), size);
  }
  Js reply(double value) {
    Js result;
    napi_create_double(env, value, &result);
    return result;
  }
  Js reply(const std::string& bytes) {
    Js result;
    napi_create_buffer_copy(env, bytes.size(), bytes.data(), nullptr, &result);
    return result;
  }
};

Js locate(Model& model, Request& request) {
  const VerilatedScope* scope = model.context.scopeFind(request.bytes(0).c_str());
  const VerilatedVar* variable = scope ? scope->varFind(request.bytes(1).c_str()) : nullptr;
  return request.reply(variable ? static_cast<char*>(variable->datap()) - model.state() : -1);
}

Js evaluate(Model& model, Request& request) {
  model.top->eval();
  return request.reply(model.output.size());
}

Js toggle(Model& model, Request& request) {
  const double edges = request.number(0);
  bool level = request.number(1);
  const std::string offsets = request.bytes(2);
  std::vector<uint32_t> clocks(offsets.size() / sizeof(uint32_t));
  offsets.copy(reinterpret_cast<char*>(clocks.data()), offsets.size());
  double done = 0;
  for (; done < edges && model.output.empty(); done++, level = !level) {
    for (const uint32_t clock : clocks) model.state()[clock] = level;
    model.top->eval();
  }
  return request.reply(done);
}

Js takeOutput(Model& model, Request& request) {
  return model.output.empty() ? nullptr : request.reply(std::exchange(model.output, ""));
}

Js save(Model& model, Request& request) {
  Saver saver;
  saver << *model.top;
  saver.flush();
  return request.reply(saver.bytes);
}

Js restore(Model& model, Request& request) {
  Restorer restorer;
  restorer.bytes = request.bytes(0);
  restorer >> *model.top;
  return nullptr;
}

Js finish(Model& model, Request&) {
  model.top->final();
  return nullptr;
}

template <Js (*method)(Model&, Request&)>
Js guarded(Env env, Call call) {
  Request request{env, {}};
  size_t count = 3;
  void* model = nullptr;
  napi_get_cb_info(env, call, &count, request.arguments, nullptr, &model);
  try {
    return method(enter(model), request);
  } catch (const std::exception& error) {
    napi_throw_error(env, nullptr, error.what());
    return nullptr;
  }
}

void define(Env env, Js object, const char* name, Js (*function)(Env, Call), Model* model) {
  Js value;
  napi_create_function(env, name, std::strlen(name), function, model, &value);
  napi_set_named_property(env, object, name, value);
}

// The model lives as long as the buffer over its state, so JavaScript can never reach freed memory.
Js open(Env env, Call) {
  Model& model = enter(new Model);
  model.context.threads(1);
  model.top.reset(new Vtop(&model.context, "TOP"));
  const auto destroy = [](Env, void*, void* model) { delete &enter(model); };
  Js object, state;
  napi_create_object(env, &object);
  napi_create_external_arraybuffer(env, model.state(), sizeof(Vtop__Syms), destroy, &model, &state);
  napi_set_named_property(env, object, "state", state);
  define(env, object, "locate", guarded<locate>, &model);
  define(env, object, "evaluate", guarded<evaluate>, &model);
  define(env, object, "toggle", guarded<toggle>, &model);
  define(env, object, "takeOutput", guarded<takeOutput>, &model);
  define(env, object, "save", guarded<save>, &model);
  define(env, object, "restore", guarded<restore>, &model);
  define(env, object, "finish", guarded<finish>, &model);
  return object;
}

}  // namespace hdl

int hdl_printf(const char* format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  const int size = std::vsnprintf(nullptr, 0, format, arguments);
  std::string& output = hdl::current->output;
  output.resize(output.size() + size);
  std::vsnprintf(&output[output.size() - size], size + 1, format, again);
  va_end(again);
  va_end(arguments);
  return size;
}

void vl_finish(const char* file, int line, const char*) { hdl_printf("\1hdl finish %d %s\2", line, file); }

void vl_stop(const char* file, int line, const char*) { hdl_printf("\1hdl stop %d %s\2", line, file); }

void vl_fatal(const char*, int, const char*, const char* message) { throw std::runtime_error(message); }

extern "C" __attribute__((visibility("default"))) Js napi_register_module_v1(Env env, Js exports) {
  hdl::define(env, exports, "open", hdl::open, nullptr);
  return exports;
}
`;

// Verilator's own makefile names the compiler of whoever packaged it, and rebuilds the runtime for every design.
const makefile = String.raw`include Vtop_classes.mk
VPATH = $(VERILATOR_ROOT)/include design
FLAGS = -std=gnu++17 -w -fPIC -fvisibility=hidden -pthread -I. -Idesign -I$(VERILATOR_ROOT)/include \
  -I$(VERILATOR_ROOT)/include/vltstd -DVERILATOR=1 -DVL_TIME_CONTEXT -DVL_VERILATED_INCLUDE='"bridge.h"'
FAST = $(VM_CLASSES_FAST) $(VM_SUPPORT_FAST)
SLOW = $(VM_CLASSES_SLOW) $(VM_SUPPORT_SLOW)
RUNTIME = $(addsuffix .o,$(VM_GLOBAL_FAST) $(VM_GLOBAL_SLOW))
FOREIGN = $(addsuffix .o,$(wildcard design/*.c design/*.cc design/*.cpp))
ifeq ($(VM_PARALLEL_BUILDS),1)
  OBJECTS = $(addsuffix .o,bridge $(FAST) $(SLOW))
else
  OBJECTS = whole.o
endif
ifeq ($(shell uname -s),Darwin)
  LDFLAGS += -undefined dynamic_lookup
endif

model.node: $(OBJECTS) $(FOREIGN) $(RUNTIME)
	$(CXX) -shared -pthread $(LDFLAGS) -o $@ $^
whole.cpp:
	printf '#include "%s.cpp"\n' $(FAST) $(SLOW) bridge > $@
$(addsuffix .o,$(SLOW)) $(RUNTIME): OPTIMIZE = -O0
%.o: %.cpp
	$(CXX) $(FLAGS) $(OPTIMIZE) $(CXXFLAGS) -c -o $@ $<
$(FOREIGN): %.o: %
	$(CXX) $(FLAGS) $(OPTIMIZE) $(CXXFLAGS) -c -o $@ $<
`;

/** The files that every build shares, by name. */
export const bridgeFiles = { "bridge.h": header, "bridge.cpp": source, Makefile: makefile };

/** One running copy of a design, as the addon gives it. */
export interface NativeModel {
  /** Every variable of every instance. The methods below may be called only while this is held. */
  readonly state: ArrayBuffer;
  /** The offset of a public variable in `state`, or -1. */
  locate(scope: Uint8Array, name: Uint8Array): number;
  /** Settles the logic and acts on any edges. Gives the number of bytes of output that wait to be taken. */
  evaluate(): number;
  /** Flips the clocks at some offsets, starting with a level, until that many edges are done or there is output. */
  toggle(edges: number, level: number, offsets: Uint8Array): number;
  takeOutput(): Buffer | undefined;
  save(): Uint8Array;
  restore(saved: Uint8Array): void;
  finish(): void;
}

export interface Addon {
  open(): NativeModel;
}
