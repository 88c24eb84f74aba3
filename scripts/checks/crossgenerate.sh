#!/bin/sh
# Runs CrossGenerate's own scenarios through `render model`. Every one must match. Needs Python 3.8.
shared=${XMLSMITH_SHARED:-../shared}
exec python3 "$shared/yardstick/crossgenerate.py" "$shared/yardstick/crossgenerate"
