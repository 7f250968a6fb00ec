// rankmctp.hpp: ownership, exceptions, and that every setter reaches its field.
#include "harness.h"

#include <rankmctp.hpp>

#include <sstream>

using namespace rankmctp;
using Texts = std::vector<std::string>;

namespace {

// Of the 16 pairs of a placebo and a drug score, 12 favour the drug and 2 are tied.
Data two_groups() {
    return Data()
        .response({"score", {1, 2, 4, 5, 2, 5, 6, 7}})
        .between(Column::factor("arm", {0, 0, 0, 0, 1, 1, 1, 1}, {"placebo", "drug"}));
}
const double placebo_effect = (0.5 + 3.0 / 16) / 2, drug_effect = (0.5 + 13.0 / 16) / 2;

Simulation endless_simulation() { return Simulation().sizes({50, 50}).runs(10'000'000); }

template <class Exception, class Call> std::string message_of(Call call) {
    try {
        call();
    } catch (const Exception &error) {
        return error.what();
    }
    fail_test(__FILE__, __LINE__, "Nothing was thrown.");
}

bool contains(const std::string &text, const char *part) { return text.find(part) != text.npos; }

Texts listed(mctp_names names) {
    Texts texts;
    for (; *names; names++) {
        texts.emplace_back(*names);
    }
    return texts;
}

} // namespace

TEST(every_analysis_returns_its_table) {
    const Data data = two_groups();
    CHECK(about().summary().number("abi_version") == MCTP_ABI_VERSION);
    CHECK(fit(data).table().numbers("n") == std::vector<double>({4, 4}));
    CHECK(effects(data).table().texts("arm") == Texts({"placebo", "drug"}));
    CHECK_NEAR(effects(data).table().number("estimate", 1), drug_effect, 1e-12);
    CHECK_NEAR(std::sqrt(covariance(data).table("matrix").number("value")),
               effects(data).table().number("std_error"), 1e-12);
    CHECK(anova(data).table().text("term") == "arm");
    CHECK_NEAR(compare(data).table().number("estimate"), drug_effect - placebo_effect, 1e-12);
    CHECK_NEAR(ratios(data).table().number("estimate"), drug_effect / placebo_effect, 1e-12);
    CHECK(sample_size(Simulation().sizes({1, 2}).shift({0, 2}).runs(100)).summary().number("power") >=
          0.8);
}

TEST(a_result_gives_its_texts) {
    const Result result = compare(two_groups(), Options().resamples(9));
    std::ostringstream printed;
    printed << result;
    CHECK(printed.str() == result.text());
    CHECK(contains(result.text(), result.title().c_str()) && contains(result.footer(), "95%"));
    CHECK(contains(result.methods(), "bootstrap") && !result.warnings().empty());
    CHECK(result.has_table("letters") && !result.has_table("lettuce") && result.part().empty());
}

TEST(every_kind_of_column_gives_the_same_ranks) {
    const Column arm("arm", {"a", "a", "a", "b", "b", "b"});
    const std::vector<std::int32_t> codes{0, 0, 1, 0, 1, 1};
    for (const Column &score : {Column("y", codes), Column("y", {0.5, 0.5, 2.0, 0.5, 2.0, 2.0}),
                                Column("y", std::vector<bool>(codes.begin(), codes.end())),
                                Column("y", Texts{"1", "1", "10", "1", "10", "10"}),
                                Column::ordered("y", codes, {"mild", "bad"})}) {
        CHECK_NEAR(effects(Data().response(score).between(arm)).table().number("estimate", 1),
                   (0.5 + 6.0 / 9) / 2, 1e-12);
    }
}

TEST(wide_and_long_tables_agree) {
    const Data wide = Data().response({"t1", {1, 4, 2, 6}}).response({"t2", {3, 5, 1, 9}}).within("t");
    const Data tall = Data()
                          .response({"y", {1, 4, 2, 6, 3, 5, 1, 9}})
                          .subject({"id", {1, 2, 3, 4, 1, 2, 3, 4}})
                          .within({"t", {1, 1, 1, 1, 2, 2, 2, 2}});
    CHECK(effects(wide).table().numbers("std_error") == effects(tall).table().numbers("std_error"));
}

TEST(a_column_can_have_two_roles) {
    Data data = two_groups().subject({"id", {1, 2, 3, 3, 1, 2, 3, 4}}).subject("arm");
    CHECK(contains(message_of<InputError>([&] { fit(data); }), "replicates"));
    CHECK(fit(data.replicates("subjects")).summary().number("subjects") == 7);
}

TEST(objects_outlive_what_they_were_made_from) {
    auto original = std::make_unique<Options>();
    original->contrast_matrix(
        Matrix{{-1, 1}}.row_labels(std::string(40, 'x')).column_labels({"drug", "placebo"}));
    const Options copy = *original;
    original->contrast_matrix({{2, -2}});
    original.reset();
    const Table table = compare(two_groups(), copy).table();
    CHECK(table.text("contrast") == std::string(40, 'x'));
    CHECK_NEAR(table.number("estimate"), placebo_effect - drug_effect, 1e-12);
}

TEST(option_setters_reach_their_fields) {
    Options options;
    options.term({"a", "b"}).by("c").contrast(Texts{"d"}).control(std::string("e")).family("f");
    options.method("g").transform("h").alternative("i").hypothesis("j").level(0.1).df(2).margin(3);
    options.resamples(4).seed(5).threads(6).interaction().denominator_matrix({{7, 8}, {9, 10}});
    const mctp_options &raw = *options.get();
    CHECK(listed(raw.term) == Texts({"a", "b"}) && listed(raw.by) == Texts{"c"});
    CHECK(listed(raw.contrast) == Texts{"d"} && listed(raw.control) == Texts{"e"});
    CHECK(std::string(raw.family) + raw.method + raw.transform + raw.alternative + raw.hypothesis ==
          "fghij");
    CHECK(raw.level == 0.1 && raw.df == 2 && raw.margin == 3 && raw.resamples == 4);
    CHECK(raw.seed == 5 && raw.threads == 6 && raw.interaction && !raw.stepdown);
    CHECK(raw.denominator_matrix->row_count == 2 && raw.denominator_matrix->values[2] == 9);
    CHECK(options.stepdown().get()->stepdown);
}

TEST(simulation_setters_reach_their_fields) {
    Simulation model;
    model.sizes({1, 2}).times(3).shift({4}).scale({5, 6, 7}).subject_scale(8).covariance("a");
    model.correlation(9).distribution("b").categories(10).missing(11).methods({"c", "d"}).runs(12);
    model.resamples(13).power(14).goal("e").max_size(15).pilot(two_groups());
    const mctp_simulation &raw = *model.get();
    CHECK(raw.size_count == 2 && raw.sizes[1] == 2 && raw.times == 3 && raw.subject_scale == 8);
    CHECK(raw.shift_count == 1 && raw.shift[0] == 4 && raw.scale_count == 3 && raw.scale[2] == 7);
    CHECK(std::string(raw.covariance) + raw.distribution + raw.goal == "abe");
    CHECK(raw.correlation == 9 && raw.categories == 10 && raw.missing == 11 && raw.runs == 12);
    CHECK(raw.resamples == 13 && raw.power == 14 && raw.max_size == 15);
    CHECK(listed(raw.methods) == Texts({"c", "d"}) && raw.pilot->columns[0].numbers[7] == 7);
}

TEST(parts_merge_into_the_whole) {
    const Simulation model = Simulation().sizes({8, 8}).runs(40);
    const Data data = two_groups().response({"other", {3, 1, 4, 1, 5, 9, 2, 6}});
    std::vector<Bytes> simulated, compared;
    for (int part = 0; part < 2; part++) {
        simulated.push_back(simulate(model, {}, Split::part(part, 2)).part());
        compared.push_back(compare_many(data, {}, Split::part(part, 2)).part());
    }
    CHECK(simulate(model, {}, Split::merge(simulated)).text() == simulate(model).text());
    CHECK(compare_many(data, {}, Split::merge(compared)).text() == compare_many(data).text());
}

TEST(each_status_has_its_exception) {
    const Data data = two_groups();
    CHECK(contains(message_of<InputError>([&] { compare(data, Options().term("ram")); }), "arm"));
    CHECK(contains(message_of<LimitError>([&] { compare(data, Options().resamples(INT64_MAX)); }),
                   "limit"));
    CHECK(!message_of<Cancelled>([] {
               simulate(endless_simulation(), Options().progress([](double) { return true; }));
           }).empty());
}

TEST(a_missing_engine_is_explained_by_the_first_object) {
    setenv("RANKMCTP_ISA", "none", 1);
    CHECK(contains(message_of<Error>([] { Options(); }), "RANKMCTP_ISA"));
}

TEST(the_wrapper_refuses_what_c_could_not_see) {
    CHECK(contains(message_of<InputError>([] { Matrix{{1, -1}, {1}}; }), "2 values in every row"));
    CHECK(contains(message_of<InputError>([] { Matrix{{1, -1}}.row_labels({"a", "b"}); }), "row"));
    CHECK(contains(message_of<InputError>([] { Options().term(std::string("a\0b", 3)); }), "NUL"));

    const Table table = compare(two_groups()).table();
    CHECK(contains(message_of<std::out_of_range>([&] { table.numbers("p"); }), "p_adjusted"));
    CHECK(contains(message_of<std::out_of_range>([&] { table.number("estimate", 1); }), "1 rows"));
    CHECK(contains(message_of<std::invalid_argument>([&] { table.numbers("contrast"); }), "text"));
    CHECK(contains(message_of<std::invalid_argument>([&] { table.text("estimate"); }), "numbers"));
}

TEST(an_exception_from_the_callback_ends_the_call) {
    int calls = 0;
    const Options options = Options().progress([&](double) {
        if (++calls == 2) {
            throw std::domain_error("enough");
        }
    });
    CHECK(message_of<std::domain_error>([&] { simulate(endless_simulation(), options); }) == "enough");
    CHECK(calls == 2 && compare(two_groups()).table().row_count() == 1);
}
