#!/bin/sh
# Usage: system-of.sh NATIVE_DIR
# Prints the system that the libraries there were built for, as the packages' names have it.
set -eu

byte() { od -An -tx1 -j "$2" -N 1 "$1" | tr -d ' \n'; }

if [ -f "$1/librankmctp.so" ]; then
    case $(byte "$1/librankmctp.so" 18) in b7) echo linux-aarch64 ;; *) echo linux-x86_64 ;; esac
elif [ -f "$1/librankmctp.dylib" ]; then
    case $(byte "$1/librankmctp.dylib" 4) in 0c) echo macos-arm64 ;; *) echo macos-x86_64 ;; esac
elif [ -f "$1/librankmctp.dll" ]; then
    echo windows-x86_64
else
    echo "$1 holds no rankmctp loader." >&2
    exit 1
fi
