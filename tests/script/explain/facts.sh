#!/bin/bash
# needs: python3
exec python3 "$ROOT/tests/script/explain/facts.py"
