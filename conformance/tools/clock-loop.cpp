// Drives a Verilated circuit that has only `clock` and `reset`: one cycle of reset, then clocks until it finishes.
// Ends standard error with the cycles run and the seconds they took, as JSON.
#include <chrono>
#include <cstdio>

#include "Vtop.h"
#include "verilated.h"

// Verilator's own version prints a line of its own.
void vl_finish(const char*, int, const char*) { Verilated::gotFinish(true); }

int main() {
  Vtop* top = new Vtop;
  const auto start = std::chrono::steady_clock::now();
  unsigned long cycles = 0;
  for (; !Verilated::gotFinish(); cycles++) {
    top->reset = cycles == 0;
    top->clock = 0;
    top->eval();
    top->clock = 1;
    top->eval();
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::fprintf(stderr, "\n{\"cycles\":%lu,\"runSeconds\":%f}\n", cycles, elapsed.count());
}
