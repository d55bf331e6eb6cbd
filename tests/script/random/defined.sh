#!/bin/bash
# clang's sanitizers find no undefined behaviour in the random programs.
# needs: clang-19
exec "$SELFSAME" hunt --compiler "$SSCC" --seeds 1001-1010 --sample 1 --reference clang-19 \
  --reference-flag=-fsanitize=address,undefined --reference-flag=-fno-sanitize-recover=all
