#!/bin/sh
# Usage: build-c-tests.sh windows|macos PREFIX PROGRAM [ARGUMENT...]
# Builds the tests of tests/c that the system can run, against the C package unpacked in PREFIX.
# CC is the compiler, and gets the further arguments.
set -eu

here=$(cd "$(dirname "$0")" && pwd)
tests=$(cd "$here/../c" && pwd)
system=$1
prefix=$2
program=$3
shift 3

for source in "$tests"/*.c; do
    case $system/${source##*/} in
    */fake_engine.c | windows/processes.c) ;;
    */test_forks.c | */test_*signal*.c | */test_memory.c | */test_loader.c | */test_hosts.c)
        echo "SKIP ${source##*/}: needs Linux's forks, signals, limits or /proc" ;;
    macos/test_threads.c) echo "SKIP ${source##*/}: needs unnamed semaphores, which macOS lacks" ;;
    *) set -- "$@" "$source" ;;
    esac
done

case $system in
windows)
    set -- "$@" -I"$here/windows" "$here/windows/processes.c" "$here/windows/test_memory.c" \
        "$here/windows/test_settings.c" -D__USE_MINGW_ANSI_STDIO -DWIN32_LEAN_AND_MEAN -static \
        "$prefix/lib/librankmctp.dll.a"
    ;;
*) set -- "$@" -L"$prefix/lib" -lrankmctp -Wl,-rpath,"$prefix/lib" ;;
esac
${CC:-cc} -std=gnu11 -O1 -Wall -Wextra -Werror -pthread -I"$tests" -I"$prefix/include" "$@" \
    -o "$program"
