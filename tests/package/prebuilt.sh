#!/usr/bin/env bash
# usage: prebuilt.sh COMPILER ARGUMENT...
# A compiler launcher for the consumers' projects. The library is slow to compile, so where PREBUILT
# lists an object of the same name, this checks the command, only preprocesses, and takes that.
set -euo pipefail
[[ $* =~ \ -o\ ([^ ]+) ]] || exec "$@"
output=${BASH_REMATCH[1]}
IFS=: read -ra objects <<<"$PREBUILT"
for object in "${objects[@]}"; do
    # Meson joins the folders of a source into the name of its object.
    if [[ $output == *@(/|_compiled_)"${object##*/}" ]]; then
        [[ $* == *" -O2 "* && $* == *" -fPIC "* ]] || { echo "Not optimised or not PIC: $*" && exit 1; }
        "$@" -E
        exec cp "$object" "$output"
    fi
done
exec "$@"
