/* Prints the nanoseconds that this processor needs for one table lookup and addition of a vector,
 * with nothing else to do: the floor under the bootstrap kernel. Build with -O2 -march=native. */
#include <stdio.h>
#include <time.h>

#if defined __AVX512F__
enum { LANES = 16 };
#elif defined __AVX2__
enum { LANES = 8 };
#else
enum { LANES = 4 };
#endif
enum { TABLES = 128, ROUNDS = 200000, SUMS = 8 };

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int lanes __attribute__((vector_size(4 * LANES)));

/* Volatile, or the compiler loads a table anew within each shuffle, which is slower. */
static volatile floats tables[TABLES];

static double now(void) {
    struct timespec time;
    timespec_get(&time, TIME_UTC);
    return (double)time.tv_sec * 1e9 + (double)time.tv_nsec;
}

int main(int argc, char **argv) {
    (void)argv;
    lanes bits[SUMS / 2];
    floats sums[SUMS] = {0}, total = {0};
    /* Filled from argc, so that the compiler cannot work the sums out. */
    for (int lane = 0; lane < LANES; lane++) {
        for (int i = 0; i < TABLES; i++) {
            tables[i][lane] = (float)((argc + i + lane) % 3 - 1);
            bits[i % (SUMS / 2)][lane] = (argc + i + 3 * lane) % LANES;
        }
    }
    double start = now();
    for (int round = 0; round < ROUNDS; round++) {
        for (int table = 0; table < TABLES; table += 2) {
            floats pair[] = {tables[table], tables[table + 1]};
#pragma GCC unroll 8
            for (int i = 0; i < SUMS; i++) {
                sums[i] += __builtin_shuffle(pair[i % 2], bits[i / 2]);
            }
        }
    }
    double elapsed = now() - start;
    for (int i = 0; i < SUMS; i++) {
        total += sums[i];
    }
    printf("{\"lanes\": %d, \"nanoseconds\": %g, \"checksum\": %g}\n", LANES,
           elapsed / ROUNDS / (TABLES / 2) / SUMS, (double)total[0]);
    return 0;
}
