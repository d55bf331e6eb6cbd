#!/bin/bash
# needs: python3
exec python3 -B "$ROOT/tests/script/explain/sentences.py"
