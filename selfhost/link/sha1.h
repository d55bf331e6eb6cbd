// SHA-1, as in FIPS 180-4. A build ID needs a hash that is well spread, not one that is secure.
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { SHA1_SIZE = 20 };

void sha1(const uint8_t *bytes, size_t size, uint8_t digest[SHA1_SIZE]);
