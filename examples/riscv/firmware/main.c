// Prints some primes, then answers each line that it receives with the line's CRC-32. Ctrl-D ends it.

#include <stdbool.h>
#include <stdint.h>

struct serial_port {
  uint32_t data;
  uint32_t status;
};

#define SERIAL ((volatile struct serial_port *)0x80000000)
enum { CAN_SEND = 1, HAS_RECEIVED = 2 };
enum { CTRL_D = 4, PRIMES_BELOW = 50 };

static void put(char c) {
  while (!(SERIAL->status & CAN_SEND)) {}
  SERIAL->data = c;
}

static char get(void) {
  while (!(SERIAL->status & HAS_RECEIVED)) {}
  return SERIAL->data;
}

static void print(const char *text) {
  while (*text) put(*text++);
}

// RV32I cannot divide, so this calls the compiler's library.
static void print_number(uint32_t number, uint32_t radix) {
  if (number >= radix) print_number(number / radix, radix);
  put("0123456789abcdef"[number % radix]);
}

static void print_primes(void) {
  static bool composite[PRIMES_BELOW];
  for (int n = 2; n < PRIMES_BELOW; n++) {
    if (composite[n]) continue;
    for (int multiple = n * n; multiple < PRIMES_BELOW; multiple += n) composite[multiple] = true;
    put(' ');
    print_number(n, 10);
  }
}

static uint32_t add_to_crc(uint32_t crc, uint8_t byte) {
  crc ^= byte;
  for (int bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xedb88320 : crc >> 1;
  return crc;
}

int main(void) {
  print("Hello from RV32I\r\nPrimes:");
  print_primes();
  print("\r\n");

  uint32_t crc = UINT32_MAX;
  for (char c; (c = get()) != CTRL_D;) {
    if (c != '\r') {
      crc = add_to_crc(crc, c);
      continue;
    }
    print("CRC-32: ");
    print_number(~crc, 16);
    print("\r\n");
    crc = UINT32_MAX;
  }
  return 0;
}
