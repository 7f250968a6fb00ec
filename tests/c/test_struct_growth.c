/* Programs built against an earlier or a later header pass shorter or longer structs. */
#include "studies.h"

#include <sys/mman.h>
#include <unistd.h>

static struct study study;

/* Memory that ends at an inaccessible page, so that one byte too many is a crash. */
static void *guarded(size_t size) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *block = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    CHECK(block != MAP_FAILED && mprotect(block + page, page, PROT_NONE) == 0);
    return memset(block + page - size, 0xAB, size);
}

TEST(fields_past_a_short_size_get_their_defaults) {
    make_study(&study, 3, 10, 1);
    mctp_options whole = default_options();
    whole.transform = "none";

    size_t size = offsetof(mctp_options, level);
    mctp_options *shorter = guarded(size);
    CHECK(mctp_options_init(shorter, size) == MCTP_OK && shorter->size == size);
    shorter->transform = "none";
    check_same_table(run(mctp_compare, &study.data, &whole), run(mctp_compare, &study.data, shorter));
}

TEST(short_data_is_not_read_past_its_size) {
    make_study(&study, 3, 10, 1);
    size_t size = offsetof(mctp_data, within);
    mctp_data *shorter = memcpy(guarded(size), &study.data, size);
    shorter->size = size;
    check_same_table(run(mctp_effects, &study.data, NULL), run(mctp_effects, shorter, NULL));
}

TEST(long_structs_work_while_the_new_fields_are_unset) {
    make_study(&study, 3, 10, 1);
    struct later_options {
        mctp_options known;
        int64_t added[4];
    } *later = guarded(sizeof *later);
    CHECK(mctp_options_init(&later->known, sizeof *later) == MCTP_OK);
    CHECK(later->added[0] == 0 && later->added[3] == 0);
    check_same_table(run(mctp_compare, &study.data, NULL),
                     run(mctp_compare, &study.data, &later->known));
}

TEST(an_array_of_long_columns_is_stepped_through_by_their_size) {
    make_study(&study, 3, 10, 1);
    struct later_column {
        mctp_column known;
        int64_t added;
    } later[COUNT(study.columns)];
    for (size_t i = 0; i < COUNT(later); i++) {
        later[i] = (struct later_column){study.columns[i], 0};
        later[i].known.size = sizeof *later;
    }
    mctp_data data = study.data;
    data.columns = &later[0].known;
    check_same_table(run(mctp_effects, &study.data, NULL), run(mctp_effects, &data, NULL));
}

TEST(an_array_of_long_level_lists_is_stepped_through_by_their_size) {
    make_study(&study, 2, 10, 3);
    struct later_levels {
        mctp_levels known;
        int64_t added;
    } later[] = {{mctp_levels_of("time", MCTP_NAMES("3", "1", "2")), 0},
                 {mctp_levels_of("group", MCTP_NAMES("B", "A")), 0}};
    later[0].known.size = later[1].known.size = sizeof *later;
    study.data.levels = &later[0].known;
    study.data.level_count = 2;
    const mctp_result *effects = run(mctp_effects, &study.data, NULL);
    CHECK_TEXT(text(effects, "table", "group", 0), "B");
    CHECK_TEXT(text(effects, "table", "time", 0), "3");

    later[1].known.size = sizeof(mctp_levels);
    mctp_result *result;
    expect(MCTP_INVALID_INPUT, mctp_effects(&study.data, NULL, &result), &result);
    CHECK_CONTAINS(result->message, "entry 2 (counting from 1) has another size");
}

TEST(a_struct_without_a_size_is_refused) {
    make_study(&study, 3, 10, 1);
    mctp_options zeroed = {0};
    mctp_result *result;
    expect(MCTP_INVALID_INPUT, mctp_compare(&study.data, &zeroed, &result), &result);
    CHECK_CONTAINS(result->message, "size");
    CHECK(mctp_options_init(guarded(4), 4) == MCTP_INVALID_INPUT);
}

TEST(the_size_of_a_pointer_does_not_pass_for_the_defaults) {
    make_study(&study, 3, 10, 1);
    mctp_options options;
    CHECK(mctp_options_init(&options, sizeof(void *)) == MCTP_INVALID_INPUT);
    options.level = 0.99;
    mctp_result *result;
    expect(MCTP_INVALID_INPUT, mctp_compare(&study.data, &options, &result), &result);
    CHECK_CONTAINS(result->message, "not of a pointer");
}
