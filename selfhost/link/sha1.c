#include "link/sha1.h"

#include <string.h>

enum { BLOCK_SIZE = 64, BLOCK_WORDS = 16, STATE_WORDS = 5, ROUND_COUNT = 80, LENGTH_SIZE = 8 };

static uint32_t rotate_left(uint32_t word, int count) {
  return word << count | word >> (32 - count);
}

// The function and the constant of a round.
static uint32_t mix(int round, uint32_t b, uint32_t c, uint32_t d) {
  if (round < 20)
    return ((b & c) | (~b & d)) + 0x5a827999;
  if (round < 40)
    return (b ^ c ^ d) + 0x6ed9eba1;
  if (round < 60)
    return ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
  return (b ^ c ^ d) + 0xca62c1d6;
}

static void add_block(uint32_t state[STATE_WORDS], const uint8_t *block) {
  uint32_t words[ROUND_COUNT];
  for (int i = 0; i < BLOCK_WORDS; i++, block += 4)
    words[i] = (uint32_t)block[0] << 24 | (uint32_t)(block[1] << 16 | block[2] << 8 | block[3]);
  for (int i = BLOCK_WORDS; i < ROUND_COUNT; i++)
    words[i] = rotate_left(words[i - 3] ^ words[i - 8] ^ words[i - 14] ^ words[i - 16], 1);
  uint32_t a = state[0], b = state[1], c = state[2], d = state[3], e = state[4];
  for (int round = 0; round < ROUND_COUNT; round++) {
    uint32_t next = rotate_left(a, 5) + mix(round, b, c, d) + e + words[round];
    e = d;
    d = c;
    c = rotate_left(b, 30);
    b = a;
    a = next;
  }
  const uint32_t result[STATE_WORDS] = {a, b, c, d, e};
  for (int i = 0; i < STATE_WORDS; i++)
    state[i] += result[i];
}

void sha1(const uint8_t *bytes, size_t size, uint8_t digest[SHA1_SIZE]) {
  uint32_t state[STATE_WORDS] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0};
  size_t rest = size % BLOCK_SIZE;
  for (size_t offset = 0; offset < size - rest; offset += BLOCK_SIZE)
    add_block(state, bytes + offset);
  // The message ends with a set bit, zeros, and its length in bits.
  uint8_t tail[2 * BLOCK_SIZE] = {0};
  memcpy(tail, bytes + size - rest, rest);
  tail[rest] = 0x80;
  size_t tail_size = rest < BLOCK_SIZE - LENGTH_SIZE ? BLOCK_SIZE : 2 * BLOCK_SIZE;
  for (int i = 0; i < LENGTH_SIZE; i++)
    tail[tail_size - 1 - (size_t)i] = (uint8_t)((uint64_t)size * 8 >> 8 * i);
  for (size_t offset = 0; offset < tail_size; offset += BLOCK_SIZE)
    add_block(state, tail + offset);
  for (int i = 0; i < SHA1_SIZE; i++)
    digest[i] = (uint8_t)(state[i / 4] >> 8 * (3 - i % 4));
}
