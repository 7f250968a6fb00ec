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

TEST(the_pairwise_analyses_and_descriptions_return_their_tables) {
    const Data data = two_groups();
    CHECK_NEAR(superiority(data).table().number("estimate"), 13.0 / 16, 1e-12);
    CHECK_NEAR(superiority(data, Options().scale("odds")).table().number("estimate"), 13.0 / 3, 1e-12);
    // The 16 differences: -3 -2 0 0 1 1 1 2 | 2 3 3 4 4 5 5 6.
    CHECK(shifts(data).table().number("estimate") == 2);
    CHECK(describe(data).table().numbers("median") == std::vector<double>({3, 5.5}));
    CHECK(values(data).table().row_count() == 8);
    CHECK(compare(data, Options().method("permutation")).summary().number("exact") == 1);
    CHECK(compare(data).table("pairs").text("group2") == "drug");
}

TEST(lists_of_levels_add_up_and_outlive_their_source) {
    auto original = std::make_unique<Options>();
    original->at(std::string(40, 'a'), {"1", "2"}).at("b", std::string(40, 'x'));
    Options copy = *original;
    original->at("c", "3");
    original.reset();
    const mctp_options &raw = *copy.at("d", {}).get();
    CHECK(raw.at_count == 3 && raw.at[0].name == std::string(40, 'a'));
    CHECK(listed(raw.at[0].levels) == Texts({"1", "2"}));
    CHECK(listed(raw.at[1].levels) == Texts{std::string(40, 'x')});
    CHECK(raw.at[2].name == std::string("d") && listed(raw.at[2].levels).empty());

    const Data reversed = two_groups().levels("arm", {"drug", "placebo"});
    CHECK(compare(reversed).table().text("contrast") == "placebo - drug");
}

TEST(data_setters_reach_their_fields) {
    const Data::View view(two_groups()
                              .covariate({"a", {1, 2}})
                              .covariate({"b", {3, 4}})
                              .names_from({"c", {"x", "y"}})
                              .baseline("d")
                              .empty_cells("e")
                              .replicates(""));
    const mctp_data &raw = *view.get();
    CHECK(raw.size == sizeof raw && raw.column_count == 5 && raw.columns[3].numbers[1] == 4);
    CHECK(listed(raw.covariates) == Texts({"a", "b"}) && !raw.replicates);
    CHECK(std::string(raw.names_from) + raw.baseline + raw.empty_cells == "cde");
}

TEST(a_baseline_column_is_a_covariate) {
    const Column before("before", {2, 1, 4, 3, 1, 5, 4, 6});
    const double adjusted = compare(two_groups().baseline(before)).table().number("estimate");
    CHECK(adjusted == compare(two_groups().covariate(before)).table().number("estimate"));
    CHECK(adjusted != compare(two_groups()).table().number("estimate"));
}

TEST(a_long_table_of_responses_equals_the_wide_one) {
    const Data wide = two_groups().response({"second", {3, 1, 4, 1, 5, 9, 2, 6}});
    Texts names(8, "score");
    names.resize(16, "second");
    const Data tall = Data()
                          .response({"value", {1, 2, 4, 5, 2, 5, 6, 7, 3, 1, 4, 1, 5, 9, 2, 6}})
                          .subject({"id", {1, 2, 3, 4, 5, 6, 7, 8, 1, 2, 3, 4, 5, 6, 7, 8}})
                          .between({"arm", {0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 1, 1}})
                          .names_from({"name", names});
    const Table table = anova_many(tall).table();
    CHECK(table.texts("response") == Texts({"score", "second"}));
    CHECK(table.numbers("statistic") == anova_many(wide).table().numbers("statistic"));
    const Bytes whole = anova_many(tall, {}, Split::part(0, 1)).part();
    CHECK(anova_many(tall, {}, Split::merge({whole})).text() == anova_many(tall).text());
}

TEST(results_are_stacked_and_formatted) {
    const Result first = superiority(two_groups());
    const Result both = stack(
        Tabulation().results({first, superiority(two_groups())}).names({"Pain", "Sleep"}));
    CHECK(both.table().texts("result") == Texts({"Pain", "Sleep"}));
    CHECK(both.table().number("estimate", 1) == first.table().number("estimate"));
    const Result counts = formatted(Tabulation().results({both}).shown("n"));
    CHECK(counts.table("formatted").texts("n, drug") == Texts({"4", "4"}));
}

TEST(a_subgroup_of_everyone_equals_the_overall_row) {
    const Table table = subgroups(two_groups().subgroup({"site", Texts(8, "x")})).table();
    CHECK(table.texts("level") == Texts({"all", "x"}));
    CHECK(table.number("p_adjusted", 1) == superiority(two_groups()).table().number("p_adjusted"));
}

TEST(a_model_is_described_from_its_chances) {
    Simulation plan = Simulation().sizes({10}).groups(2).superiority({0.5, 0.7});
    CHECK_NEAR(model(plan).table().number("superiority", 1), 0.7, 1e-6);
    plan.analysis("a").baseline_correlation(1).shares({2, 3}).dropout(4).pilot_draws(5);
    const mctp_simulation &raw = *plan.get();
    CHECK(raw.analysis == std::string("a") && raw.baseline_correlation == 1 && raw.dropout == 4);
    CHECK(raw.share_count == 2 && raw.shares[1] == 3 && raw.pilot_draws == 5);
}
