#!/bin/bash
# needs: python3 chromium
exec python3 -B "$ROOT/tests/script/explain/pages.py"
