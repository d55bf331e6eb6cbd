#!/bin/bash
# A few of csmith's programs agree with gcc at both levels.
# needs: csmith /usr/include/csmith/csmith.h
CSMITH_CACHE=$PWD exec "$ROOT/scripts/csmith.sh" 1 6
