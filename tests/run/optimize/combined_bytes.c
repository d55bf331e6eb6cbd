// Bytes that are loaded, stored or swapped one by one end up where they would have.
#include <stdint.h>
#include <stdio.h>

#define SEPARATE __attribute__((noinline))

SEPARATE static uint32_t little(const uint8_t *p) {
  return p[0] | p[1] << 8 | p[2] << 16 | (uint32_t)p[3] << 24;
}

SEPARATE static uint64_t big(const uint8_t *p) {
  uint64_t word = 0;
  for (int i = 0; i < 8; i++)
    word = word << 8 | p[i];
  return word;
}

SEPARATE static int signed_pair(const int8_t *p) {
  return p[0] * 256 + (uint8_t)p[1];
}

SEPARATE static int interrupted(uint8_t *p, uint8_t *q) {
  int low = p[0];
  *q = 0;
  return low | p[1] << 8;
}

SEPARATE static uint32_t swap(uint32_t x) {
  return x >> 24 | (x >> 8 & 0xff00) | (x << 8 & 0xff0000) | x << 24;
}

SEPARATE static void put(uint8_t *p, uint32_t x) {
  p[0] = x >> 24, p[1] = x >> 16, p[2] = x >> 8, p[3] = x;
  p[5] = (int32_t)x >> 31, p[4] = x >> 24, p[6] = 1, p[7] = 0xfe;
}

int main(void) {
  uint8_t bytes[] = {0x81, 0x92, 0xa3, 0xb4, 0xc5, 0xd6, 0xe7, 0xf8};
  printf("%x %llx\n", little(bytes + 1), (unsigned long long)big(bytes));
  printf("%d\n", signed_pair((int8_t *)bytes));
  printf("%x %x\n", interrupted(bytes, bytes), swap(0x81223344));
  put(bytes, 0x8a0b0c0d);
  printf("%llx\n", (unsigned long long)big(bytes));
}
